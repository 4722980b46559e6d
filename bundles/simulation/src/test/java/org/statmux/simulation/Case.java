package org.statmux.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.statmux.api.Arrivals;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.TrafficClass;

/** A scenario for the simulator, built up step by step. */
record Case(Mix mix, Link link, Question question, Parameters options) {
    static final Point LOSS = Point.of(Metric.LOSS);
    static final Point FULL = Point.of(Metric.FULL);
    static final Point MEAN_QUEUE = Point.of(Metric.MEAN_QUEUE);

    static Case of(Link link, TrafficClass... classes) {
        return new Case(Mix.of(classes), link, Question.of(), Parameters.NONE);
    }

    static TrafficClass onOff(int count, double peak, double on, double off) {
        return onOff(count, peak, new Exponential(on), new Exponential(off));
    }

    static TrafficClass onOff(int count, double peak, Distribution on, Distribution off) {
        return TrafficClass.of("talk", new OnOffPeriods(peak, on, off, 1), count);
    }

    static TrafficClass poisson(double rate, Distribution size) {
        return TrafficClass.of("data", BatchMatrices.poisson(rate, size), 1);
    }

    static Point overflow(double level) {
        return Point.of(Metric.OVERFLOW).atLevel(level);
    }

    static Point quantile(double share) {
        return Point.of(Metric.DELAY_QUANTILE).atQuantile(share);
    }

    Case asking(Question other) {
        return new Case(mix, link, other, options);
    }

    /** Asks for at least these points of the steady state. */
    Case asking(Collection<Point> points) {
        return asking(questionFor(points));
    }

    static Question questionFor(Collection<Point> points) {
        return Question.of(points.stream()
                        .map(Point::metric)
                        .sorted(Comparator.comparing(Metric::name))
                        .toArray(Metric[]::new))
                .atLevels(points.stream()
                        .flatMapToDouble(point -> point.level().stream())
                        .toArray())
                .atQuantiles(points.stream()
                        .flatMapToDouble(point -> point.quantile().stream())
                        .toArray());
    }

    Case asking(Point... points) {
        return asking(List.of(points));
    }

    <T> Case with(Parameter<T> option, T value) {
        return new Case(mix, link, question, options.with(option, value));
    }

    Case emitting(String emission) {
        return with(PathsProcess.EMIT, emission);
    }

    Case precision(double precision) {
        return with(SimulationSolver.PRECISION, precision);
    }

    Arrivals<Paths> arrivals() {
        return new PathsProcess().superpose(mix, link, options, Progress.NONE);
    }

    Forecast forecast() {
        return new SimulationSolver().forecast(arrivals().model(), link, question, options);
    }

    Answer solve() {
        return solve(Progress.NONE);
    }

    Answer solve(Progress progress) {
        return new SimulationSolver().solve(arrivals().model(), link, question, options, progress);
    }

    /** Limits the run by its events and not by the clock, so that the machine has no say. */
    Case limitedTo(double seconds) {
        return with(SimulationSolver.CLOCK, "events").with(SimulationSolver.TIME_LIMIT, seconds);
    }

    /** Returns the answers for five seeds. */
    List<Answer> solveForSeeds() {
        return LongStream.rangeClosed(1, 5)
                .mapToObj(seed -> with(SimulationSolver.SEED, seed).solve())
                .toList();
    }

    /**
     * Asserts, for each of five seeds, that the interval is no wider than this multiple of the exact value, and holds
     * it if stretched to twice its length. At least three must hold it as they are, which honest 95% intervals fail to
     * do once in 900 tries.
     */
    void assertCovers(Point point, double exact, double widest) {
        assertCover((question.metrics().isEmpty() ? asking(point) : this).solveForSeeds(), point, exact, widest);
    }

    /** The same for the answers of five seeds. */
    static void assertCover(List<Answer> answers, Point point, double exact, double widest) {
        int covering = 0;
        for (Answer answer : answers) {
            Value value = answer.find(point).orElseThrow();
            Value.Interval interval = value.interval().orElseThrow();
            assertThat(interval.high() - interval.low())
                    .as("width of %s", point)
                    .isLessThanOrEqualTo(widest * exact);
            assertThat(exact)
                    .as("%s", point)
                    .isBetween(2 * interval.low() - value.value(), 2 * interval.high() - value.value());
            covering += interval.low() <= exact && exact <= interval.high() ? 1 : 0;
        }
        assertThat(covering).as("intervals that hold %s", point).isGreaterThanOrEqualTo(3);
    }

    /** Asserts that a point has only an upper bound, and returns that. */
    static double bound(Answer answer, Point point) {
        Value value = answer.find(point).orElseThrow();
        assertThat(value.quality()).contains(Quality.BOUND);
        assertThat(value.interval()).contains(new Value.Interval(0, value.value(), true));
        return value.value();
    }

    /** Returns a figure of the plain runs, such as the work that they were offered. */
    static double plainRuns(Answer answer, String figure) {
        Detail.Group plain = (Detail.Group) answer.details().entries().get("plain-sampling");
        return ((Detail.Quantity) plain.entries().get(figure)).value();
    }

    /** Asserts that each interval has the precision, and that the exact value is within four standard errors. */
    Answer assertGives(Map<Point, Double> exact) {
        Answer answer = (question.metrics().isEmpty() ? asking(exact.keySet()) : this).solve();
        exact.forEach((point, expected) -> {
            Value value = answer.find(point).orElseThrow();
            Value.Interval interval = value.interval().orElseThrow();
            double half = (interval.high() - interval.low()) / 2;
            assertThat(half)
                    .as("half-width of %s", point)
                    .isLessThanOrEqualTo(1.01 * options.get(SimulationSolver.PRECISION) * value.value());
            assertThat(value.value()).as("%s", point).isCloseTo(expected, within(2 * half + 1e-9 * expected));
        });
        return answer;
    }
}
