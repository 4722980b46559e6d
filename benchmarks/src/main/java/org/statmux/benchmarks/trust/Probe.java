package org.statmux.benchmarks.trust;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Value;
import org.statmux.formats.input.Request;
import org.statmux.runner.result.Result;

/**
 * A link and its sources, with the level at which an exact method's overflow is 1e-6.
 *
 * @param scenario the link and the sources, as text
 * @param level that level
 */
record Probe(String scenario, double level) {
    private static final double RARE = 1e-6;
    private static final double SECONDS = 120;
    private static final int MOST_STEPS = 30;

    /** Finds the level, or nothing if even an empty buffer overflows about that rarely. */
    static Optional<Probe> of(String scenario, String exact) {
        Probe probe = new Probe(scenario, 0);
        if (probe.value(exact, Metric.OVERFLOW).orElse(0) < 10 * RARE) {
            return Optional.empty();
        }
        double decay = probe.value(exact, Metric.DECAY_RATE).orElseThrow();
        double level = 0;
        // Half steps settle where whole ones would swing about the level.
        for (int step = 0; step < MOST_STEPS; step++) {
            double excess = Math.log(
                    new Probe(scenario, level).value(exact, Metric.OVERFLOW).orElseThrow() / RARE);
            if (Math.abs(excess) < (exact.equals("fluid") ? 1e-3 : Math.max(0.1, decay))) {
                break;
            }
            level = Math.max(level / 2, level + excess / decay / (step < 3 ? 1 : 2));
        }
        return Optional.of(new Probe(scenario, exact.equals("fluid") ? level : Math.ceil(level)));
    }

    /** Asks for overflow at the level, or for loss with a buffer of that size. */
    Request request(String method, Metric metric) {
        String extent = metric.equals(Metric.LOSS) ? "link.buffer=" + level : "levels=[" + level + "]";
        return Runs.request(scenario, method).withOverrides(List.of(extent, "metrics=[" + metric.name() + "]"));
    }

    OptionalDouble value(String method, Metric metric) {
        return valueOf(request(method, metric));
    }

    /** Returns the first value that a request gives, if it is answered. */
    static OptionalDouble valueOf(Request request) {
        return Runs.job(request, SECONDS).stream()
                .map(Result::values)
                .flatMap(List::stream)
                .mapToDouble(Value::value)
                .findFirst();
    }
}
