package org.statmux.numerics.laplace;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.statmux.numerics.laplace.ContourPlanner.Batch;
import org.statmux.numerics.laplace.ContourPlanner.Wish;
import org.statmux.numerics.laplace.Transform.Sample;

/**
 * Inverts Laplace transforms by the Fourier-series method (Abate and Whitt 1992), on all cores:
 *
 * <pre>f(t) ≈ exp(c·t)/T · Re(F(c)/2 + Σ_{k≥1} F(c + iπk/T)·exp(iπk·t/T))</pre>
 *
 * <p>A value has three errors, and each is estimated. Truncation falls as terms are added. Aliasing and rounding depend on the
 * contour, so a value that they spoil is found again on one that is fitted to it. That gives tiny values their relative
 * accuracy, unless the function was far larger at an earlier time; the absolute error is then about 1e-13 of that.
 */
public final class Inversion {
    /** The terms that a contour starts with; they grow in steps of a half and a third. */
    private static final int FIRST_TERMS = 32;

    /** The points that a contour usually takes, with its share of second attempts. */
    private static final int USUAL_TERMS = 100;

    /** An error that is small enough for any value. */
    private static final double NEGLIGIBLE = 1e-302;

    /** Beyond so many terms the series is near a kink, and further digits come slowly. */
    private static final int PATIENCE = 512;

    /** A value that is still unresolved by then is pursued no further if it is known to be less than this. */
    private static final double REMOTE = 1e-30;

    private static final int FITTING_ROUNDS = 2;

    /** The logarithm of how far a value typically lies below its ceiling. */
    private static final double LOG_SLACK = Math.log(1000);

    /**
     * How hard to try.
     *
     * @param aim the relative error to aim for
     * @param enough the relative error that will do where terms converge slowly
     * @param mostTerms the most terms on one contour
     */
    public record Effort(double aim, double enough, int mostTerms) {}

    /** An estimate with the part of its error that more terms cannot lessen. */
    private record Attempt(Estimate estimate, double floor) {
        Attempt or(Attempt other) {
            return new Attempt(estimate.or(other.estimate), Math.min(floor, other.floor));
        }
    }

    private final Transform transform;
    private final Effort effort;
    private final RealAxis axis;
    private final ContourPlanner planner;

    public Inversion(Transform transform, Effort effort) {
        this.transform = transform;
        this.effort = effort;
        this.axis = new RealAxis(transform);
        this.planner = new ContourPlanner(transform, axis, effort.aim());
    }

    /** Returns about how many points a transform is evaluated at for these times, which are above 0 and rising. */
    public static int usualEvaluations(List<Double> times) {
        int evaluations = 0;
        double served = 0;
        for (double time : times) {
            if (time > served) {
                evaluations += USUAL_TERMS;
                served = time * ContourPlanner.SPAN;
            }
        }
        return evaluations;
    }

    /** Returns the time since a function set in, but not so little that its transform would underflow on a contour for it. */
    static double elapsed(double time, double onset) {
        return Math.max(time - onset, time / 30);
    }

    /** Returns an estimate for each target, in their order. */
    public List<Estimate> invert(List<Target> targets) {
        List<Target> distinct = targets.stream().distinct().toList();
        Map<Target, Attempt> best = new ConcurrentHashMap<>();
        List<Batch> batches = planner.usual(distinct);
        for (int round = 0; !batches.isEmpty(); round++) {
            batches.parallelStream().forEach(batch -> sum(batch, best));
            batches = round < FITTING_ROUNDS ? planner.fitted(wishes(distinct, best)) : List.of();
        }
        return targets.stream()
                .map(target -> Objects.requireNonNull(best.get(target)).estimate())
                .toList();
    }

    private List<Wish> wishes(List<Target> targets, Map<Target, Attempt> best) {
        List<Wish> wishes = new ArrayList<>();
        for (Target target : targets) {
            Attempt attempt = Objects.requireNonNull(best.get(target));
            Estimate estimate = attempt.estimate();
            // Another contour helps only if aliasing and rounding are a good part of the error.
            if (attempt.floor() <= Math.max(effort.aim() * estimate.value() + NEGLIGIBLE, estimate.error() / 10)) {
                continue;
            }
            double logCeiling = axis.logCeiling(target.function(), target.time());
            if (logCeiling < Math.log(NEGLIGIBLE)) {
                best.put(target, new Attempt(new Estimate(0, NEGLIGIBLE), 0));
                continue;
            }
            double logSize = estimate.isWithin(0.5)
                    ? Math.log(estimate.value())
                    : Math.min(logCeiling, Math.log(estimate.error())) - LOG_SLACK;
            wishes.add(new Wish(target, logSize + Math.log(effort.aim() / 2), Math.log(attempt.floor())));
        }
        return wishes;
    }

    /** Adds terms until each target of a batch has settled as far as its contour allows. */
    private void sum(Batch batch, Map<Target, Attempt> best) {
        Contour contour = batch.contour();
        Map<Integer, FourierSeries> series = new HashMap<>();
        List<Target> open = batch.targets();
        int count = 0;
        while (!open.isEmpty()) {
            int next = count == 0 ? FIRST_TERMS : Integer.bitCount(count) == 1 ? count * 3 / 2 : count * 4 / 3;
            extend(series, contour, open, count, next);
            count = next;
            double share = count > PATIENCE ? effort.enough() : effort.aim();
            List<Target> unsettled = new ArrayList<>();
            Map<List<Double>, Taper> tapers = new HashMap<>();
            for (Target target : open) {
                double elapsed = elapsed(target.time(), transform.onset(target.function()));
                Taper taper = tapers.computeIfAbsent(
                        List.of(target.time(), elapsed), key -> new Taper(contour, target.time(), elapsed));
                FourierSeries.Sum sum =
                        Objects.requireNonNull(series.get(target.function())).at(target.time(), taper);
                double floor = sum.rounding() + aliasing(contour, target, sum.value());
                double error = floor + sum.truncation();
                if (!Double.isFinite(sum.value() + error)) {
                    best.putIfAbsent(target, new Attempt(Estimate.UNKNOWN, Double.POSITIVE_INFINITY));
                    continue;
                }
                // The last sum is not always the best: noise may grow along the contour.
                best.merge(target, new Attempt(new Estimate(sum.value(), error), floor), Attempt::or);
                boolean isLostCause = count > PATIENCE && sum.value() < error && error < REMOTE;
                if (sum.truncation() > Math.max(share * sum.value(), floor) + NEGLIGIBLE
                        && count < effort.mostTerms()
                        && !isLostCause) {
                    unsettled.add(target);
                }
            }
            open = unsettled;
        }
    }

    private void extend(Map<Integer, FourierSeries> series, Contour contour, List<Target> open, int from, int to) {
        int[] functions = open.stream().mapToInt(Target::function).distinct().toArray();
        double earliest = open.stream().mapToDouble(Target::time).min().orElseThrow();
        List<List<Sample>> samples = IntStream.range(from, to)
                .parallel()
                .mapToObj(k -> transform.at(contour.point(k), functions))
                .toList();
        for (int i = 0; i < functions.length; i++) {
            Sample first = samples.get(0).get(i);
            FourierSeries own = series.computeIfAbsent(
                    functions[i],
                    function -> new FourierSeries(
                            contour, first, transform.onset(function), earliest, transform.jumps(function)));
            for (List<Sample> atPoint : samples) {
                own.add(atPoint.get(i));
            }
        }
    }

    private double aliasing(Contour contour, Target target, double value) {
        double later = contour.alias(target.time());
        double rough = Math.exp(contour.logAliasWeight() + axis.logRoughCeiling(target.function(), later));
        return rough < effort.aim() * value / 2
                ? rough
                : Math.exp(axis.logAliasing(target.function(), target.time(), contour));
    }
}
