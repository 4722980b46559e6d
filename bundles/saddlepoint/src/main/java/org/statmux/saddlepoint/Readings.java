package org.statmux.saddlepoint;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.statmux.api.Progress;
import org.statmux.api.model.CumulantTraffic;
import org.statmux.api.model.CumulantTraffic.CumulantClass;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;

/** Reads the points of one question off a {@link SteadyQueue}. */
final class Readings {
    private final CumulantTraffic traffic;
    private final Link link;
    private final Question question;
    private final Progress progress;
    private final SteadyQueue queue;
    private final boolean coversPeak;
    private final List<String> leftOut = new ArrayList<>();
    private double atLowerLevel = 1;

    Readings(CumulantTraffic traffic, Link link, Question question, Progress progress) {
        this.traffic = traffic;
        this.link = link;
        this.question = question;
        this.progress = progress;
        this.queue = new SteadyQueue(traffic, link, progress);
        this.coversPeak = link.drift(traffic.peakRate()) <= 0;
    }

    void addTo(Answer.Builder answer) {
        for (Point point : question.points()) {
            read(point, Backlog.ALL).ifPresent(answer::add);
        }
        Map<String, Integer> indices = new HashMap<>();
        for (CumulantClass sources : traffic.classes()) {
            indices.put(sources.name(), indices.size());
        }
        for (String name : question.breakdown().classes()) {
            Integer index = indices.get(name);
            if (index != null) {
                question.classPoints(name).forEach(point -> read(point, index).ifPresent(answer::add));
            }
        }
        if (!leftOut.isEmpty()) {
            answer.note("Left out: " + String.join("; ", leftOut) + ".");
        }
        if (!coversPeak && (question.asks(Metric.LOSS) || question.asks(Metric.OVERFLOW))) {
            queue.critical(question).ifPresent(point -> describe(point, answer));
        }
    }

    private void describe(Saddlepoint critical, Answer.Builder answer) {
        answer.detail("critical-window", critical.seconds(), Dimension.TIME);
        traffic.classes().stream()
                .filter(sources -> critical.seconds() > sources.cumulant().horizon())
                .findFirst()
                .ifPresent(sources -> answer.note("The queue builds up over longer times than source '" + sources.name()
                        + "' is known for, so any slower swings of it are missing."));
    }

    private Optional<Value> read(Point point, int index) {
        Metric metric = point.metric();
        if (metric.equals(Metric.OVERLOAD)) {
            return overload(point);
        }
        if (metric.equals(Metric.DECAY_RATE)) {
            return decayRate(point);
        }
        if (metric.equals(Metric.FULL)) {
            return full(point);
        }
        if (coversPeak || (metric.equals(Metric.LOSS) && !link.hasFiniteBuffer())) {
            return exactly(point, 0);
        }
        if (metric.equals(Metric.OVERFLOW)) {
            return overflow(point);
        }
        if (metric.equals(Metric.LOSS)) {
            return Optional.of(point.hasPositive(queue.loss(index)));
        }
        double value = metric.equals(Metric.MEAN_QUEUE)
                ? queue.meanQueue()
                : metric.equals(Metric.MEAN_DELAY)
                        ? queue.meanDelay(index)
                        : queue.delayQuantile(point.quantile().orElseThrow(), index);
        return Double.isFinite(value)
                ? Optional.of(point.has(value))
                : leaveOut(point, "the queue's tail is too long to follow");
    }

    private Optional<Value> overflow(Point point) {
        double level = point.level().orElseThrow();
        if (queue.isOutOfReach(level)) {
            return exactly(point, 0);
        }
        // Each level has its own quadrature, whose rounding may exceed the step between two close ones.
        atLowerLevel = Math.min(atLowerLevel, queue.overflow(level));
        return Optional.of(point.hasPositive(atLowerLevel));
    }

    private Optional<Value> full(Point point) {
        if (!link.hasFiniteBuffer() || (coversPeak && link.buffer() > 0) || queue.isNeverFull()) {
            return exactly(point, 0);
        }
        return Optional.of(point.hasPositive(queue.full()));
    }

    private Optional<Value> overload(Point point) {
        if (coversPeak) {
            return exactly(point, 0);
        }
        Optional<CumulantTraffic> fluids = RateMeasures.asFluids(traffic);
        if (fluids.isEmpty()) {
            return leaveOut(point, "a source has no rate at an instant");
        }
        Crossing instant = RateMeasures.atAnInstant(fluids.get(), link, progress);
        return RateMeasures.isLumpy(instant, fluids.get(), link, progress)
                ? leaveOut(point, "single sources decide it")
                : Optional.of(point.hasLog(RateMeasures.logOverload(instant, fluids.get(), link)));
    }

    private Optional<Value> decayRate(Point point) {
        if (coversPeak) {
            return exactly(point, Double.POSITIVE_INFINITY);
        }
        if (link.drift(traffic.meanRate()) >= 0) {
            return leaveOut(point, "an infinite buffer has no steady state at this load");
        }
        boolean isKnown = traffic.classes().stream()
                .map(CumulantClass::cumulant)
                .allMatch(one -> one.standIn().isEmpty() && one.horizon() == Double.POSITIVE_INFINITY);
        OptionalDouble rate = isKnown
                ? RateMeasures.decayRate(NetInput.ofQueue(traffic, link.capacity(), progress))
                : OptionalDouble.empty();
        return rate.isPresent()
                ? Optional.of(point.has(rate.getAsDouble()))
                : leaveOut(point, "the sources' longest time scales are not known");
    }

    private static Optional<Value> exactly(Point point, double value) {
        return Optional.of(point.has(value).withQuality(Quality.EXACT));
    }

    private Optional<Value> leaveOut(Point point, String reason) {
        String entry = point.metric().name() + ", since " + reason;
        if (!leftOut.contains(entry)) {
            leftOut.add(entry);
        }
        return Optional.empty();
    }
}
