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
import org.statmux.numerics.budget.Budget;
import org.statmux.numerics.budget.Cost;
import org.statmux.numerics.scalar.Digits;
import org.statmux.spectral.chain.FluidQueue;
import org.statmux.spectral.steady.doubling.DoublingRoute;
import org.statmux.spectral.steady.modes.OnOffMix;
import org.statmux.spectral.steady.modes.ProductForm;
import org.statmux.spectral.steady.modes.SpectrumRoute;
import org.statmux.spectral.steady.queue.SteadyRoute;
import org.statmux.spectral.steady.rate.FixedLevel;
import org.statmux.spectral.steady.rate.NegligibleQueue;
import org.statmux.spectral.steady.rate.RateDistribution;

/**
 * The steady state of a fluid queue, D·P′(x) = M·P(x) for the drifts D and the generator M (Ren and Kobayashi 1995,
 * eq. 11). It picks the route, and reads the metrics off it.
 */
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

    private SteadyFluid() {}

    /**
     * Returns how long the answer would take.
     *
     * @throws DeclinedException if there is no steady state, or too many states
     */
    public static Forecast forecast(MarkovFluid arrivals, Link link, Question question) {
        QueuePoints demand = QueuePoints.of(arrivals, link, question);
        return Forecast.of(Quality.EXACT, checkedCost(demand, route(demand)).seconds());
    }

    /**
     * Answers the question.
     *
     * @throws DeclinedException if there is no steady state, or too many states
     */
    public static Answer solve(MarkovFluid arrivals, Link link, Question question, Progress progress) {
        QueuePoints demand = QueuePoints.of(arrivals, link, question);
        FluidQueue queue = demand.queue();
        Optional<SteadyRoute> route = route(demand);
        checkedCost(demand, route);
        Answer.Builder answer = Answer.builder(Quality.EXACT);
        if (route.isPresent()) {
            read(demand, route.get(), answer, progress);
        }
        demand.zeros().forEach(point -> answer.add(point.has(0)));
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
    private static Optional<SteadyRoute> route(QueuePoints demand) {
        FluidQueue queue = demand.queue();
        queue.link().requireSteadyState(queue.meanRate());
        if (demand.points().isEmpty()) {
            return Optional.empty();
        }
        if (!queue.canRise() || !queue.canFall() || queue.link().buffer() == 0) {
            return Optional.of(new FixedLevel(queue));
        }
        SteadyRoute route = OnOffMix.of(queue)
                .<SteadyRoute>map(
                        mix -> mix.classes().size() == 1 && !queue.link().hasFiniteBuffer()
                                ? new ProductForm(mix)
                                : new SpectrumRoute(mix, queue.link().buffer()))
                .orElseGet(() -> new DoublingRoute(queue));
        boolean isWasted = route.cost().seconds() > QUICK_SECONDS && NegligibleQueue.holds(queue);
        return Optional.of(isWasted ? new NegligibleQueue(queue) : route);
    }

    private static Cost checkedCost(QueuePoints demand, Optional<SteadyRoute> route) {
        FluidQueue queue = demand.queue();
        Question question = demand.question();
        Cost cost = route.map(chosen -> demand.trimmedFor(chosen).cost(chosen)).orElse(Cost.NONE);
        if (question.asks(Metric.DECAY_RATE)) {
            cost = cost.then(DecayRate.cost(queue));
        }
        if (asksOverload(queue, question) && (question.metrics().size() == 1 || RateDistribution.fits(queue))) {
            cost = cost.then(RateDistribution.cost(queue));
        }
        Budget.require(
                cost,
                () -> "the sources' " + Digits.count(queue.states()) + " joint states",
                "use fewer sources, classes or phases");
        return cost;
    }

    private static void read(QueuePoints demand, SteadyRoute first, Answer.Builder answer, Progress progress) {
        FluidQueue queue = demand.queue();
        SteadyRoute route = first;
        CheckedValues readings = CheckedValues.of(demand.trimmedFor(route), route.solve(progress), progress);
        if (readings.doubt() > FULL_ACCURACY) {
            SteadyRoute doubling = new DoublingRoute(queue);
            double seconds = Budget.secondsIfAllowed(demand.essential().cost(doubling));
            if (seconds < (readings.isReportable() ? QUICK_SECONDS : PATIENT_SECONDS)) {
                route = doubling;
                readings = CheckedValues.of(demand.trimmedFor(route), route.solve(progress), progress);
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
}
