package org.statmux.benchmarks;

import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.statmux.api.distribution.Erlang;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.spectral.FluidProcess;
import org.statmux.spectral.SpectralSolver;

/** The exact fluid queue in the steady state, on each of its routes. */
public class FluidBenchmark extends ShortBenchmark {
    private static final Question OVERFLOW = Question.of(Metric.OVERFLOW).atLevels(0, 3, 20, 60);
    private static final Question LOSS = OVERFLOW.withMetrics(List.of(Metric.OVERFLOW, Metric.LOSS));

    private final Mix thousand = Mix.of(onOff("talk", 1000, 1, 1, 2.5));
    private final Mix tenThousand = Mix.of(onOff("talk", 10_000, 1, 1, 2.5));
    private final Mix twoClasses = Mix.of(onOff("one", 25, 2, 2.0 / 3, 2.5), onOff("two", 50, 1, 4.0 / 3, 5.0 / 3));
    private final Mix erlang =
            Mix.of(TrafficClass.of("talk", new OnOffPeriods(1, new Erlang(1, 2), new Exponential(2.5), 1), 30));
    private final Mix denseChain =
            Mix.of(TrafficClass.of("chain", RandomChain.of(500).view(), 1));

    @Benchmark
    public Answer thousandSources() {
        return solve(thousand, Link.of(333.33), OVERFLOW);
    }

    @Benchmark
    public Answer tenThousandSources() {
        return solve(tenThousand, Link.of(2950.5), OVERFLOW);
    }

    @Benchmark
    public Answer thousandSourcesFiniteBuffer() {
        return solve(thousand, Link.of(300.5).withBuffer(80), LOSS);
    }

    /** Kosten's two classes: 1,326 states. */
    @Benchmark
    public Answer kosten() {
        return solve(twoClasses, Link.of(38), OVERFLOW);
    }

    @Benchmark
    public Answer kostenFiniteBuffer() {
        return solve(twoClasses, Link.of(38).withBuffer(80), LOSS);
    }

    /** Thirty sources with three phases each: 496 states. */
    @Benchmark
    public Answer erlangPeriodsFiniteBuffer() {
        return solve(erlang, Link.of(10.5).withBuffer(80), LOSS);
    }

    @Benchmark
    public Answer generalChainOf500States() {
        return solve(denseChain, Link.of(denseChain.meanRate() / 0.9), OVERFLOW);
    }

    private static Answer solve(Mix mix, Link link, Question question) {
        return solve(new FluidProcess(), new SpectralSolver(), mix, link, question);
    }

    private static TrafficClass onOff(String name, int count, double peak, double onPeriod, double offPeriod) {
        return TrafficClass.of(
                name, new OnOffPeriods(peak, new Exponential(onPeriod), new Exponential(offPeriod), 1), count);
    }
}
