package org.statmux.diffusion;

import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.statmux.api.Description;
import org.statmux.api.Feature;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.QueueSolver;
import org.statmux.api.input.Parameters;
import org.statmux.api.model.GaussianTraffic;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Initial;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;

/**
 * Overload and overflow for Ornstein-Uhlenbeck rates, over time and in the steady state. P(Q &gt; x) is the overload
 * times the tail of a {@link BrownianQueue} (Ren and Kobayashi 1993, eqs. 31 and 39).
 */
@Component
public final class DiffusionSolver implements QueueSolver<GaussianTraffic> {
    static final Metric RATE_MEAN = Metric.plain("rate-mean", "the mean of the total arrival rate", Dimension.RATE);
    static final Metric RATE_VARIANCE =
            Metric.plain("rate-variance", "the variance of the total arrival rate", Dimension.RATE_SQUARED);

    private static final double STEADY = Double.POSITIVE_INFINITY;
    private static final double TRANSIENT_DOUBT = 100;
    private static final double MISSED_TIME_SCALES_DOUBT = 100;

    @Override
    public Description description() {
        return Description.of("diffusion", "Overload and overflow in closed form, over time and in the steady state")
                .withMetrics(Metric.OVERFLOW, Metric.LOSS, Metric.OVERLOAD, Metric.DECAY_RATE, RATE_MEAN, RATE_VARIANCE)
                .withTransientMetrics(Metric.OVERFLOW, Metric.LOSS, Metric.OVERLOAD, RATE_MEAN, RATE_VARIANCE)
                .withFeatures(Feature.FLUID_SERVICE)
                .withCitation("Ren and Kobayashi 1993")
                .withPriority(10);
    }

    @Override
    public Class<GaussianTraffic> accepts() {
        return GaussianTraffic.class;
    }

    @Override
    public Forecast forecast(GaussianTraffic arrivals, Link link, Question question, Parameters options) {
        GaussianTail tails = new GaussianTail(arrivals, link, question);
        OuRate rate = rate(tails);
        double logOverload = rate.logOverload(link, STEADY);
        if (!asksQueue(tails) || obstacle(tails, rate).isPresent()) {
            return tails.forecast(level -> logOverload, asksQueue(tails) ? MISSED_TIME_SCALES_DOUBT : 1, 0);
        }
        boolean isMeasured = arrivals.classes().stream()
                .flatMap(c -> c.work().stream())
                .anyMatch(work -> Double.isFinite(work.horizon()));
        double doubt = isMeasured || rate.classes().stream().anyMatch(OuRate.OuClass::isPeriodic)
                ? MISSED_TIME_SCALES_DOUBT
                : 1;
        BrownianQueue queue = new BrownianQueue(tails.spare(), rate.diffusivity());
        return tails.forecast(
                level -> logOverload + queue.logOverflow(level, STEADY),
                question.isTransient() ? doubt * TRANSIENT_DOUBT : doubt,
                0);
    }

    @Override
    public Answer solve(GaussianTraffic arrivals, Link link, Question question, Parameters options, Progress progress) {
        GaussianTail tails = new GaussianTail(arrivals, link, question);
        OuRate rate = rate(tails);
        Answer.Builder answer = Answer.builder(Quality.APPROXIMATION);
        question.points(RATE_MEAN).forEach(point -> answer.add(point.has(rate.meanAt(time(point)))));
        question.points(RATE_VARIANCE).forEach(point -> answer.add(point.has(rate.varianceAt(time(point)))));
        for (Point point : question.points(Metric.OVERLOAD)) {
            answer.add(tails.capacityCoversPeak() ? point.has(0) : rate.overload(point, link, time(point)));
        }
        if (!tails.capacityCoversPeak() && question.asks(Metric.OVERLOAD)) {
            answer.note("The bounds on overload hold for the Gaussian rate, not for the sources themselves.");
        }
        tails.addLossless(answer);
        Optional<String> obstacle = obstacle(tails, rate);
        if (obstacle.isEmpty()) {
            addQueue(answer, tails, rate);
        } else if (asksQueue(tails)) {
            answer.note("The queue is left out: " + obstacle.get() + ".");
        }
        return answer.detail(
                        "classes",
                        new Detail.Sequence(rate.classes().stream()
                                .map(DiffusionSolver::describe)
                                .toList()))
                .build();
    }

    private static void addQueue(Answer.Builder answer, GaussianTail tails, OuRate rate) {
        BrownianQueue queue = new BrownianQueue(tails.spare(), rate.diffusivity());
        tails.add(
                answer,
                point -> rate.logOverload(tails.link(), time(point))
                        + queue.logOverflow(tails.level(point), time(point)));
        double decayRate = tails.capacityCoversPeak() ? Double.POSITIVE_INFINITY : queue.decayRate();
        tails.question().points(Metric.DECAY_RATE).forEach(point -> answer.add(point.has(decayRate)));
        if (tails.capacityCoversPeak() || !asksQueue(tails)) {
            return;
        }
        if (tails.question().isTransient() && rate.meanAt(0) > rate.meanAt(STEADY)) {
            answer.note("Overflow leaves out the backlog that the initial surge builds.");
        }
        rate.classes().stream()
                .filter(OuRate.OuClass::isPeriodic)
                .forEach(c -> answer.note("The decay rate takes the periodic source '" + c.name() + "' as constant."));
    }

    /** Returns the total rate, after declining a question of which nothing can be answered. */
    private static OuRate rate(GaussianTail tails) {
        Question question = tails.question();
        OuRate rate = OuRate.of(tails.arrivals(), question.isTransient() ? question.initial() : Initial.EMPTY);
        if (!question.isTransient()) {
            tails.link().requireSteadyState(tails.arrivals().meanRate());
        }
        Optional<String> obstacle = obstacle(tails, rate);
        if (obstacle.isPresent()
                && asksQueue(tails)
                && Stream.of(Metric.OVERLOAD, RATE_MEAN, RATE_VARIANCE).noneMatch(question::asks)) {
            throw new DeclinedException(obstacle.get());
        }
        return rate;
    }

    /** Returns why the queue, unlike the rate, cannot be answered. */
    private static Optional<String> obstacle(GaussianTail tails, OuRate rate) {
        if (tails.question().isTransient() && tails.question().initial().queue() > 0) {
            return Optional.of("its formula starts from an empty queue; set initial.queue to 0");
        }
        return tails.overloaded()
                .or(() -> rate.diffusivity() > 0 || tails.capacityCoversPeak()
                        ? Optional.empty()
                        : Optional.of("every source is constant or periodic, so nothing diffuses"));
    }

    private static boolean asksQueue(GaussianTail tails) {
        return !tails.points().isEmpty() || tails.question().asks(Metric.DECAY_RATE);
    }

    private static double time(Point point) {
        return point.time().orElse(STEADY);
    }

    private static Detail describe(OuRate.OuClass source) {
        return Detail.group()
                .with("name", source.name())
                .with("mean", source.mean(), Dimension.RATE)
                .with("std-dev", Math.sqrt(source.variance()), Dimension.RATE)
                .with("time-scale", source.variance() == 0 ? 0 : 1 / source.decay(), Dimension.TIME);
    }
}
