package org.statmux.spectral.steady;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.statmux.api.Progress;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.spectral.chain.FluidQueue;
import org.statmux.spectral.steady.queue.QueueDistribution;
import org.statmux.spectral.steady.queue.SteadyState;

/**
 * The values read off a queue's distribution, with the doubt that a second computation of it leaves.
 *
 * @param sensitivity the relative change in the values that the last bit of the load makes
 */
record CheckedValues(List<Reading> readings, double sensitivity) {
    /** The widest relative gap between two computations at which a value is still reported. */
    private static final double REPORTABLE = 1e-7;

    /** The relative uncertainty in the inputs' effect beyond which no value is reported, even with a note. */
    private static final double MEANINGLESS = 1e-3;

    /** How many such gaps the true value is taken to lie within. */
    private static final double BOUND_MARGIN = 1000;

    /** An upper bound says something only if it is small. */
    private static final double USEFUL_BOUND = 1e-9;

    record Reading(Point point, boolean isIncidental, double value, double gap) {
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

    /** Reads the points off one computation of the steady state, or off two. */
    static CheckedValues of(QueuePoints demand, List<SteadyState> computations, Progress progress) {
        List<MetricReader> readers = computations.stream()
                .map(computation -> new MetricReader(demand.queue(), demand.substreams(), computation))
                .toList();
        Map<Point, Reading> known = new HashMap<>();
        List<Reading> readings = new ArrayList<>();
        for (Point point : demand.points()) {
            progress.checkCancelled();
            Reading reading = known.computeIfAbsent(demand.standIn(point), same -> read(same, readers));
            readings.add(new Reading(point, demand.question().isIncidental(point), reading.value(), reading.gap()));
        }
        return new CheckedValues(
                readings, sensitivity(demand.queue(), computations.get(0).total()));
    }

    /** A class's delay is a difference even on a route that otherwise loses no digits. */
    private static Reading read(Point point, List<MetricReader> readers) {
        double value = readers.get(0).value(point);
        MetricReader last = readers.get(readers.size() - 1);
        double gap = readers.size() > 1 ? Math.abs(value - last.value(point)) : 0;
        if (readers.size() > 1 || point.trafficClass().isPresent()) {
            gap += last.granularity(point, value);
        }
        return new Reading(point, false, value, gap);
    }

    /** The queue's length goes as 1/|1 - load| until the buffer stops it, and then as 1/loss. */
    private static double sensitivity(FluidQueue queue, QueueDistribution distribution) {
        double margin = Math.max(Math.abs(queue.link().capacity() - queue.meanRate()), distribution.lostRate());
        return queue.canRise() && queue.canFall() ? Math.ulp(queue.meanRate()) / margin : 0;
    }

    /** Returns the largest relative gap between the computations, among the values that must be given. */
    double doubt() {
        return readings.stream()
                .filter(reading -> !reading.isIncidental())
                .mapToDouble(Reading::doubt)
                .max()
                .orElse(0);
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
                if (!reading.isIncidental()) {
                    withhold(reading, answer);
                }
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
        String name = metric.name() + (reading.point().trafficClass().isPresent() ? " by class" : "");
        double bound = Math.abs(reading.value()) + BOUND_MARGIN * reading.gap();
        if (metric.dimension() == Dimension.PROBABILITY && bound < USEFUL_BOUND) {
            answer.add(reading.point().isAtMost(bound));
            answer.note("Rounding took the digits of a very small " + name + ", so an upper bound is given.");
        } else {
            answer.note("Rounding took the digits of " + name + ", so it is left out.");
        }
    }
}
