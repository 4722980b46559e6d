package org.statmux.spectral.steady;

import java.util.List;
import java.util.Optional;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.model.MarkovFluid;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;

/** Answers questions about the steady state of a fluid queue. */
public final class SteadyFluid {
    public static final List<Metric> METRICS = List.of(
            Metric.OVERFLOW,
            Metric.LOSS,
            Metric.FULL,
            Metric.MEAN_QUEUE,
            Metric.MEAN_WAITING,
            Metric.MEAN_DELAY,
            Metric.DELAY_QUANTILE,
            Metric.OVERLOAD,
            Metric.DECAY_RATE);

    /** Doubling, which loses no digits, replaces a route that kept fewer than this if it is quick. */
    private static final double FULL_ACCURACY = 1e-10;

    private static final double QUICK_SECONDS = 0.5;
    private static final double PATIENT_SECONDS = 30;

    private static final int LEVELS_PER_QUANTILE = 12;

    private SteadyFluid() {}

    /**
     * Returns how long the answer would take.
     *
     * @throws DeclinedException if there is no steady state, or too many states
     */
    public static Forecast forecast(MarkovFluid arrivals, Link link, Question question) {
        FluidQueue queue = FluidQueue.of(arrivals, link);
        Cost cost = cost(queue, question, route(queue, question));
        cost.requireAffordable(queue);
        return Forecast.of(Quality.EXACT, cost.seconds());
    }

    /**
     * Answers the question.
     *
     * @throws DeclinedException if there is no steady state, or too many states
     */
    public static Answer solve(MarkovFluid arrivals, Link link, Question question, Progress progress) {
        FluidQueue queue = FluidQueue.of(arrivals, link);
        Optional<Route> route = route(queue, question);
        cost(queue, question, route).requireAffordable(queue);
        Answer.Builder answer = Answer.builder(Quality.EXACT);
        if (route.isPresent()) {
            read(queue, question, route.get(), answer, progress);
        }
        for (Point point : question.points()) {
            if (isZero(queue, point)) {
                answer.add(point.has(0));
            }
        }
        if (asksOverload(queue, question)) {
            if (RateDistribution.fits(queue)) {
                answer.add(Point.of(Metric.OVERLOAD)
                        .hasPositive(RateDistribution.of(queue).overload()));
            } else {
                answer.note("There is no overload figure: the sources have too many combinations of rates.");
            }
        }
        if (question.asks(Metric.DECAY_RATE)) {
            addDecayRate(queue, answer, progress);
        }
        return answer.build();
    }

    /** Returns the way to the queue's distribution, unless the question can be answered without it. */
    private static Optional<Route> route(FluidQueue queue, Question question) {
        queue.link().requireSteadyState(queue.meanRate());
        if (queuePoints(queue, question).isEmpty()) {
            return Optional.empty();
        }
        if (!queue.canRise() || !queue.canFall() || queue.link().buffer() == 0) {
            return Optional.of(new FixedLevel.Known(queue));
        }
        Route route = OnOffMix.of(queue)
                .<Route>map(mix -> mix.classes().size() == 1 && !queue.link().hasFiniteBuffer()
                        ? new ProductForm(mix)
                        : new SpectrumRoute(mix, queue.link().buffer()))
                .orElseGet(() -> new DoublingRoute(queue));
        boolean isWasted = route.cost().seconds() > QUICK_SECONDS && NegligibleQueue.holds(queue);
        return Optional.of(isWasted ? new NegligibleQueue(queue) : route);
    }

    private static Cost cost(FluidQueue queue, Question question, Optional<Route> route) {
        Cost cost = route.map(chosen -> cost(chosen, question)).orElse(Cost.NONE);
        if (question.asks(Metric.DECAY_RATE)) {
            cost = cost.plus(DecayRate.cost(queue));
        }
        if (asksOverload(queue, question) && (question.metrics().size() == 1 || RateDistribution.fits(queue))) {
            cost = cost.plus(RateDistribution.cost(queue));
        }
        return cost;
    }

    private static Cost cost(Route route, Question question) {
        int levels = question.points(Metric.OVERFLOW).size()
                + LEVELS_PER_QUANTILE * question.points(Metric.DELAY_QUANTILE).size();
        return route.cost().plus(Cost.of(levels * route.secondsPerLevel(), 0));
    }

    private static void read(
            FluidQueue queue, Question question, Route first, Answer.Builder answer, Progress progress) {
        List<Point> points = queuePoints(queue, question);
        Route route = first;
        Readings readings = Readings.of(queue, points, route.solve(progress), progress);
        if (readings.doubt() > FULL_ACCURACY) {
            Route doubling = new DoublingRoute(queue);
            Cost cost = cost(doubling, question);
            if (cost.isAffordable() && cost.seconds() < (readings.isReportable() ? QUICK_SECONDS : PATIENT_SECONDS)) {
                route = doubling;
                readings = Readings.of(queue, points, route.solve(progress), progress);
            }
        }
        readings.addTo(answer);
        answer.detail("route", new Detail.Text(route.name()));
        if (Double.isFinite(queue.states())) {
            answer.detail("states", queue.states(), Dimension.NUMBER);
        }
    }

    private static void addDecayRate(FluidQueue queue, Answer.Builder answer, Progress progress) {
        Point point = Point.of(Metric.DECAY_RATE);
        if (!queue.canRise()) {
            answer.add(point.has(Double.POSITIVE_INFINITY));
            answer.note("The capacity covers the peak rate, so no queue forms.");
        } else if (!queue.isStable()) {
            answer.add(point.has(0));
            answer.note("At a load of 1 or more, the tail of an infinite buffer does not decay.");
        } else {
            answer.add(point.has(DecayRate.of(queue, progress)));
        }
    }

    private static boolean asksOverload(FluidQueue queue, Question question) {
        return question.asks(Metric.OVERLOAD) && queue.canRise();
    }

    /** Returns the points that take the queue's distribution. */
    private static List<Point> queuePoints(FluidQueue queue, Question question) {
        return question.points().stream()
                .filter(point -> !point.metric().equals(Metric.OVERLOAD)
                        && !point.metric().equals(Metric.DECAY_RATE))
                .filter(point -> METRICS.contains(point.metric()) && !isZero(queue, point))
                .toList();
    }

    /** Returns whether a value is exactly 0, whatever the chain does. */
    private static boolean isZero(FluidQueue queue, Point point) {
        Metric metric = point.metric();
        double buffer = queue.link().buffer();
        if (metric.equals(Metric.DECAY_RATE) || (metric.equals(Metric.FULL) && buffer == 0)) {
            return false;
        }
        if (!queue.canRise()) {
            return true;
        }
        if (metric.equals(Metric.LOSS) || metric.equals(Metric.FULL)) {
            return !queue.link().hasFiniteBuffer();
        }
        return !metric.equals(Metric.OVERLOAD) && point.level().orElse(0) >= buffer;
    }
}
