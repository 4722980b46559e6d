package org.statmux.runner.size;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.statmux.api.Progress;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.SamplingPlan;
import org.statmux.api.queue.Value;
import org.statmux.runner.catalog.Method;
import org.statmux.runner.result.Check;
import org.statmux.runner.result.Finding;
import org.statmux.runner.scenario.Target;

/** One search, with one method. */
public final class Sizing {
    private static final double TOLERANCE = 1e-7;
    private static final double NOISY_TOLERANCE = 2e-3;
    static final double FIRST_STRIDE = 0.15;

    private final Unknown unknown;
    private final Trials trials;
    private final Conclusion conclusion;

    /** The size of one step of the span: 1, unless the capacity must be a multiple of a rate. */
    private double scale = 1;

    /** Prepares a search, whose answer is also checked against the requirements. */
    public Sizing(
            Method method,
            Unknown unknown,
            List<Target> requirements,
            double patience,
            Optional<SamplingPlan> plan,
            Progress progress) {
        this.unknown = unknown;
        this.trials = new Trials(method, unknown, requirements, patience, plan, progress);
        this.conclusion = new Conclusion(unknown, trials);
    }

    /** Searches; if it is cancelled on the way, it says how far it has come. */
    public Sized search() {
        try {
            return Conclusion.foregone(unknown).orElseGet(() -> search(span()));
        } catch (CancellationException cancelled) {
            return Conclusion.interrupted(unknown, trials.answered(), "");
        }
    }

    private Sized search(Span span) {
        boolean noisy = trials.areNoisy();
        Boundary boundary = boundary(span, Check::tested, noisy ? NOISY_TOLERANCE : TOLERANCE);
        Boundary.Crossing crossing = boundary.from(span.start(), FIRST_STRIDE);
        if (!noisy && !unknown.isBuffer() && trials.areApproximate()) {
            crossing = boundary.furthest(crossing);
        }
        OptionalDouble missing =
                crossing.misses().stream().map(step -> step * scale).findFirst();
        if (crossing.meets().isEmpty()) {
            return conclusion.notFound(missing.orElseThrow());
        }
        double found = span.whole() || noisy
                ? crossing.meets().getAsDouble()
                : settled(crossing.meets().getAsDouble());
        Value value = Point.of(unknown.goal().metric()).has(found * scale);
        if (trials.areNoisy()) {
            double other = boundary(span, Check::favourable, NOISY_TOLERANCE)
                    .from(found, 0.01)
                    .meets()
                    .orElse(found);
            value = value.withConfidence(Math.min(found, other) * scale, Math.max(found, other) * scale);
        }
        return conclusion.found(value, missing);
    }

    /** An answer often jumps where the capacity passes the peak or a number of sources' rate; that rate is then the value. */
    private double settled(double found) {
        double quantum = unknown.rateQuantum().orElse(Double.NaN);
        return DoubleStream.of(unknown.scenario().mix().peakRate(), Math.rint(found / quantum) * quantum)
                .filter(rate -> unknown.isCapacity() && rate < found && rate >= found * (1 - TOLERANCE))
                .filter(rate -> trials.excess(rate, Check::tested) <= 0)
                .findFirst()
                .orElse(found);
    }

    private Boundary boundary(Span span, ToDoubleFunction<Check> end, double tolerance) {
        return new Boundary(span, step -> trials.excess(step * scale, end), tolerance);
    }

    /** Fits the span to the method: whole cells for a buffer, and multiples of a rate if it takes no other capacity. */
    private Span span() {
        Span span = unknown.span();
        Finding first = trials.at(span.start());
        if (unknown.isWholeBuffer(first)) {
            return span.inWholeNumbers();
        }
        OptionalDouble quantum = unknown.rateQuantum();
        if (unknown.isCapacity() && quantum.isPresent()) {
            double rate = quantum.getAsDouble();
            double multiple = Math.ceil(span.start() / rate);
            boolean onMultiple = Math.abs(span.start() / rate - Math.rint(span.start() / rate)) < 1e-9;
            if ((first instanceof Finding.Unanswered || onMultiple)
                    && trials.at(multiple * rate) instanceof Finding.Answered
                    && trials.at((multiple + 0.37) * rate) instanceof Finding.Unanswered) {
                scale = rate;
                return new Span(multiple, 1, Math.ceil(span.most() / rate), true, true);
            }
        }
        return span;
    }
}
