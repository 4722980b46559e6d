package org.statmux.runner.solve;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.statmux.api.queue.Quality;
import org.statmux.api.traffic.TrafficClass;

/** Notes the views that a method takes of the sources and that are only fitted, which make it an approximation. */
final class FittedViews {
    private final Set<String> notes = new LinkedHashSet<>();
    private double errorFactor = 1;

    TrafficClass watched(TrafficClass sources) {
        return new TrafficClass(
                sources.name(),
                sources.traffic().watchingFits(fit -> add(sources.name() + ": " + fit.note(), fit.errorFactor())),
                sources.count(),
                sources.emission());
    }

    /** Counts something that stands in for what the scenario states. */
    synchronized void add(String note, double error) {
        notes.add(note);
        errorFactor = Math.max(errorFactor, error);
    }

    synchronized List<String> notes() {
        return List.copyOf(notes);
    }

    synchronized double errorFactor() {
        return errorFactor;
    }

    synchronized Quality quality() {
        return notes.isEmpty() ? Quality.EXACT : Quality.APPROXIMATION;
    }
}
