package org.statmux.spectral.steady;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.statmux.api.Progress;
import org.statmux.numerics.budget.Budget;
import org.statmux.numerics.budget.Cost;
import org.statmux.numerics.markov.EffectiveBandwidth;
import org.statmux.numerics.scalar.Roots;
import org.statmux.spectral.chain.FluidQueue;
import org.statmux.spectral.chain.FluidQueue.Group;
import org.statmux.spectral.steady.modes.OnOffMix;

/**
 * The dominant eigenvalue: the θ with Σ N_k·ν_k(θ) = C, for the effective bandwidths ν, the largest eigenvalues of R +
 * Q/θ (Elwalid and Mitra 1993). For one on-off class it is eq. 63 of Ren and Kobayashi 1995. It takes each chain alone,
 * never the joint one.
 */
final class DecayRate {
    private static final double EVALUATIONS = 30;

    private DecayRate() {}

    static Cost cost(FluidQueue queue) {
        List<Group> groups = largestFirst(queue);
        Cost cost = Cost.NONE;
        for (int g = 0; g < groups.size(); g++) {
            double phases = groups.get(g).chain().states();

            double flops = (g == 0 ? EVALUATIONS : EVALUATIONS * EVALUATIONS) * phases * phases * phases;
            cost = cost.then(new Cost(flops * Budget.DENSE_FLOP, 24 * phases * phases));
        }
        return cost;
    }

    /** Returns the decay rate of a stable queue that can rise. */
    static double of(FluidQueue queue, Progress progress) {
        Optional<OnOffMix> onOff = OnOffMix.of(queue);
        if (onOff.isPresent()) {
            return onOff.get().decayRate();
        }
        List<Group> groups = largestFirst(queue);
        List<EffectiveBandwidth> bandwidths = groups.stream()
                .map(Group::chain)
                .map(chain -> new EffectiveBandwidth(
                        chain.generator(), chain.rates(), chain.meanRate() / chain.parts(), progress))
                .toList();
        // The largest chain takes what the others leave, so its eigenvalue needs no search of its own.
        DoubleUnaryOperator shortfall = theta -> {
            double left = -queue.link().drift(queue.meanRate());
            for (int g = 1; g < groups.size(); g++) {
                left -= groups.get(g).copies() * bandwidths.get(g).excess(theta);
            }
            return bandwidths.get(0).shortfall(theta, left / groups.get(0).copies());
        };
        return Roots.ofRising(shortfall, typicalDecay(groups.get(0)));
    }

    private static List<Group> largestFirst(FluidQueue queue) {
        return queue.groups().stream()
                .sorted(Comparator.comparingInt(group -> -group.chain().states()))
                .toList();
    }

    /** Returns how often a source changes its phase, over the range of its rates. */
    private static double typicalDecay(Group group) {
        double[][] generator = group.chain().generator();
        double[] stationary = group.chain().stationary();
        double changes = IntStream.range(0, stationary.length)
                .mapToDouble(phase -> -generator[phase][phase] * stationary[phase])
                .sum();
        return changes / (group.highestRate() - group.lowestRate());
    }
}
