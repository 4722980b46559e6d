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

    private static final int BLOCK = 256;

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

    /** The packets that are yet to be {@link #passOn passed on}, and when the service of each began. */
    private final double[] begun = new double[FIELDS * BLOCK];

    private final double[] starts = new double[BLOCK];
    private int sent;

    /** A bit for each queue in which packets wait. */
    private long backlogged;

    private int serving;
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

    /**
     * Takes a buffer's packets before a place, and serves up to a time by which no others arrive. This loop sets the
     * simulator's speed, so it leaves the counting to a loop of its own.
     */
    void advance(PacketBuffer arrivals, int end, double until) {
        double[] data = arrivals.data;
        int at = arrivals.head;
        double free = departure;
        long waits = backlogged;
        while (true) {
            double time = at < end ? data[at + TIME] : until;
            if (free <= (at < end ? time + tie : time)) {
                if (countsContent) {
                    countContent(free);
                }
                PacketQueue left = queues[serving];
                left.packets--;
                if (free - left.renewal > longestExcursion) {
                    longestExcursion = free - left.renewal;
                }
                if (waits == 0) {
                    left.content = 0;
                    free = IDLE;
                } else {
                    left.content -= servingSize;
                    PacketQueue queue = queues[Long.numberOfTrailingZeros(waits)];
                    if (queue.peers != null) {
                        queue = takeTurn(queue.peers);
                    }
                    PacketBuffer waiting = queue.waiting;
                    int first = waiting.head;
                    waiting.head = first + FIELDS;
                    // Clears the bit if that was the last packet, without a branch that would often be mispredicted.
                    waits ^= (long) ((waiting.tail - waiting.head - 1) >>> 31) << queue.index;
                    free = serve(queue, free, waiting.data, first);
                    continue;
                }
            }
            if (countsContent) {
                countContent(time);
            }
            if (at == end) {
                break;
            }
            int leg = (int) data[at + LEG];
            PacketQueue queue = queues[queueOfLeg[leg]];
            double content = queue.content + data[at + SIZE];
            if (content > queue.buffer) {
                observer.dropPacket(leg, data[at + SIZE]);
                queue.renewal = time;
            } else if (free == IDLE) {
                queue.content = content;
                queue.packets = 1;
                queue.renewal = time;
                free = serve(queue, time, data, at);
            } else {
                queue.content = content;
                // Likewise only if the queue was empty.
                queue.renewal += (time - queue.renewal) * ((queue.packets++ - 1) >>> 31);
                if (queue.peers != null && queue.waiting.isEmpty()) {
                    queue.peers.activate(queue.index);
                }
                queue.waiting.add(time, data[at + SIZE], data[at + DELAY], data[at + LEG]);
                waits |= 1L << queue.index;
            }
            at += FIELDS;
        }
        arrivals.head = end;
        departure = free;
        backlogged = waits;
        passOn();
    }

    private PacketQueue takeTurn(DeficitRoundRobin peers) {
        PacketQueue queue = queues[peers.select()];
        peers.charge(queue.waiting.firstSize() + overhead);
        if (queue.waiting.head + FIELDS == queue.waiting.tail) {
            peers.retire(queue.index);
        }
        return queue;
    }

    /** Begins to send the packet at a place, and returns when it is gone. */
    private double serve(PacketQueue queue, double now, double[] data, int at) {
        if (sent == starts.length) {
            passOn();
        }
        serving = queue.index;
        servingSize = data[at + SIZE];
        int place = FIELDS * sent;
        begun[place + LEG] = data[at + LEG];
        begun[place + DELAY] = data[at + DELAY];
        begun[place + SIZE] = servingSize;
        begun[place + TIME] = data[at + TIME];
        starts[sent++] = now;
        return now + (servingSize + overhead) * pace;
    }

    /** Counts the packets whose service has begun, and puts them on their next lines. */
    private void passOn() {
        for (int index = 0; index < sent; index++) {
            int at = FIELDS * index;
            int leg = (int) begun[at + LEG];
            double size = begun[at + SIZE];
            double sending = (size + overhead) * pace;
            // In this order, a packet that does not wait has the same delay whatever the clock's rounding.
            double here = (starts[index] - begun[at + TIME]) + sending + latency;
            double soFar = begun[at + DELAY] + here;
            observer.carryPacket(leg, size, here, soFar);
            PacketBuffer line = lineOfLeg[leg];
            if (line != null) {
                line.add(starts[index] + sending + latency, size, soFar, leg + 1);
            }
        }
        sent = 0;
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
