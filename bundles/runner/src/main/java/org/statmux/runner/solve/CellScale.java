package org.statmux.runner.solve;

import java.math.MathContext;
import java.util.Optional;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.RateMoments;
import org.statmux.numerics.distribution.Md1Tail;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Labels;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.words.Numbers;

/**
 * Warns when a fluid answer hides the queueing of whole cells. Cells that arrive at random queue even below the
 * capacity, about as they do in the M/D/1 queue.
 */
public final class CellScale {
    private static final double USUAL_PACKET = 1500;

    private CellScale() {}

    /** Returns the warning, if cell-scale queueing alone may be larger than a loss or overflow in the answer. */
    public static Optional<String> warning(Scenario scenario, Finding.Answered answered) {
        if (scenario.isNetwork()) {
            return Optional.empty();
        }
        double load = scenario.load();
        boolean statedFluid =
                scenario.mix().classes().stream().allMatch(c -> c.emission().equals(Optional.of(Emission.FLUID)));
        boolean hasRates = scenario.mix().classes().stream()
                .anyMatch(c -> c.traffic().faithfulView(RateMoments.class).isPresent());
        if (!answered.emission().equals(Optional.of(Emission.FLUID)) || statedFluid || !hasRates || load >= 1) {
            return Optional.empty();
        }
        boolean inCells = scenario.units().work().isCell();
        String name = scenario.units().cellName();
        double decay = Md1Tail.decayRate(load) / (inCells ? 1 : USUAL_PACKET);
        for (Value value : answered.answer().values()) {
            Metric metric = value.point().metric();
            double work = metric.equals(Metric.LOSS)
                    ? scenario.link().buffer()
                    : value.point().level().orElse(0);
            double ofCells = Math.exp(-decay * work) * (metric.equals(Metric.LOSS) ? 1 - load : load);
            boolean relevant = metric.equals(Metric.LOSS) || (metric.equals(Metric.OVERFLOW) && work > 0);
            if (relevant
                    && value.point().trafficClass().isEmpty()
                    && value.point().time().isEmpty()
                    && ofCells > Math.max(value.value(), 1e-15)) {
                return Optional.of("This treats the traffic as a fluid. If it comes as "
                        + (inCells ? "whole " + name + "s" : "1500-byte packets")
                        + " at random instants, " + name
                        + "-scale queueing dominates in so small a buffer, and alone brings "
                        + Labels.point(value.point(), scenario) + " to about "
                        + Numbers.format(ofCells, new MathContext(1))
                        + ". To count it, "
                        + (inCells
                                ? "state 'emit: poisson' or 'emit: even' for the sources."
                                : "give the sources a 'packet', with 'emit: poisson' if they come at random."));
            }
        }
        return Optional.empty();
    }
}
