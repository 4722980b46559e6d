package org.statmux.asymptotic;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.statmux.api.Description;
import org.statmux.api.Feature;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.QueueSolver;
import org.statmux.api.input.Parameters;
import org.statmux.api.model.TrafficDescriptors;
import org.statmux.api.model.TrafficDescriptors.DescribedClass;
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

/** Approximates the queue's tail by one exponential, at a cost that does not grow with the number of sources. */
@Component
public final class AsymptoticSolver implements QueueSolver<TrafficDescriptors> {
    private static final int MAX_STATES = 2000;

    /** Up to this size, a forecast finds the exact eigenvalue to measure an order against. */
    private static final int FEW_STATES = 16;

    private static final double OPERATIONS_PER_CUBED_STATE = 50;
    private static final int INNER_SEARCH_STEPS = 20;

    @Override
    public Description description() {
        return Description.of(
                        "asymptotic", "One exponential for the queue's tail, and each class's share of the capacity")
                .withParameters(Order.PARAMETER)
                .withMetrics(Metric.OVERFLOW, Metric.LOSS, Metric.DECAY_RATE)
                .withFeatures(Feature.FLUID_SERVICE)
                .withCitation("Lee and Mark 1997")
                .withPriority(10);
    }

    @Override
    public Class<TrafficDescriptors> accepts() {
        return TrafficDescriptors.class;
    }

    @Override
    public Forecast forecast(TrafficDescriptors arrivals, Link link, Question question, Parameters options) {
        Order order = Order.of(options);
        if (!buildsQueue(arrivals, link, order)) {
            return new Forecast(Quality.APPROXIMATION, 1, 0);
        }
        boolean isSmall = arrivals.classes().stream().allMatch(c -> Asymptote.states(c) <= FEW_STATES);
        Order limit = new Order(order.terms(), false);
        Asymptote exact = Asymptote.of(
                arrivals, link.capacity(), isSmall && !hasPeriodic(arrivals) ? Order.FINITE : limit, Progress.NONE);
        Asymptote tail = order.usesChains() ? exact : Asymptote.of(arrivals, link.capacity(), order, Progress.NONE);
        return new Caveats(arrivals, link, question, order, tail)
                .forecast(exact.decayRate(), order.usesChains() ? secondsForChains(arrivals) : 0);
    }

    @Override
    public Answer solve(
            TrafficDescriptors arrivals, Link link, Question question, Parameters options, Progress progress) {
        Order order = Order.of(options);
        Answer.Builder answer = Answer.builder(Quality.APPROXIMATION);
        if (!buildsQueue(arrivals, link, order)) {
            question.points(Metric.OVERFLOW).forEach(point -> answer.add(point.has(0)));
            question.points(Metric.LOSS).forEach(point -> answer.add(point.has(0)));
            question.points(Metric.DECAY_RATE).forEach(point -> answer.add(point.has(Double.POSITIVE_INFINITY)));
            return answer.note("The capacity covers the sum of the peak rates, so no queue forms.")
                    .build();
        }
        Asymptote tail = Asymptote.of(arrivals, link.capacity(), order, progress);
        for (Point point : question.points(Metric.OVERFLOW)) {
            answer.add(point.hasLog(tail.logOverflow(point.level().orElseThrow())));
        }
        for (Point point : question.points(Metric.LOSS)) {
            answer.add(
                    link.hasFiniteBuffer()
                            ? point.hasLog(tail.logOverflow(link.buffer())).asTail()
                            : point.has(0));
        }
        question.points(Metric.DECAY_RATE).forEach(point -> answer.add(point.has(tail.decayRate())));
        if (tail.logCoefficient() > Math.log(Point.SMALLEST)) {
            answer.detail("coefficient", Math.exp(tail.logCoefficient()), Dimension.NUMBER);
        }
        List<Detail> classes = IntStream.range(0, arrivals.classes().size())
                .mapToObj(k ->
                        describe(arrivals.classes().get(k), tail.capacities().get(k), link))
                .toList();
        answer.detail("classes", new Detail.Sequence(classes));
        new Caveats(arrivals, link, question, order, tail).notes().forEach(answer::note);
        return answer.build();
    }

    /** Returns whether the rate can exceed the capacity, after declining what the method cannot take. */
    private static boolean buildsQueue(TrafficDescriptors arrivals, Link link, Order order) {
        link.requireSteadyState(arrivals.meanRate());
        if (link.drift(arrivals.peakRate()) <= 0) {
            return false;
        }
        if (link.drift(arrivals.meanRate()) >= 0) {
            throw new DeclinedException(String.format(
                    Locale.ROOT,
                    "the load is %.3g, and the tail of an infinite buffer exists only at a load below 1",
                    arrivals.meanRate() / link.capacity()));
        }
        for (DescribedClass source : order.usesChains() ? arrivals.classes() : List.<DescribedClass>of()) {
            Budget.requireAtMost(
                    Asymptote.states(source),
                    MAX_STATES,
                    "source '" + source.name() + "'",
                    "states",
                    "use order=limit");
        }
        return true;
    }

    private static boolean hasPeriodic(TrafficDescriptors arrivals) {
        return arrivals.classes().stream().anyMatch(Caveats::isPeriodic);
    }

    private static double secondsForChains(TrafficDescriptors arrivals) {
        double[] cubes = arrivals.classes().stream()
                .mapToDouble(c -> Math.pow(Asymptote.states(c), 3))
                .toArray();
        double largest = Arrays.stream(cubes).max().orElse(0);
        return Budget.seconds(OPERATIONS_PER_CUBED_STATE
                * (largest + INNER_SEARCH_STEPS * (Arrays.stream(cubes).sum() - largest)));
    }

    private static Detail describe(DescribedClass source, double capacity, Link link) {
        double timeScale = source.variance() == 0 ? 0 : 1 / source.moments().decay();
        return Detail.group()
                .with("name", source.name())
                .with("mean", source.meanRate(), Dimension.RATE)
                .with("std-dev", Math.sqrt(source.variance()), Dimension.RATE)
                .with("time-scale", timeScale, Dimension.TIME)
                .with("dispersion", source.dispersion(), Dimension.WORK)
                .with("capacity", capacity, Dimension.RATE)
                .with("share", capacity / link.capacity(), Dimension.PROBABILITY);
    }
}
