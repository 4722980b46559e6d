package org.statmux.simulation.packet;

import static org.statmux.simulation.packet.PacketBuffer.DELAY;
import static org.statmux.simulation.packet.PacketBuffer.FIELDS;
import static org.statmux.simulation.packet.PacketBuffer.LEG;
import static org.statmux.simulation.packet.PacketBuffer.SIZE;
import static org.statmux.simulation.packet.PacketBuffer.TIME;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.statmux.api.network.OutputQueue;
import org.statmux.simulation.network.DeficitRoundRobin;
import org.statmux.simulation.network.NetworkObserver;
import org.statmux.simulation.network.Topology;
import org.statmux.simulation.network.Topology.Server;

/**
 * A link for packets: queues with tail drop, strict priority without preemption, and deficit round robin within a
 * priority. A packet's departure is known as soon as its service begins, so it is passed on then.
 */
final class PacketLink {
    private static final double IDLE = Double.POSITIVE_INFINITY;

    private static final class PacketQueue {
        final int index;
        final double buffer;
        final @Nullable DeficitRoundRobin peers;
        final PacketBuffer waiting = new PacketBuffer();

        /** The work and the packets in it, with the one in service. */
        double content;

        int packets;
        /** When it was last empty or full. */
        double renewal;

        PacketQueue(int index, double buffer, @Nullable DeficitRoundRobin peers) {
            this.index = index;
            this.buffer = buffer * (1 + Topology.ROUNDING);
            this.peers = peers;
        }
    }

    private final double pace;
    private final double overhead;
    private final double latency;
    private final double tie;
    private final PacketQueue[] queues;
    private final int[] queueOfLeg;
    private final @Nullable PacketBuffer[] lineOfLeg;
    private final NetworkObserver observer;
    private final boolean countsContent;

    /** A bit for each queue in which packets wait. */
    private long backlogged;

    private PacketQueue serving;
    private double servingSize;
    private double departure = IDLE;
    private double counted;
    private double longestExcursion;

    /**
     * Creates an empty link.
     *
     * @param lineOfLeg for each leg of the network, where its packets go next, if anywhere
     */
    PacketLink(
            Topology topology,
            Server server,
            int[] queueOfLeg,
            @Nullable PacketBuffer[] lineOfLeg,
            NetworkObserver observer) {
        this.pace = 1 / server.speed();
        this.overhead = server.overhead();
        this.latency = server.latency();
        this.tie = topology.tie(server);
        this.queueOfLeg = queueOfLeg;
        this.lineOfLeg = lineOfLeg;
        this.observer = observer;
        this.countsContent = observer.countsContent();
        List<OutputQueue> stated = server.queues();
        queues = new PacketQueue[stated.size()];
        Map<Integer, DeficitRoundRobin> levels = new HashMap<>();
        for (int index = 0; index < queues.length; index++) {
            int priority = stated.get(index).priority();
            DeficitRoundRobin peers = stated.stream()
                                    .filter(queue -> queue.priority() == priority)
                                    .count()
                            == 1
                    ? null
                    : levels.computeIfAbsent(
                            priority,
                            unused -> new DeficitRoundRobin(
                                    topology.quanta(server), queue -> queues[queue].waiting.firstSize() + overhead));
            queues[index] = new PacketQueue(index, stated.get(index).buffer(), peers);
        }
        serving = queues[0];
    }

    void clear() {
        for (PacketQueue queue : queues) {
            queue.waiting.clear();
            queue.content = 0;
            queue.packets = 0;
            if (queue.peers != null) {
                queue.peers.clear();
            }
        }
        backlogged = 0;
        departure = IDLE;
        counted = 0;
    }

    /** Returns when the packet in service leaves; infinite if there is none. */
    double nextDeparture() {
        return departure;
    }

    /** Takes a buffer's packets before a place. This loop sets the simulator's speed. */
    void offer(PacketBuffer arrivals, int end) {
        double[] data = arrivals.data;
        for (int at = arrivals.head; at < end; at += FIELDS) {
            double time = data[at + TIME];
            double size = data[at + SIZE];
            int leg = (int) data[at + LEG];
            while (departure <= time + tie) {
                depart();
            }
            if (countsContent) {
                countContent(time);
            }
            observer.offer(leg, size, 1);
            PacketQueue queue = queues[queueOfLeg[leg]];
            double content = queue.content + size;
            if (content > queue.buffer) {
                observer.lose(leg, size, 1);
                queue.renewal = time;
                continue;
            }
            queue.content = content;
            if (departure == IDLE) {
                queue.packets = 1;
                queue.renewal = time;
                serve(queue, time, time, size, data[at + DELAY], leg);
            } else {
                queue.renewal = queue.packets++ == 0 ? time : queue.renewal;
                if (queue.peers != null && queue.waiting.isEmpty()) {
                    queue.peers.activate(queue.index);
                }
                queue.waiting.add(time, size, data[at + DELAY], data[at + LEG]);
                backlogged |= 1L << queue.index;
            }
        }
        arrivals.head = end;
    }

    /** Serves up to a time, by which all arrivals have been offered. */
    void advance(double time) {
        while (departure <= time) {
            depart();
        }
        if (countsContent) {
            countContent(time);
        }
    }

    private void depart() {
        double now = departure;
        if (countsContent) {
            countContent(now);
        }
        PacketQueue left = serving;
        left.packets--;
        if (now - left.renewal > longestExcursion) {
            longestExcursion = now - left.renewal;
        }
        if (backlogged == 0) {
            left.content = 0;
            departure = IDLE;
            return;
        }
        left.content -= servingSize;
        PacketQueue queue = queues[Long.numberOfTrailingZeros(backlogged)];
        DeficitRoundRobin peers = queue.peers;
        if (peers != null) {
            queue = queues[peers.select()];
        }
        PacketBuffer waiting = queue.waiting;
        double[] data = waiting.data;
        int at = waiting.head;
        waiting.head = at + FIELDS;
        // Clears the bit if that was the last packet, without a branch that would often be mispredicted.
        backlogged ^= (long) ((waiting.tail - waiting.head - 1) >>> 31) << queue.index;
        if (peers != null) {
            peers.charge(data[at + SIZE] + overhead);
            if (waiting.isEmpty()) {
                peers.retire();
            }
        }
        serve(queue, now, data[at + TIME], data[at + SIZE], data[at + DELAY], (int) data[at + LEG]);
    }

    private void serve(PacketQueue queue, double now, double arrival, double size, double delay, int leg) {
        double sending = (size + overhead) * pace;
        // In this order, a packet that does not wait has the same delay whatever the clock's rounding.
        double here = (now - arrival) + sending + latency;
        serving = queue;
        servingSize = size;
        departure = now + sending;
        observer.carryPacket(leg, here, delay + here);
        PacketBuffer line = lineOfLeg[leg];
        if (line != null) {
            line.add(departure + latency, size, delay + here, leg + 1);
        }
    }

    private void countContent(double time) {
        double content = 0;
        for (PacketQueue queue : queues) {
            content += queue.packets > 0 ? queue.content : 0;
        }
        if (time > counted) {
            observer.hold(time - counted, content, content);
            counted = time;
        }
    }

    /** Makes this time the time 0. */
    void rewind(double time) {
        departure -= time;
        counted -= time;
        for (PacketQueue queue : queues) {
            queue.waiting.rewind(time);
            queue.renewal -= time;
            longestExcursion = Math.max(longestExcursion, queue.packets > 0 ? -queue.renewal : 0);
        }
    }

    double longestExcursion() {
        return longestExcursion;
    }
}
