package org.statmux.runner.scenario;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.network.Flow;
import org.statmux.api.network.Hop;
import org.statmux.api.network.Network;
import org.statmux.api.network.OutputQueue;
import org.statmux.api.queue.Dimension;
import org.statmux.runner.units.Units;
import org.statmux.runner.words.Names;
import org.statmux.runner.words.Numbers;

/**
 * A queue that cannot do its job. It is bad input, but a value that a search tries merely misses by it.
 *
 * @param queue the queue
 * @param source the index of the source whose packets do not fit into it; empty if it is starved
 * @param problem the cause, and what to change
 */
public record QueueFault(Hop queue, OptionalInt source, String problem) {
    private static final double ROUNDING = 1e-12;

    /** Returns the first fault of a scenario, if it has any. */
    public static Optional<QueueFault> in(Scenario scenario) {
        return scenario.isNetwork() ? tooSmall(scenario).or(() -> starved(scenario)) : Optional.empty();
    }

    private static Optional<QueueFault> tooSmall(Scenario scenario) {
        for (int index = 0; index < scenario.sources().size(); index++) {
            SourceEntry source = scenario.sources().get(index);
            double packet = source.offersWork()
                    ? source.flow().packet().map(QueueFault::mustFit).orElse(0.0)
                    : 0;
            for (Hop hop : source.route()) {
                LinkEntry link = scenario.links().get(hop.link());
                double buffer = link.buffer(hop.queue()).work(link.capacity());
                if (packet > buffer * (1 + ROUNDING)) {
                    Units units = scenario.units();
                    return Optional.of(new QueueFault(
                            hop,
                            OptionalInt.of(index),
                            "a packet of " + Names.quote(source.name()) + " has " + units.format(packet, Dimension.WORK)
                                    + ", but the buffer of " + link.phrase(hop.queue()) + " holds only "
                                    + units.format(buffer, Dimension.WORK)
                                    + ", so it would always be dropped; give a larger buffer"));
                }
            }
        }
        return Optional.empty();
    }

    /** Of sizes without a greatest, some are too large for any buffer, and count as lost. */
    private static double mustFit(Distribution size) {
        return Double.isFinite(size.maximum()) ? size.maximum() : size.mean();
    }

    private static Optional<QueueFault> starved(Scenario scenario) {
        Network network = scenario.network();
        double[][] loads = network.loads();
        for (int link = 0; link < loads.length; link++) {
            List<OutputQueue> queues = network.links().get(link).queues();
            double[] own = loads[link];
            for (int queue = 0; queue < own.length; queue++) {
                int priority = queues.get(queue).priority();
                double above = IntStream.range(0, own.length)
                        .filter(other -> queues.get(other).priority() < priority)
                        .mapToDouble(other -> own[other])
                        .sum();
                if (own[queue] > 0 && above >= 1 - ROUNDING && arriving(network, link, priority) >= 1 - ROUNDING) {
                    return Optional.of(new QueueFault(
                            new Hop(link, queue),
                            OptionalInt.empty(),
                            scenario.links().get(link).phrase(queue)
                                    + " is starved: the queues of higher priority alone bring the load to "
                                    + Numbers.format(above)
                                    + "; raise the capacity, or let the queues share one priority by weight"));
                }
            }
        }
        return Optional.empty();
    }

    /** Returns the load above a priority that can reach a link: no link before it passes on more than it can send. */
    private static double arriving(Network network, int link, int priority) {
        Map<Integer, double[]> byFeeder = new HashMap<>();
        for (Flow flow : network.flows()) {
            for (int step = 0; step < flow.route().size(); step++) {
                Hop hop = flow.route().get(step);
                if (hop.link() == link && network.queue(hop).priority() < priority) {
                    int feeder = step == 0 ? -1 : flow.route().get(step - 1).link();
                    double[] hereAndThere = byFeeder.computeIfAbsent(feeder, unused -> new double[2]);
                    hereAndThere[0] += flow.load(network.link(hop));
                    hereAndThere[1] += step == 0 ? 0 : flow.load(network.links().get(feeder));
                }
            }
        }
        return byFeeder.values().stream()
                .mapToDouble(loads -> loads[0] / Math.max(1, loads[1]))
                .sum();
    }
}
