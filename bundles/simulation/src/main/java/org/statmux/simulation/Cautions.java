package org.statmux.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.statmux.api.queue.Metric;
import org.statmux.api.traffic.Recording;
import org.statmux.simulation.sampling.RatioEstimator;
import org.statmux.simulation.sampling.Setting;
import org.statmux.simulation.sampling.SimulatedSystem;

/** The notes on what intervals cannot show for a kind of traffic, however long the runs. */
final class Cautions {
    private Cautions() {}

    static List<String> of(SimulatedSystem system, List<Goal> goals, boolean arePlain) {
        List<String> notes = new ArrayList<>();
        if (goals.get(0).estimator.point().time().isEmpty()) {
            heavyTails(system).filter(unused -> arePlain).ifPresent(notes::add);
        } else if (system instanceof Setting setting
                && !setting.isFluid()
                && !setting.isSlotted()
                && goals.stream().anyMatch(goal -> goal.estimator.measures(Metric.LOSS))) {
            notes.add("Work arrives at instants, so loss at a time is measured over the last 1% of the time up to it.");
        }
        if (system.inflows().stream().anyMatch(inflow -> inflow.model() instanceof Recording)) {
            notes.add("Each copy of a trace loops from a random offset; the intervals cover the offsets, not traffic"
                    + " that the trace happened to miss.");
        }
        return notes;
    }

    /** Returns whether a heavy tail can give one long run's average of a steady value an infinite variance. */
    static boolean hasEndlessVariance(SimulatedSystem system, RatioEstimator estimator) {
        return estimator.point().time().isEmpty()
                && Double.isInfinite(system.buffer())
                && heavyTails(system).isPresent();
    }

    private static Optional<String> heavyTails(SimulatedSystem system) {
        List<String> heavy = system.heavyTails();
        if (heavy.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(
                "Heavy tails (" + String.join(", ", heavy) + ") make the intervals unreliable: rare, very long"
                        + " periods or large batches weigh much, so the true values are likelier above them than below"
                        + (Double.isFinite(system.buffer())
                                ? "."
                                : ", and with an infinite buffer the true mean queue and delay may be infinite."));
    }
}
