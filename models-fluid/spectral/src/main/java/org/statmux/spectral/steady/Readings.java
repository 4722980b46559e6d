package org.statmux.spectral.steady;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.statmux.api.Progress;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.numerics.scalar.Roots;

/** The values read off a queue's distribution, with the doubt that a second computation of it leaves. */
final class Readings {
    /** The widest relative gap between two computations at which a value is still reported. */
    private static final double REPORTABLE = 1e-7;

    /** The relative uncertainty in the inputs' effect beyond which no value is reported, even with a note. */
    private static final double MEANINGLESS = 1e-3;

    /** How many such gaps the true value is taken to lie within. */
    private static final double BOUND_MARGIN = 1000;

    /** An upper bound says something only if it is small. */
    private static final double USEFUL_BOUND = 1e-9;

    private record Reading(Point point, double value, double gap) {
        double doubt() {
            if (!Double.isFinite(value + gap)) {
                return Double.POSITIVE_INFINITY;
            }
            if (Math.abs(value) + gap < Point.SMALLEST) {
                return 0;
            }
            double above = point.metric().dimension() == Dimension.PROBABILITY ? value - 1 : 0;
            return value > 0 ? Math.max(gap / value, above) : Double.POSITIVE_INFINITY;
        }
    }

    private final List<Reading> readings;

    /** The relative change in the values that the last bit of the load makes. */
    private final double sensitivity;

    private Readings(List<Reading> readings, double sensitivity) {
        this.readings = readings;
        this.sensitivity = sensitivity;
    }

    /** Reads the points off one distribution, or off two computations of it. */
    static Readings of(FluidQueue queue, List<Point> points, List<QueueDistribution> computations, Progress progress) {
        List<Reading> readings = new ArrayList<>();
        for (Point point : points) {
            progress.checkCancelled();
            double value = read(queue, point, computations.get(0));
            double gap = 0;
            if (computations.size() > 1) {
                QueueDistribution second = computations.get(1);
                gap = Math.abs(value - read(queue, point, second)) + granularity(queue, point, second, value);
            }
            readings.add(new Reading(point, value, gap));
        }
        return new Readings(readings, sensitivity(queue, computations.get(0)));
    }

    /** The queue's length goes as 1/|1 - load| until the buffer stops it, and then as 1/loss. */
    private static double sensitivity(FluidQueue queue, QueueDistribution distribution) {
        double margin = Math.max(Math.abs(queue.link().capacity() - queue.meanRate()), distribution.lostRate());
        return queue.canRise() && queue.canFall() ? Math.ulp(queue.meanRate()) / margin : 0;
    }

    /** What is no tail itself is taken to cancel as much as P(Q &gt; 0) does. */
    private static double granularity(FluidQueue queue, Point point, QueueDistribution distribution, double value) {
        if (point.metric().equals(Metric.OVERFLOW) || point.metric().equals(Metric.FULL)) {
            return distribution.granularity(point.level().orElse(queue.link().buffer()));
        }
        return value == 0
                ? 0
                : Math.abs(value)
                        * (distribution.granularity(0) / Math.max(Math.abs(distribution.tail(0)), Double.MIN_NORMAL));
    }

    /** Returns the largest relative gap between the computations. */
    double doubt() {
        return readings.stream().mapToDouble(Reading::doubt).max().orElse(0);
    }

    boolean isReportable() {
        return doubt() <= REPORTABLE;
    }

    void addTo(Answer.Builder answer) {
        if (sensitivity > MEANINGLESS) {
            answer.note(
                    "The queue is left out: with so large a buffer at a load of 1, rounding in the load decides it.");
            return;
        }
        if (sensitivity > REPORTABLE) {
            answer.note("The load is so close to 1 that rounding in it leaves the values about "
                    + (int) -Math.log10(sensitivity) + " digits.");
        }
        double lastOverflow = 1;
        for (Reading reading : readings) {
            Point point = reading.point();
            double value = Math.max(0, reading.value());
            if (reading.doubt() > REPORTABLE) {
                withhold(reading, answer);
            } else if (point.metric().equals(Metric.OVERFLOW)) {
                // Levels come in rising order, and rounding must not make overflow rise with them.
                lastOverflow = Math.min(lastOverflow, value);
                answer.add(point.hasPositive(lastOverflow));
            } else if (point.metric().equals(Metric.DELAY_QUANTILE)) {
                answer.add(point.has(value));
            } else {
                answer.add(point.hasPositive(
                        point.metric().dimension() == Dimension.PROBABILITY ? Math.min(1, value) : value));
            }
        }
    }

    private static void withhold(Reading reading, Answer.Builder answer) {
        Metric metric = reading.point().metric();
        double bound = Math.abs(reading.value()) + BOUND_MARGIN * reading.gap();
        if (metric.dimension() == Dimension.PROBABILITY && bound < USEFUL_BOUND) {
            answer.add(reading.point().isAtMost(bound));
            answer.note("Rounding took the digits of a very small " + metric.name() + ", so an upper bound is given.");
        } else {
            answer.note("Rounding took the digits of " + metric.name() + ", so it is left out.");
        }
    }

    private static double read(FluidQueue queue, Point point, QueueDistribution distribution) {
        Metric metric = point.metric();
        if (metric.equals(Metric.OVERFLOW)) {
            return distribution.tail(point.level().orElseThrow());
        }
        if (metric.equals(Metric.LOSS)) {
            return distribution.lostRate() / queue.meanRate();
        }
        if (metric.equals(Metric.FULL)) {
            return distribution.tail(queue.link().buffer());
        }
        if (metric.equals(Metric.MEAN_DELAY)) {
            return distribution.mean() / distribution.carriedRate();
        }
        if (metric.equals(Metric.DELAY_QUANTILE)) {
            return delayQuantile(queue.link(), point.quantile().orElseThrow(), distribution);
        }
        // No fluid is ever in service, so mean-waiting is mean-queue.
        return distribution.mean();
    }

    /** The share of carried fluid that waits longer than d is P(Q &gt; C·d)·C / carried rate. */
    private static double delayQuantile(Link link, double quantile, QueueDistribution distribution) {
        double target = (1 - quantile) * distribution.carriedRate() / link.capacity();
        double busy = distribution.tail(0);
        if (!Double.isFinite(busy + target + distribution.mean())) {
            return Double.NaN;
        }
        if (busy <= target) {
            return 0;
        }
        double buffer = link.buffer();
        if (link.hasFiniteBuffer() && distribution.tail(buffer) >= target) {
            return buffer / link.capacity();
        }
        DoubleUnaryOperator shortfall = level -> target - distribution.tail(Math.min(level, buffer));
        return Math.min(buffer, Roots.ofRising(shortfall, Math.abs(distribution.mean() / busy))) / link.capacity();
    }
}
