package org.statmux.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Initial;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.spectral.FluidProcess;
import org.statmux.spectral.SpectralSolver;

/** The exact fluid queue at given times. Each figure includes the search for the settling time. */
public class TransientBenchmark extends ShortBenchmark {
    /** Fifty times and twenty levels; the earliest values are tiny and need contours of their own. */
    private static final Question COLD_START = Question.of(Metric.OVERFLOW)
            .atLevels(IntStream.range(0, 20).mapToDouble(i -> 0.5 * i).toArray())
            .atTimes(
                    start(0, 0),
                    IntStream.rangeClosed(1, 50).mapToDouble(i -> 0.4 * i).toArray());

    private static final Question SURGE =
            Question.of(Metric.OVERFLOW, Metric.MEAN_QUEUE).atLevels(5, 30).atTimes(start(10, 80), 3, 10);

    @Benchmark
    public Answer hundredSourcesFromAColdStart() {
        return solve(100, Link.of(33.333), COLD_START);
    }

    @Benchmark
    public Answer thousandSourcesFromAColdStart() {
        return solve(1000, Link.of(333.33), COLD_START);
    }

    @Benchmark
    public Answer hundredSourcesAfterASurge() {
        return solve(100, Link.of(33.333), SURGE);
    }

    @Benchmark
    public Answer hundredSourcesAfterASurgeFiniteBuffer() {
        return solve(100, Link.of(33.333).withBuffer(40), SURGE.withMetrics(List.of(Metric.OVERFLOW, Metric.LOSS)));
    }

    private static Initial start(double backlog, long active) {
        return new Initial(backlog, Map.of("talk", active));
    }

    private static Answer solve(int count, Link link, Question question) {
        OnOffPeriods talk = new OnOffPeriods(1, new Exponential(1), new Exponential(2.5), 1);
        return solve(
                new FluidProcess(), new SpectralSolver(), Mix.of(TrafficClass.of("talk", talk, count)), link, question);
    }
}
