package org.statmux.api.network;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.internal.Checks;
import org.statmux.api.internal.Digits;
import org.statmux.api.queue.DeclinedException;

/**
 * Links, and the flows over them. Routes may run both ways round a ring.
 *
 * @param links one or more
 * @param flows those that offer any work, in the scenario's order
 * @param unit the unit of work
 */
public record Network(List<NetworkLink> links, List<Flow> flows, WorkUnit unit) {
    private static final double QUANTUM_BYTES = 1500;
    private static final double SAME_LOAD = 1e-12;

    public Network {
        Checks.atLeast("links", links.size(), 1);
        links = List.copyOf(links);
        flows = List.copyOf(flows);
        for (Flow flow : flows) {
            for (Hop hop : flow.route()) {
                Objects.checkIndex(hop.queue(), links.get(hop.link()).queues().size());
            }
        }
    }

    public NetworkLink link(Hop hop) {
        return links.get(hop.link());
    }

    public OutputQueue queue(Hop hop) {
        return link(hop).queues().get(hop.queue());
    }

    /**
     * Returns the quantum of deficit round robin for the least weight among the queues of a priority: 1500 bytes, or the
     * largest mean packet where work has no size in bytes.
     */
    public double quantum() {
        return unit.bytes().isPresent()
                ? unit.fromBytes(QUANTUM_BYTES)
                : flows.stream()
                        .flatMap(flow -> flow.packet().stream())
                        .mapToDouble(Distribution::mean)
                        .max()
                        .orElse(1);
    }

    /** Returns for each link and queue the {@link Flow#load load} of the flows through it. */
    public double[][] loads() {
        double[][] loads = new double[links.size()][];
        Arrays.setAll(loads, link -> new double[links.get(link).queues().size()]);
        for (Flow flow : flows) {
            flow.route().forEach(hop -> loads[hop.link()][hop.queue()] += flow.load(link(hop)));
        }
        return loads;
    }

    /** Returns why a queue with an infinite buffer grows without end, if one does. */
    public Optional<String> instability() {
        double[][] loads = loads();
        return IntStream.range(0, links.size())
                .mapToObj(link -> instability(links.get(link), loads[link]))
                .flatMap(Optional::stream)
                .findFirst();
    }

    /**
     * Declines a network that has no steady state.
     *
     * @throws DeclinedException if a queue grows without end
     */
    public void requireSteadyState() {
        instability().ifPresent(cause -> {
            throw new DeclinedException(cause);
        });
    }

    /** Shares the link out by priority, and within one by weight, those that ask least for their weight first. */
    private static Optional<String> instability(NetworkLink link, double[] loads) {
        List<OutputQueue> queues = link.queues();
        int[] order = IntStream.range(0, loads.length)
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(
                                index -> queues.get(index).priority())
                        .thenComparingDouble(
                                index -> loads[index] / queues.get(index).weight()))
                .mapToInt(Integer::intValue)
                .toArray();
        double left = 1;
        for (int place = 0; place < order.length; place++) {
            OutputQueue queue = queues.get(order[place]);
            double weights = Arrays.stream(order, place, order.length)
                    .mapToObj(queues::get)
                    .filter(other -> other.priority() == queue.priority())
                    .mapToDouble(OutputQueue::weight)
                    .sum();
            double share = left * queue.weight() / weights;
            double load = loads[order[place]];
            if (load > 0 && load >= share - SAME_LOAD && !queue.hasFiniteBuffer()) {
                String where = link.name().isEmpty() ? "the link" : "the link '" + link.name() + "'";
                return Optional.of((queues.size() == 1
                                ? "the load of " + where + " is " + Digits.of(load)
                                : "the queue '" + queue.name() + "' is offered " + Digits.of(load) + " of " + where
                                        + " and gets " + Digits.of(share))
                        + ", so its infinite buffer has no steady state; raise the capacity, or give a buffer");
            }
            left -= Math.min(load, share);
        }
        return Optional.empty();
    }
}
