package org.statmux.simulation.fluid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.statmux.simulation.network.NetworkObserver;
import org.statmux.simulation.network.Topology;
import org.statmux.simulation.network.Topology.Leg;
import org.statmux.simulation.network.Topology.Server;

/** A link for fluids and packets. A packet in service has the whole link, so no fluid is sent meanwhile. */
final class FluidLink {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    final List<Line> inputs = new ArrayList<>();

    private final Server server;
    private final List<Leg> legs;
    private final double tie;
    private final FluidQueue[] queues;
    private final Scheduler scheduler;
    private final @Nullable Line[] lineOfLeg;
    private final NetworkObserver observer;

    private double now;
    private double departure = NEVER;
    /** The packet in service, with its queue and its delay on this link. */
    private Transfer.@Nullable Packet sending;

    private int sendingQueue;
    private double sendingDelay;

    /**
     * Creates an empty link.
     *
     * @param lineOfLeg for each leg of the network, where it goes next, if anywhere
     */
    FluidLink(Topology topology, Server server, @Nullable Line[] lineOfLeg, NetworkObserver observer) {
        this.server = server;
        this.legs = topology.legs();
        this.tie = topology.tie(server);
        this.lineOfLeg = lineOfLeg;
        this.observer = observer;
        queues = new FluidQueue[server.queues().size()];
        Arrays.setAll(queues, queue -> {
            int[] fluids = server.legs().stream()
                    .filter(leg -> leg.queue() == queue && topology.source(leg).hasFluid())
                    .mapToInt(Leg::index)
                    .toArray();
            @Nullable Line[] lines = new Line[fluids.length];
            for (int member = 0; member < fluids.length; member++) {
                lines[member] = lineOfLeg[fluids[member]];
            }
            return new FluidQueue(server, server.queues().get(queue).buffer(), fluids, lines, observer);
        });
        scheduler = new Scheduler(topology, server, queues);
    }

    void clear() {
        now = 0;
        departure = NEVER;
        sending = null;
        inputs.forEach(Line::clear);
        Arrays.stream(queues).forEach(FluidQueue::clear);
        scheduler.clear();
    }

    /** Does all that is due at this time, which is not after the next event; returns when the next one is. */
    double step(double time, @Nullable Transfer fromSource) {
        advance(time);
        if (departure <= now) {
            depart();
        }
        if (fromSource != null) {
            receive(fromSource);
        }
        double next = NEVER;
        for (int index = 0; index < inputs.size(); index++) {
            Line line = inputs.get(index);
            while (line.firstTime() <= now) {
                receive(line.removeFirst());
            }
            next = Math.min(next, line.firstTime());
        }
        schedule();
        for (FluidQueue queue : queues) {
            next = queue.nextEvent() < next ? queue.nextEvent() : next;
        }
        return Math.min(next, Math.min(departure, scheduler.nextEvent()));
    }

    private void advance(double time) {
        double from = now;
        now = Math.max(now, time);
        double before = 0;
        double after = 0;
        for (int queue = 0; queue < queues.length; queue++) {
            before += queues[queue].content();
            scheduler.chargeFluid(queue, queues[queue].advance(from, now), now);
            after += queues[queue].content();
        }
        if (observer.countsContent()) {
            observer.hold(now - from, before, after);
        }
    }

    private void receive(Transfer transfer) {
        int queue = legs.get(transfer.leg()).queue();
        if (transfer instanceof Transfer.Rate rate) {
            queues[queue].setInput(rate);
        } else if (transfer instanceof Transfer.Packet packet) {
            if (departure <= now + tie) {
                depart();
            }
            if (sending == null) {
                // What was here or came just before has the first claim to the link.
                schedule();
            }
            scheduler.enlist(queue);
            if (queues[queue].admit(packet, now)) {
                scheduler.enlist(queue);
            }
        }
    }

    private void depart() {
        Transfer.Packet packet = sending;
        if (packet != null) {
            observer.carryPacket(packet.leg(), packet.size(), sendingDelay, packet.delay() + sendingDelay);
            Line line = lineOfLeg[packet.leg()];
            if (line != null) {
                line.send(now, new Transfer.Packet(packet.leg() + 1, packet.size(), packet.delay() + sendingDelay));
            }
            queues[sendingQueue].endPacket();
        }
        sending = null;
        departure = NEVER;
    }

    private void schedule() {
        for (FluidQueue queue : queues) {
            queue.sumInput();
        }
        int chosen = sending == null ? scheduler.allot(now) : Scheduler.NO_PACKET;
        Transfer.Packet packet = chosen == Scheduler.NO_PACKET ? null : queues[chosen].firstPacket();
        if (packet != null) {
            double time = (packet.size() + server.overhead()) / server.speed();
            sending = packet;
            sendingQueue = chosen;
            sendingDelay = (now - queues[chosen].beginPacket(packet)) + time + server.latency();
            departure = now + time;
            scheduler.chargePacket(chosen, packet.size());
        }
        for (int queue = 0; queue < queues.length; queue++) {
            queues[queue].serveAt(scheduler.rate(queue), now);
        }
    }

    double longestExcursion() {
        return Arrays.stream(queues)
                .mapToDouble(FluidQueue::longestExcursion)
                .max()
                .orElseThrow();
    }

    void rewind(double time) {
        now -= time;
        departure -= time;
        scheduler.rewind(time);
        inputs.forEach(line -> line.rewind(time));
        Arrays.stream(queues).forEach(queue -> queue.rewind(time));
    }
}
