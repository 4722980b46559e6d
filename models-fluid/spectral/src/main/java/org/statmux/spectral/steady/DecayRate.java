package org.statmux.spectral.steady;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.statmux.api.Progress;
import org.statmux.numerics.linear.Gth;
import org.statmux.numerics.linear.Matrices;
import org.statmux.numerics.scalar.Roots;
import org.statmux.spectral.steady.FluidQueue.Group;

/**
 * The dominant eigenvalue: the θ at which the sources' effective bandwidths, the largest eigenvalues of R + Q/θ, add up
 * to the capacity (Elwalid and Mitra 1993). It takes each chain alone, never the joint one.
 */
final class DecayRate {
    private static final double EVALUATIONS = 30;
    private static final int MAX_PHASES = 4000;
    private static final int MAX_PHASES_OF_OTHERS = 1000;

    private DecayRate() {}

    static Cost cost(FluidQueue queue) {
        List<Group> groups = largestFirst(queue);
        Cost cost = Cost.NONE;
        for (int g = 0; g < groups.size(); g++) {
            double phases = groups.get(g).chain().states();
            int limit = g == 0 ? MAX_PHASES : MAX_PHASES_OF_OTHERS;
            double flops = (g == 0 ? EVALUATIONS : EVALUATIONS * EVALUATIONS) * phases * phases * phases;
            cost = cost.plus(
                    phases > limit
                            ? Cost.beyond(limit, "phases in a source for the decay rate")
                            : Cost.of(flops / Cost.FLOPS, 24 * phases * phases));
        }
        return cost;
    }

    /** Returns the decay rate of a stable queue that can rise. */
    static double of(FluidQueue queue, Progress progress) {
        Optional<OnOffMix> onOff = OnOffMix.of(queue);
        if (onOff.isPresent()) {
            return onOff.get().decayRate();
        }
        List<Chain> chains = largestFirst(queue).stream()
                .map(group -> new Chain(group, progress))
                .toList();
        Chain largest = chains.get(0);
        DoubleUnaryOperator shortfall = theta -> {
            double left = queue.link().capacity() - queue.constantRate();
            for (Chain other : chains.subList(1, chains.size())) {
                left -= other.group.copies() * other.bandwidth(theta);
            }
            return -largest.surplus(theta, left / largest.group.copies());
        };
        return Roots.ofRising(shortfall, largest.typicalDecay());
    }

    private static List<Group> largestFirst(FluidQueue queue) {
        return queue.groups().stream()
                .sorted(Comparator.comparingInt(group -> -group.chain().states()))
                .toList();
    }

    /** One source, with its likeliest phase last, which keeps the last pivot smooth over the widest range. */
    private static final class Chain {
        private final Group group;
        private final Progress progress;
        private final double[][] generator;
        private final double[] rates;

        Chain(Group group, Progress progress) {
            double[] stationary = group.chain().stationary();
            int[] order = IntStream.range(0, stationary.length).toArray();
            int likeliest = Arrays.stream(order)
                    .reduce((i, j) -> stationary[j] > stationary[i] ? j : i)
                    .orElseThrow();
            order[likeliest] = order.length - 1;
            order[order.length - 1] = likeliest;
            this.group = group;
            this.progress = progress;
            this.generator = Matrices.select(group.chain().generator(), order, order);
            this.rates = Matrices.select(group.chain().rates(), order);
        }

        /** Returns a number that is above 0 exactly if the share is above the effective bandwidth. */
        double surplus(double theta, double share) {
            progress.checkCancelled();
            double[] deficits =
                    Arrays.stream(rates).map(rate -> theta * (share - rate)).toArray();
            return Gth.lastPivot(generator, deficits) / theta;
        }

        double bandwidth(double theta) {
            return Roots.ofRising(share -> surplus(theta, share), group.highestRate());
        }

        double typicalDecay() {
            int last = rates.length - 1;
            return -generator[last][last] / (group.highestRate() - group.lowestRate());
        }
    }
}
