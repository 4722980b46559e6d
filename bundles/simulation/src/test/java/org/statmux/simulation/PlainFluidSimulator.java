package org.statmux.simulation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.statmux.api.network.Hop;
import org.statmux.api.network.Network;
import org.statmux.api.network.NetworkLink;

/** Scripted fluids in small steps of time, against which the simulator is checked. Each hop takes one step too long. */
final class PlainFluidSimulator {
    static final int STEPS_PER_SECOND = 200;

    /** Fluid of one flow that left its source in one step. */
    private record Parcel(int flow, int hop, int birth) {}

    /** For each flow, the work lost, and the work delivered by its delay in steps. */
    final double[] lost;

    final double[][] delivered;

    private final Network network;
    /** What reaches each queue in each step, and what waits in it, step by step. */
    private final Map<List<Integer>, Map<Parcel, Double>> arrivals = new HashMap<>();

    private final Map<Hop, Deque<Map<Parcel, Double>>> queues = new HashMap<>();
    private final Map<Hop, Double> contents = new HashMap<>();

    PlainFluidSimulator(Network network, int seconds) {
        this.network = network;
        lost = new double[network.flows().size()];
        delivered = new double[lost.length][(seconds + 1) * STEPS_PER_SECOND];
        for (int flow = 0; flow < lost.length; flow++) {
            int time = 0;
            for (Scripts.Step step :
                    Scripts.Script.of(network.flows().get(flow)).steps()) {
                for (int left = (int) (step.duration() * STEPS_PER_SECOND); left > 0; left--, time++) {
                    deliver(new Parcel(flow, 0, time), step.rate() / STEPS_PER_SECOND, time);
                }
            }
        }
        for (int time = 0; time < seconds * STEPS_PER_SECOND; time++) {
            for (int link = 0; link < network.links().size(); link++) {
                step(link, time);
            }
        }
    }

    private void deliver(Parcel parcel, double work, int time) {
        List<Hop> route = network.flows().get(parcel.flow()).route();
        if (parcel.hop() == route.size()) {
            delivered[parcel.flow()][time - parcel.birth() - route.size()] += work;
        } else if (work > 0) {
            Hop hop = route.get(parcel.hop());
            arrivals.computeIfAbsent(List.of(hop.link(), hop.queue(), time), key -> new HashMap<>())
                    .merge(parcel, work, Double::sum);
        }
    }

    private void step(int index, int time) {
        NetworkLink link = network.links().get(index);
        double[] waiting = new double[link.queues().size()];
        List<Map<Parcel, Double>> fresh = new ArrayList<>();
        for (int queue = 0; queue < waiting.length; queue++) {
            Map<Parcel, Double> layer = arrivals.remove(List.of(index, queue, time));
            fresh.add(layer == null ? new HashMap<>() : layer);
            waiting[queue] = contents.getOrDefault(new Hop(index, queue), 0.0) + sum(fresh.get(queue));
        }
        if (Arrays.stream(waiting).allMatch(work -> work < 1e-6)) {
            return;
        }
        double[] served = share(link, waiting);
        for (int queue = 0; queue < waiting.length; queue++) {
            Hop hop = new Hop(index, queue);
            double excess = Math.max(
                    0, waiting[queue] - served[queue] - network.queue(hop).buffer());
            take(fresh.get(queue), excess).forEach((parcel, work) -> lost[parcel.flow()] += work);
            Deque<Map<Parcel, Double>> layers = queues.computeIfAbsent(hop, key -> new ArrayDeque<>());
            layers.addLast(fresh.get(queue));
            contents.put(hop, waiting[queue] - served[queue] - excess);
            int arrival = time + 1 + (int) (link.latency() * STEPS_PER_SECOND);
            for (double left = served[queue]; !layers.isEmpty(); layers.removeFirst()) {
                double whole = sum(layers.getFirst());
                take(layers.getFirst(), left)
                        .forEach((parcel, work) ->
                                deliver(new Parcel(parcel.flow(), parcel.hop() + 1, parcel.birth()), work, arrival));
                left -= whole;
                if (left < 0) {
                    break;
                }
            }
        }
    }

    /** Within each priority, bisects for the service per weight that uses up what is left of the link. */
    private static double[] share(NetworkLink link, double[] waiting) {
        double[] served = new double[waiting.length];
        for (int priority = 1; priority <= 2; priority++) {
            double low = 0;
            double high = link.capacity();
            for (int halving = 0; halving < 50; halving++) {
                double middle = (low + high) / 2;
                double total = 0;
                for (int queue = 0; queue < waiting.length; queue++) {
                    if (link.queues().get(queue).priority() == priority) {
                        served[queue] = Math.min(
                                waiting[queue],
                                middle * link.queues().get(queue).weight());
                    }
                    total += served[queue];
                }
                if (total > link.capacity() / STEPS_PER_SECOND) {
                    high = middle;
                } else {
                    low = middle;
                }
            }
        }
        return served;
    }

    /** Takes up to this much from a layer, from every parcel in proportion. */
    private static Map<Parcel, Double> take(Map<Parcel, Double> layer, double amount) {
        Map<Parcel, Double> taken = new HashMap<>();
        if (amount > 1e-6 && sum(layer) > 0) {
            double share = Math.min(1, amount / sum(layer));
            layer.forEach((parcel, work) -> taken.put(parcel, work * share));
            layer.replaceAll((parcel, work) -> work * (1 - share));
        }
        return taken;
    }

    private static double sum(Map<Parcel, Double> layer) {
        double sum = 0;
        for (double work : layer.values()) {
            sum += work;
        }
        return sum;
    }
}
