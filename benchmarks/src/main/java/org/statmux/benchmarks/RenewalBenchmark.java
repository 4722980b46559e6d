package org.statmux.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Hyperexponential;
import org.statmux.api.model.SlottedRenewal;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.mrp.queue.EmbeddedSolver;
import org.statmux.mrp.superposition.AggregateProcess;
import org.statmux.mrp.superposition.DetailedProcess;

/** The multiplexers of Elsayed and Perros 1994, and larger ones, in a heap of 2 GB. */
@Fork(value = 1, jvmArgsAppend = "-Xmx2g")
public class RenewalBenchmark extends ShortBenchmark {
    private static final OnOffPeriods GEOMETRIC =
            new OnOffPeriods(1, new Exponential(11.77), new Exponential(223.23), 1);
    private static final OnOffPeriods TABLE_FIVE =
            new OnOffPeriods(1, new Hyperexponential(10, 5), new Hyperexponential(250, 1.5), 1);
    private static final Question QUESTION = Question.of(
                    Metric.LOSS, Metric.MEAN_WAITING, Metric.MEAN_QUEUE, Metric.OVERFLOW)
            .atLevels(30);

    /** Fig. 15's largest case. */
    @Benchmark
    public Answer aggregateGeometric() {
        return answer(new AggregateProcess(), GEOMETRIC, 20, 1, 60);
    }

    @Benchmark
    public Answer aggregateHundredSources() {
        return answer(new AggregateProcess(), TABLE_FIVE, 100, 5, 40);
    }

    /** Twice as many as the report could take. */
    @Benchmark
    public Answer detailedEightSources() {
        return answer(new DetailedProcess(), TABLE_FIVE, 8, 1, 40);
    }

    @Benchmark
    public Answer detailedSixteenSources() {
        return answer(new DetailedProcess(), TABLE_FIVE, 16, 1, 40);
    }

    @Benchmark
    public Answer detailedEightSourcesTenTimesTheBuffer() {
        return answer(new DetailedProcess(), TABLE_FIVE, 8, 1, 400);
    }

    private static Answer answer(
            ArrivalProcess<SlottedRenewal> process, OnOffPeriods source, int count, int servers, int buffer) {
        Mix mix = Mix.of(TrafficClass.of("talk", source, count));
        return solve(process, new EmbeddedSolver(), mix, Link.of(servers).withBuffer(buffer), QUESTION);
    }
}
