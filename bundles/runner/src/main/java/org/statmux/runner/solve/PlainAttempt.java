package org.statmux.runner.solve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.Emission;
import org.statmux.runner.catalog.Method;
import org.statmux.runner.scenario.Definedness;
import org.statmux.runner.scenario.Scenario;

/**
 * A pair of a process and a solver on a plain link. They know nothing of latency, which is added to their delays here.
 * Where cells are the packets, their loss is also the packet loss, and jitter follows from a quantile of the delay.
 */
final class PlainAttempt implements Attempt {
    private static final double JITTER_QUANTILE = 0.999;

    private final Question question;
    private final Superposed<?> superposed;
    private final List<Metric> own;
    private final double latency;
    private final double leastDelay;

    PlainAttempt(Method.Paired method, Inquiry inquiry, Progress progress) {
        Scenario scenario = inquiry.scenario();
        this.question = inquiry.question(method);
        this.superposed = Superposed.of(method, scenario.mix(), scenario.link(), progress);
        this.own = method.metrics(question.isTransient());
        this.latency = scenario.links().get(0).latency();
        // A cell's delay includes its own service, which takes a slot where the link has several servers.
        this.leastDelay =
                question.asks(Metric.JITTER) && scenario.units().work().isCell() && superposed.countsCells()
                        ? 1 / Solving.capacityStep(method, scenario).orElse(scenario.capacity())
                        : 0;
    }

    /** Returns the metrics that follow from a solver's own. */
    static Stream<Metric> derived(List<Metric> own, Scenario scenario) {
        return Stream.of(Metric.PACKET_LOSS, Metric.JITTER)
                .filter(metric -> !own.contains(metric))
                .filter(metric -> metric.equals(Metric.JITTER)
                        ? own.contains(Metric.DELAY_QUANTILE)
                                && scenario.service().variance() == 0
                        : own.contains(Metric.LOSS) && scenario.units().work().isCell());
    }

    @Override
    public Question question() {
        return question;
    }

    @Override
    public Optional<Emission> emission() {
        return Optional.of(superposed.emission());
    }

    @Override
    public boolean imposesCells() {
        return superposed.imposesCells();
    }

    @Override
    public Forecast forecast() {
        return superposed.forecast(translated());
    }

    @Override
    public Answer solve(Progress progress) {
        Question translated = translated();
        Answer answer = superposed.solve(translated, progress);
        if (isVerbatim()) {
            return answer;
        }
        Map<Point, Value> given = Vetting.byPoint(answer);
        List<Value> values = new ArrayList<>();
        for (Point point : Vetting.asked(question)) {
            Optional.ofNullable(given.get(source(point))).ifPresent(value -> values.add(shifted(value, point)));
        }
        Vetting.asked(translated).forEach(given::remove);
        given.values().forEach(unasked -> values.add(shifted(unasked, unasked.point())));
        return new Answer(answer.quality(), values, answer.details(), answer.notes());
    }

    private boolean isVerbatim() {
        return latency == 0 && own.containsAll(question.metrics());
    }

    private Question translated() {
        if (isVerbatim()) {
            return question;
        }
        Map<Point, Double> limits = new HashMap<>();
        question.limits()
                .forEach((point, limit) ->
                        limits.merge(source(point), Math.max(0, limit - shift(point.metric())), Math::min));
        List<Point> sources = question.points().stream().map(this::source).toList();
        return new Question(
                sources.stream().map(Point::metric).toList(),
                question.levels(),
                sources.stream()
                        .flatMap(point -> point.quantile().stream().boxed())
                        .toList(),
                question.times(),
                question.initial(),
                limits,
                question.breakdown(),
                question.plan());
    }

    /** Returns the solver's point from which one follows. */
    private Point source(Point point) {
        if (own.contains(point.metric())) {
            return point;
        }
        boolean isJitter = point.metric().equals(Metric.JITTER);
        return new Point(
                isJitter ? Metric.DELAY_QUANTILE : Metric.LOSS,
                point.level(),
                point.time(),
                isJitter ? OptionalDouble.of(JITTER_QUANTILE) : OptionalDouble.empty(),
                point.trafficClass(),
                point.link());
    }

    private double shift(Metric metric) {
        if (metric.equals(Metric.JITTER)) {
            return own.contains(metric) ? 0 : -leastDelay;
        }
        return Definedness.isDelay(metric) ? latency : 0;
    }

    private Value shifted(Value value, Point point) {
        // A number below 0 is left for the vetting to find.
        DoubleUnaryOperator moved = number -> number < 0 ? number : Math.max(0, number + shift(point.metric()));
        return new Value(
                point,
                moved.applyAsDouble(value.value()),
                value.interval()
                        .map(range -> new Value.Interval(
                                moved.applyAsDouble(range.low()),
                                moved.applyAsDouble(range.high()),
                                range.isConfidence())),
                value.quality(),
                value.isTail());
    }
}
