package org.statmux.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.statmux.api.queue.Metric;
import org.statmux.api.traffic.Recording;
import org.statmux.simulation.queue.Station;
import org.statmux.simulation.sampling.Gauge;
import org.statmux.simulation.sampling.Setting;
import org.statmux.simulation.traffic.Inflow;

/** The notes on what intervals cannot show for a kind of traffic, however long the runs. */
final class Cautions {
    private Cautions() {}

    static List<String> of(Setting setting, List<Goal> goals, boolean arePlain) {
        List<String> notes = new ArrayList<>();
        if (goals.get(0).gauge.point().time().isEmpty()) {
            heavyTails(setting).filter(unused -> arePlain).ifPresent(notes::add);
        } else if (!setting.isFluid()
                && !setting.isSlotted()
                && goals.stream().anyMatch(goal -> goal.gauge.measures(Metric.LOSS))) {
            notes.add("Work arrives at instants, so loss at a time is measured over the last 1% of the time up to it.");
        }
        if (setting.inflows().stream().anyMatch(inflow -> inflow.model() instanceof Recording)) {
            notes.add("Each copy of a trace loops from a random offset; the intervals cover the offsets, not traffic"
                    + " that the trace happened to miss.");
        }
        return notes;
    }

    /** Returns whether a heavy tail can give one long run's average of a steady value an infinite variance. */
    static boolean hasEndlessVariance(Setting setting, Gauge gauge) {
        return gauge.point().time().isEmpty()
                && Double.isInfinite(setting.station().buffer())
                && heavyTails(setting).isPresent();
    }

    private static Optional<String> heavyTails(Setting setting) {
        Station station = setting.station();
        List<String> heavy = setting.inflows().stream()
                .filter(Inflow::hasHeavyTail)
                // A finite buffer cuts off the tail of a batch.
                .filter(inflow -> Double.isInfinite(station.buffer()) || !Inflow.bringsBatches(inflow.model()))
                .map(Inflow::name)
                .collect(Collectors.toCollection(ArrayList::new));
        if (station.server() == Station.Server.RANDOM && Inflow.isHeavy(station.service())) {
            heavy.add("the service time");
        }
        if (heavy.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(
                "Heavy tails (" + String.join(", ", heavy) + ") make the intervals unreliable: rare, very long"
                        + " periods or large batches weigh much, so the true values are likelier above them than below"
                        + (Double.isFinite(station.buffer())
                                ? "."
                                : ", and with an infinite buffer the true mean queue and delay may be infinite."));
    }
}
