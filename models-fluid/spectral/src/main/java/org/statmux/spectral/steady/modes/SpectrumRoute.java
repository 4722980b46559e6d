package org.statmux.spectral.steady.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.statmux.api.Progress;
import org.statmux.numerics.budget.Budget;
import org.statmux.numerics.budget.Cost;
import org.statmux.spectral.steady.queue.QueueDistribution;
import org.statmux.spectral.steady.queue.SteadyRoute;
import org.statmux.spectral.steady.queue.SteadyState;

/**
 * Takes on-off classes at any load to the {@link DecomposedSpectrum}. Above a load of 1 it solves for the free space in
 * the buffer. At a load of 1 two modes merge, so there and close by it interpolates between loads on both sides.
 */
public record SpectrumRoute(OnOffMix mix, double buffer) implements SteadyRoute {
    private static final double OPERATIONS_PER_ENTRY = 10;
    private static final int USUAL_GRADIENT_STEPS = 4;

    /** The two computations differ in their rounding, in the reflections that they leave out and in their nodes. */
    private static final double[] FAINT = {1e-24, 1e-18};

    /** The distance between nodes, as a share of the change of load over which the answers vary. */
    private static final double[] NODE_SPACING = {0.006, 0.009};

    private static final double[] NODES = {-2, -1, 1, 2};
    private static final double[] NODE_WEIGHTS = {-1.0 / 6, 2.0 / 3, 2.0 / 3, -1.0 / 6};

    @Override
    public String name() {
        return "decomposed spectrum";
    }

    @Override
    public Cost cost() {
        // The exact count lists the states, so it waits until the modes alone are known to be within reach.
        if (!Budget.allows(new Cost(FAINT.length * mix.states() * mix.states() * OPERATIONS_PER_ENTRY, 0))) {
            return Cost.UNBOUNDED;
        }
        if (!isCritical()) {
            return cost(mix.slack() > 0 ? mix : mix.mirrored());
        }
        Cost bothSides = cost(mix).then(cost(mix.mirrored()));
        return bothSides.then(bothSides);
    }

    @Override
    public double operationsPerLevel() {
        return 3 * mix.states() * ExponentialSum.OPERATIONS_PER_TERM;
    }

    @Override
    public List<SteadyState> solve(Progress progress) {
        List<SteadyState> computations = new ArrayList<>();
        for (int run = 0; run < FAINT.length; run++) {
            if (isCritical()) {
                List<SteadyState> nodes = new ArrayList<>();
                for (double node : NODES) {
                    nodes.add(solve(mix.busier(node * NODE_SPACING[run] * loadScale()), FAINT[run], progress));
                    progress.report((run + (double) nodes.size() / NODES.length) / FAINT.length);
                }
                computations.add(new SteadyState(
                        new Interpolated(nodes.stream().map(SteadyState::total).toList()),
                        substream -> new Interpolated(nodes.stream()
                                .map(node -> node.seenBy().apply(substream))
                                .toList())));
            } else {
                computations.add(solve(run == 0 ? mix : mix.jittered(), FAINT[run], progress));
                progress.report((run + 1.0) / FAINT.length);
            }
        }
        return computations;
    }

    private SteadyState solve(OnOffMix sources, double faint, Progress progress) {
        if (sources.slack() > 0) {
            ModalExpansion queue = new DecomposedSpectrum(sources, progress).solve(buffer, faint);
            return new SteadyState(queue.total(), queue::seenBy);
        }
        ModalExpansion space = new DecomposedSpectrum(sources.mirrored(), progress).solve(buffer, faint);
        double lost = space.lostRate() - sources.slack();
        return new SteadyState(
                new Mirrored(space.total(), buffer, lost, sources.link().capacity() - space.lostRate()), substream -> {
                    double own = lost * space.shareOfLoss(substream);
                    return new Mirrored(space.seenBy(substream), buffer, own, sources.meanRate(substream) - own);
                });
    }

    private boolean isCritical() {
        return Double.isFinite(buffer)
                && Math.abs(mix.slack()) < 0.1 * NODE_SPACING[0] * loadScale() * meanSensitivity();
    }

    /** Returns the share by which sources must turn on more often to change the answers much, at a load of 1. */
    private double loadScale() {
        double variance =
                mix.classes().stream().mapToDouble(OnOffClass::countVariance).sum();
        return 1 / (buffer * meanSensitivity() / mix.burstiness() + Math.sqrt(1 + variance));
    }

    /** Returns the derivative of the mean rate by that share. */
    private double meanSensitivity() {
        return mix.classes().stream()
                .mapToDouble(source -> source.peak() * source.countVariance())
                .sum();
    }

    /** Returns the cost of both computations for a mix whose load is below 1. */
    private Cost cost(OnOffMix sources) {
        double[] drifts = sources.drifts();
        double boundary =
                (double) Arrays.stream(drifts).filter(drift -> drift < 0).count();

        double entries = (double) drifts.length * drifts.length;
        double flops = 2 * boundary * boundary * boundary / 3;
        double stored = 2 * boundary * boundary;
        if (Double.isFinite(buffer)) {
            double crossing = (drifts.length - boundary) * boundary;
            entries = 3 * entries + USUAL_GRADIENT_STEPS * (crossing + boundary * boundary);
            stored += crossing;
        }
        return new Cost(
                FAINT.length * (entries * OPERATIONS_PER_ENTRY + flops * Budget.DENSE_FLOP), Double.BYTES * stored);
    }

    /** The queue, from the distribution of the free space, whose losses are capacity that goes unused. */
    private record Mirrored(QueueDistribution space, double buffer, double lostRate, double carriedRate)
            implements QueueDistribution {
        @Override
        public double tail(double level) {
            return 1 - space.tail(buffer - level);
        }

        @Override
        public double granularity(double level) {
            return Math.ulp(1.0) + space.granularity(buffer - level);
        }

        @Override
        public double mean() {
            return buffer - space.mean();
        }
    }

    /** The cubic through the distributions at the nodes, at 0. */
    private record Interpolated(List<QueueDistribution> nodes) implements QueueDistribution {
        @Override
        public double tail(double level) {
            return blend(node -> node.tail(level));
        }

        @Override
        public double granularity(double level) {
            return nodes.stream()
                    .mapToDouble(node -> node.granularity(level))
                    .max()
                    .orElseThrow();
        }

        @Override
        public double mean() {
            return blend(QueueDistribution::mean);
        }

        @Override
        public double lostRate() {
            return blend(QueueDistribution::lostRate);
        }

        @Override
        public double carriedRate() {
            return blend(QueueDistribution::carriedRate);
        }

        private double blend(ToDoubleFunction<QueueDistribution> value) {
            return IntStream.range(0, NODES.length)
                    .mapToDouble(i -> NODE_WEIGHTS[i] * value.applyAsDouble(nodes.get(i)))
                    .sum();
        }
    }
}
