package org.statmux.runner.solve;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.Cumulant;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.RenewalKernel;
import org.statmux.api.traffic.Traffic;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.api.traffic.WorkVariance;
import org.statmux.runner.scenario.Scenario;

/** A range of levels over which overflow falls from common to rare, found without solving the queue. */
public final class DefaultLevels {
    /** Standard deviations of the work to cover: about one in a million for a normal tail. */
    private static final double DEVIATIONS = 4.5;

    private static final int MOST_STEPS = 8;

    private DefaultLevels() {}

    /** Returns round levels from 0, all below the buffer. */
    static List<Double> of(Scenario scenario) {
        double buffer = scenario.link().buffer();
        double reach = reach(scenario);
        double top = buffer < 4 * reach ? buffer : reach;
        if (top == 0) {
            return List.of(0.0);
        }
        BigDecimal step = roundStep(top / MOST_STEPS);
        return IntStream.rangeClosed(0, MOST_STEPS)
                .mapToObj(i -> step.multiply(BigDecimal.valueOf(i)).doubleValue())
                .filter(level -> level < buffer * (1 - 1e-9) && level < top + step.doubleValue())
                .toList();
    }

    /** Returns the largest backlog that a rare surge of the offered work builds in any window; above 0. */
    public static double reach(Scenario scenario) {
        Mix mix = scenario.mix();
        double spare = scenario.capacity() - mix.meanRate();
        double longest =
                scenario.asked().times().stream().mapToDouble(t -> t).max().orElse(1e9);
        if (!scenario.asked().isTransient()) {
            spare = Math.max(spare, scenario.capacity() / 50);
        }
        // Where cells have a size, they queue even when the rates alone would not.
        boolean realCells = scenario.units().work().isCell()
                && scenario.units().work().bytes().isPresent();
        List<DoubleUnaryOperator> variances =
                mix.classes().stream().map(DefaultLevels::variance).toList();
        double backlog = 0;
        for (double deviations = DEVIATIONS; backlog <= 0 && deviations < 100; deviations *= 2) {
            for (double window = longest; window > 1e-12; window /= 2) {
                double t = window;
                double variance = variances.stream()
                                .mapToDouble(of -> of.applyAsDouble(t))
                                .sum()
                        + (realCells ? mix.meanRate() * t : 0);
                backlog = Math.max(backlog, deviations * Math.sqrt(variance) - spare * t);
            }
        }
        double reach = backlog + scenario.initial().queue();
        return reach > 0 && Double.isFinite(reach)
                ? Math.max(reach, realCells ? MOST_STEPS : 0)
                : scenario.capacity() / 100;
    }

    private static DoubleUnaryOperator variance(TrafficClass sources) {
        Traffic traffic = sources.traffic();
        Optional<Cumulant> modulated = traffic.faithfulView(BatchMatrices.class)
                .filter(batches -> batches.phases() > 1)
                .flatMap(batches -> traffic.faithfulView(Cumulant.class))
                .filter(work -> Double.isFinite(work.variance(1)));
        if (modulated.isPresent()) {
            return t -> sources.count() * modulated.get().variance(t);
        }
        Optional<WorkVariance> known = traffic.faithfulView(WorkVariance.class)
                .or(() -> traffic.faithfulView(RenewalKernel.class).flatMap(DefaultLevels::withExponentialStays))
                .or(() -> traffic.faithfulView(BatchMatrices.class).flatMap(DefaultLevels::withPoissonArrivals));
        return t -> known.map(work -> sources.count() * work.variance(Math.min(t, work.horizon())))
                .orElse(0.0);
    }

    private static Optional<WorkVariance> withExponentialStays(RenewalKernel kernel) {
        List<List<Distribution>> stays = IntStream.range(0, kernel.states())
                .mapToObj(state -> List.<Distribution>of(new Exponential(kernel.meanSojourn(state))))
                .toList();
        return Traffic.of(RenewalKernel.of(kernel.transitions(), stays, kernel.rates(), kernel.parts()))
                .view(WorkVariance.class);
    }

    private static Optional<WorkVariance> withPoissonArrivals(BatchMatrices batches) {
        double size = 2
                * batches.streams().stream()
                        .mapToDouble(stream -> stream.size().mean())
                        .max()
                        .orElseThrow();
        return Traffic.of(BatchMatrices.poisson(batches.meanRate() / size, new Deterministic(size)))
                .view(WorkVariance.class);
    }

    /** Returns the least of 1, 2 or 5 times a power of ten that is no less than this. */
    private static BigDecimal roundStep(double least) {
        BigDecimal decade = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(least)));
        return IntStream.of(1, 2, 5, 10, 20)
                .mapToObj(digit -> decade.multiply(BigDecimal.valueOf(digit)))
                .filter(step -> step.doubleValue() >= least)
                .findFirst()
                .orElseThrow();
    }
}
