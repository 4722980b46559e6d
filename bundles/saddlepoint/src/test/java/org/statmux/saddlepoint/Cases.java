package org.statmux.saddlepoint;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import org.statmux.api.Arrivals;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.input.Parameters;
import org.statmux.api.model.CumulantTraffic;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.TrafficClass;

/** Sources and short ways to solve them. */
final class Cases {
    static final Point LOSS = Point.of(Metric.LOSS);

    private Cases() {}

    static TrafficClass onOff(String name, int count, double peak, double on, double off) {
        return TrafficClass.of(name, new OnOffPeriods(peak, new Exponential(on), new Exponential(off), 1), count);
    }

    static TrafficClass voice(int count) {
        return onOff("voice", count, 100, 0.35, 0.65);
    }

    static TrafficClass batches(double rate, Distribution size) {
        return TrafficClass.of("batches", BatchMatrices.poisson(rate, size), 1);
    }

    static TrafficClass emitting(TrafficClass sources, Emission emission) {
        return new TrafficClass(sources.name(), sources.traffic(), sources.count(), Optional.of(emission));
    }

    static Link link(Mix mix, double load, double buffer) {
        return Link.of(mix.meanRate() / load).withBuffer(buffer);
    }

    static Arrivals<CumulantTraffic> superpose(Mix mix, Link link) {
        return new CumulantProcess().superpose(mix, link, Parameters.NONE, Progress.NONE);
    }

    static Answer solve(Mix mix, Link link, Question question) {
        return new SaddlepointSolver()
                .solve(superpose(mix, link).model(), link, question, Parameters.NONE, Progress.NONE);
    }

    static Forecast forecast(Mix mix, Link link) {
        return new SaddlepointSolver()
                .forecast(superpose(mix, link).model(), link, Question.of(Metric.LOSS), Parameters.NONE);
    }

    static double value(Mix mix, Link link, Point point) {
        Question question = Question.of(point.metric())
                .atLevels(point.level().stream().toArray())
                .atQuantiles(point.quantile().stream().toArray())
                .byClass(point.trafficClass().stream().toArray(String[]::new));
        return solve(mix, link, question).find(point).orElseThrow().value();
    }

    static Point overflow(double level) {
        return Point.of(Metric.OVERFLOW).atLevel(level);
    }

    static void hasRatio(double low, double high, double value, double truth) {
        assertTrue(value >= low * truth && value <= high * truth, value + " is " + value / truth + " times " + truth);
    }
}
