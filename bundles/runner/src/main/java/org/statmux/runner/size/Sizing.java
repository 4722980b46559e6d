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
import org.statmux.runner.solve.Solving;

/** One search, with one method. */
public final class Sizing {
    private static final double TOLERANCE = 1e-7;
    private static final double NOISY_TOLERANCE = 2e-3;

    /** Each trial of a network is costly, and its approximation is shown to four digits. */
    private static final double ROUGH_TOLERANCE = 1e-4;

    static final double FIRST_STRIDE = 0.15;

    /** Where a walk over a span crossed the targets; the span counts steps of this size. */
    private record Walk(Span span, double step, boolean noisy, Boundary.Crossing crossing) {
        double meets() {
            return step * crossing.meets().orElse(Double.POSITIVE_INFINITY);
        }

        OptionalDouble misses() {
            return crossing.misses().stream().map(steps -> steps * step).findFirst();
        }
    }

    private final Method method;
    private final Unknown unknown;
    private final Trials trials;
    private final Conclusion conclusion;

    /** Prepares a search, whose answer is also checked against the requirements. */
    public Sizing(
            Method method,
            Unknown unknown,
            List<Target> requirements,
            double patience,
            Optional<SamplingPlan> plan,
            Progress progress) {
        this.method = method;
        this.unknown = unknown;
        this.trials = new Trials(method, unknown, requirements, patience, plan, progress);
        this.conclusion = new Conclusion(unknown, trials);
    }

    /** Searches; if it is cancelled on the way, it says how far it has come. */
    public Sized search() {
        try {
            return new Foregone(unknown)
                    .answer()
                    .orElseGet(() -> unknown.isBesideThePoint()
                            ? Conclusion.besideThePoint(unknown, trials.asStated())
                            : conclude(walk()));
        } catch (CancellationException cancelled) {
            return Conclusion.interrupted(unknown, trials.answered(), "");
        }
    }

    /** Fits the span to the method: whole cells for a buffer, and its own steps for a capacity. */
    private Walk walk() {
        Span span = unknown.span();
        if (!unknown.isCapacity()) {
            return walk(unknown.isWholeBuffer(trials.at(span.start())) ? span.inWholeNumbers() : span, 1);
        }
        OptionalDouble step = Solving.capacityStep(method, unknown.scenario());
        return step.isPresent()
                ? walk(span.inSteps(step.getAsDouble()), step.getAsDouble())
                : orInUndeclaredSteps(walk(span, 1));
    }

    private Walk walk(Span span, double step) {
        trials.at(span.start() * step);
        boolean noisy = trials.areNoisy();
        Boundary boundary = boundary(
                span,
                step,
                Check::tested,
                noisy
                        ? NOISY_TOLERANCE
                        : unknown.scenario().isNetwork() && trials.areApproximate() ? ROUGH_TOLERANCE : TOLERANCE);
        Boundary.Crossing crossing = boundary.from(span.start(), FIRST_STRIDE);
        if (crossing.meets().isEmpty() && unknown.mayDip()) {
            OptionalDouble dip = Dip.of(span, value -> trials.excess(value, Check::tested));
            if (dip.isPresent() && trials.excess(dip.getAsDouble(), Check::tested) <= 0) {
                crossing = boundary.from(dip.getAsDouble(), FIRST_STRIDE);
            }
        }
        boolean mayMeetAgain =
                !noisy && !unknown.isBuffer() && !unknown.scenario().isNetwork() && trials.areApproximate();
        return new Walk(span, step, noisy, mayMeetAgain ? boundary.furthest(crossing) : crossing);
    }

    /**
     * A method built for 1.0 cannot declare a step. So a walk that ends at a refusal is repeated on the multiples of the
     * smallest rate, and that one counts if the method answers any of them below where the first ended.
     */
    private Walk orInUndeclaredSteps(Walk plain) {
        OptionalDouble rate = unknown.rateQuantum();
        if (rate.isEmpty()
                || plain.misses().stream().noneMatch(capacity -> trials.at(capacity) instanceof Finding.Unanswered)) {
            return plain;
        }
        Walk stepped = walk(plain.span().inSteps(rate.getAsDouble()), rate.getAsDouble());
        boolean goesFurther =
                trials.answered().keySet().stream().anyMatch(capacity -> capacity < plain.meets() - stepped.step() / 2);
        return goesFurther && stepped.meets() <= plain.meets() ? stepped : plain;
    }

    private Sized conclude(Walk walk) {
        if (walk.crossing().meets().isEmpty()) {
            return conclusion.notFound(
                    walk.span().start() * walk.step(), walk.misses().orElseThrow());
        }
        double found = walk.span().whole() || walk.noisy() ? walk.meets() : settled(walk.meets());
        Value value = Point.of(unknown.goal().metric()).has(found);
        if (trials.areNoisy()) {
            double steps = walk.span().whole() ? walk.crossing().meets().getAsDouble() : found;
            double other = walk.step()
                    * boundary(walk.span(), walk.step(), Check::favourable, NOISY_TOLERANCE)
                            .from(steps, 0.01)
                            .meets()
                            .orElse(steps);
            value = value.withConfidence(Math.min(found, other), Math.max(found, other));
        }
        return conclusion.found(value, walk.misses());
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

    private Boundary boundary(Span span, double step, ToDoubleFunction<Check> end, double tolerance) {
        return new Boundary(span, steps -> trials.excess(steps * step, end), tolerance);
    }
}
