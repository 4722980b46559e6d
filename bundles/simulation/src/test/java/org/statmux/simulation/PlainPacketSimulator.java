package org.statmux.simulation;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.statmux.api.network.Hop;
import org.statmux.api.network.Network;
import org.statmux.api.network.NetworkLink;
import org.statmux.api.network.OutputQueue;

/** The textbook way to simulate scripted packets, with one list of events, against which the simulator is checked. */
final class PlainPacketSimulator {
    private record Packet(int flow, int hop, double size, double birth) {}

    private record Event(double time, Runnable action) {}

    private static final class Buffer {
        final OutputQueue queue;
        final Deque<Packet> waiting = new ArrayDeque<>();
        double held;
        double deficit;
        boolean hasTurn;

        Buffer(OutputQueue queue) {
            this.queue = queue;
        }
    }

    private final class Port {
        final NetworkLink link;
        final List<Buffer> buffers;
        final Map<Integer, Deque<Buffer>> rounds = new HashMap<>();
        boolean isBusy;

        Port(NetworkLink link) {
            this.link = link;
            this.buffers = link.queues().stream().map(Buffer::new).toList();
        }

        void arrive(Packet packet, Buffer buffer) {
            if (buffer.held + packet.size() > buffer.queue.buffer()) {
                lost[packet.flow()] += packet.size();
                return;
            }
            buffer.held += packet.size();
            if (buffer.waiting.isEmpty()) {
                rounds.computeIfAbsent(buffer.queue.priority(), priority -> new ArrayDeque<>())
                        .addLast(buffer);
            }
            buffer.waiting.addLast(packet);
            if (!isBusy) {
                sendNext();
            }
        }

        void sendNext() {
            int priority = buffers.stream()
                    .filter(buffer -> !buffer.waiting.isEmpty())
                    .mapToInt(buffer -> buffer.queue.priority())
                    .min()
                    .orElse(-1);
            isBusy = priority >= 0;
            if (!isBusy) {
                return;
            }
            double least = link.queues().stream()
                    .filter(queue -> queue.priority() == priority)
                    .mapToDouble(OutputQueue::weight)
                    .min()
                    .orElseThrow();
            Deque<Buffer> round = rounds.get(priority);
            while (true) {
                Buffer first = round.getFirst();
                first.deficit += first.hasTurn ? 0 : 1500 * first.queue.weight() / least;
                first.hasTurn = first.waiting.getFirst().size() + link.overhead() <= first.deficit;
                if (first.hasTurn) {
                    break;
                }
                round.addLast(round.removeFirst());
            }
            Buffer buffer = round.getFirst();
            Packet packet = buffer.waiting.removeFirst();
            buffer.deficit -= packet.size() + link.overhead();
            if (buffer.waiting.isEmpty()) {
                buffer.deficit = 0;
                buffer.hasTurn = false;
                round.removeFirst();
            }
            events.add(new Event(now + link.sendingTime(packet.size()), () -> {
                buffer.held -= packet.size();
                deliver(
                        new Packet(packet.flow(), packet.hop() + 1, packet.size(), packet.birth()),
                        now + link.latency());
                sendNext();
            }));
        }
    }

    /** For each flow, the work lost, the packets delivered, and the sum of their delays. */
    final double[] lost;

    final double[] delivered;
    final double[] delays;

    private final Network network;
    private final List<Port> ports;
    private final PriorityQueue<Event> events = new PriorityQueue<>(Comparator.comparingDouble(Event::time));
    private double now;

    PlainPacketSimulator(Network network) {
        this.network = network;
        this.ports = network.links().stream().map(Port::new).toList();
        lost = new double[network.flows().size()];
        delivered = new double[lost.length];
        delays = new double[lost.length];
        for (int flow = 0; flow < lost.length; flow++) {
            double time = 0;
            for (Scripts.Step step :
                    Scripts.Script.of(network.flows().get(flow)).steps()) {
                time += step.duration();
                deliver(new Packet(flow, 0, step.batch(), time), time);
            }
        }
        while (!events.isEmpty()) {
            now = events.element().time();
            events.remove().action().run();
        }
    }

    private void deliver(Packet packet, double time) {
        List<Hop> route = network.flows().get(packet.flow()).route();
        if (packet.hop() == route.size()) {
            delivered[packet.flow()]++;
            delays[packet.flow()] += time - packet.birth();
        } else {
            Hop hop = route.get(packet.hop());
            Port port = ports.get(hop.link());
            events.add(new Event(time, () -> port.arrive(packet, port.buffers.get(hop.queue()))));
        }
    }
}
