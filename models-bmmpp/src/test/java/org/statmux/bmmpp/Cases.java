package org.statmux.bmmpp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.random.RandomGenerator;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.Arrivals;
import org.statmux.api.Progress;
import org.statmux.api.QueueSolver;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Geometric;
import org.statmux.api.input.Parameters;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.bmmpp.mg1.Mg1Solver;
import org.statmux.bmmpp.process.BmmppProcess;
import org.statmux.bmmpp.process.DbmapProcess;
import org.statmux.bmmpp.slotted.SlottedSolver;

/** The dissertation's sources, and short ways to run a method. Rates are in cells of 48 bytes. */
final class Cases {
    static final double INFINITE = Double.POSITIVE_INFINITY;
    static final Distribution ONE = new Deterministic(1);

    private Cases() {}

    static TrafficClass voice(int count) {
        return onOff("voice", count, 64_000 / 384.0, 0.352, 0.65);
    }

    static TrafficClass data(int count) {
        return TrafficClass.of("data", BatchMatrices.poisson(6.6667, new Geometric(5)), count);
    }

    static TrafficClass onOff(String name, int count, double peak, double on, double off) {
        return TrafficClass.of(name, new OnOffPeriods(peak, new Exponential(on), new Exponential(off), 1), count);
    }

    static TrafficClass poisson(double rate, Distribution size) {
        return TrafficClass.of("jobs", BatchMatrices.poisson(rate, size), 1);
    }

    static Link loaded(Mix mix, double load, double buffer) {
        return Link.of(mix.meanRate() / load).withBuffer(buffer);
    }

    /** Asks for everything but delay quantiles. */
    static Question atLevels(double... levels) {
        return Question.of(
                        Metric.OVERFLOW,
                        Metric.LOSS,
                        Metric.FULL,
                        Metric.MEAN_QUEUE,
                        Metric.MEAN_WAITING,
                        Metric.MEAN_DELAY,
                        Metric.DECAY_RATE)
                .atLevels(levels);
    }

    static Answer bmmpp(Mix mix, Link link, Question question) {
        return solve(new Mg1Solver(), superpose(new BmmppProcess(), mix, link).model(), link, question);
    }

    static Answer dbmap(Mix mix, Link link, Question question) {
        return solve(
                new SlottedSolver(), superpose(new DbmapProcess(), mix, link).model(), link, question);
    }

    static <M> Arrivals<M> superpose(ArrivalProcess<M> process, Mix mix, Link link) {
        process.forecast(mix, link, Parameters.NONE);
        return process.superpose(mix, link, Parameters.NONE, Progress.NONE);
    }

    static <M> Answer solve(QueueSolver<M> solver, M model, Link link, Question question) {
        return solver.solve(model, link, question, Parameters.NONE, Progress.NONE);
    }

    static double value(Answer answer, Metric metric) {
        return answer.find(Point.of(metric)).orElseThrow().value();
    }

    static double overflow(Answer answer, double level) {
        return answer.find(Point.of(Metric.OVERFLOW).atLevel(level))
                .orElseThrow()
                .value();
    }

    static double quantile(Answer answer, double share) {
        return answer.find(Point.of(Metric.DELAY_QUANTILE).atQuantile(share))
                .orElseThrow()
                .value();
    }

    static void assertClose(double actual, double expected, double relative) {
        assertThat(actual).isCloseTo(expected, within(relative * Math.abs(expected)));
    }

    /** A distribution known only through the interface, as a plug-in's is. */
    record Opaque(Distribution hidden) implements Distribution {
        @Override
        public double mean() {
            return hidden.mean();
        }

        @Override
        public double variance() {
            return hidden.variance();
        }

        @Override
        public double survival(double x) {
            return hidden.survival(x);
        }

        @Override
        public double excess(double x) {
            return hidden.excess(x);
        }

        @Override
        public double sample(RandomGenerator random) {
            return hidden.sample(random);
        }
    }
}
