package org.statmux.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Geometric;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.bmmpp.mg1.Mg1Solver;
import org.statmux.bmmpp.process.Bmmpp2Process;
import org.statmux.bmmpp.process.BmmppProcess;
import org.statmux.bmmpp.process.Dbmap2Process;
import org.statmux.bmmpp.process.DbmapProcess;
import org.statmux.bmmpp.slotted.SlottedSolver;

/** The cell-level queues on Wang's (1994) sources, in cells of 48 bytes. Add {@code -prof gc} for the memory. */
public class CellBenchmark extends ShortBenchmark {
    private static final double BITS = 384;

    private static final Mix MANY_CALLS = Mix.of(video(10), voice(1550), data(1380));
    private static final Mix VOICE = Mix.of(voice(20));
    private static final Mix VOICE_AND_DATA = Mix.of(voice(20), data(50));
    private static final Mix ONE_VIDEO = Mix.of(video(1), voice(10), data(50));

    private static final Question FINITE = Question.of(
                    Metric.OVERFLOW,
                    Metric.LOSS,
                    Metric.FULL,
                    Metric.MEAN_QUEUE,
                    Metric.MEAN_WAITING,
                    Metric.MEAN_DELAY)
            .atLevels(20);
    private static final Question INFINITE = Question.of(
            Metric.OVERFLOW, Metric.OVERFLOW_AT_DEPARTURE, Metric.MEAN_QUEUE, Metric.MEAN_DELAY, Metric.DECAY_RATE);

    /** The factor on each buffer, or on the highest level of an infinite one. */
    @Param({"1", "10"})
    public int scale;

    /** One admission decision for 2,940 calls (Fig. 5.12). */
    @Benchmark
    public Answer admission() {
        return solve(
                new Dbmap2Process(),
                new SlottedSolver(),
                MANY_CALLS,
                link(MANY_CALLS, 0.75).withBuffer(200.0 * scale),
                FINITE);
    }

    /** MMPP/D/1: 20 voice calls at a load of 0.7. */
    @Benchmark
    public Answer voiceInfinite() {
        return solve(
                new BmmppProcess(), new Mg1Solver(), VOICE, link(VOICE, 0.7), INFINITE.atLevels(0, 10, 300.0 * scale));
    }

    /** All 121 phases of Fig. 5.10. */
    @Benchmark
    public Answer videoFull() {
        return solve(
                new DbmapProcess(),
                new SlottedSolver(),
                ONE_VIDEO,
                link(ONE_VIDEO, 0.7).withBuffer(100.0 * scale),
                FINITE);
    }

    /** All 21 phases of Fig. 3.9. */
    @Benchmark
    public Answer voiceAndDataFull() {
        return solve(
                new BmmppProcess(),
                new Mg1Solver(),
                VOICE_AND_DATA,
                link(VOICE_AND_DATA, 0.8).withBuffer(200.0 * scale),
                FINITE);
    }

    @Benchmark
    public Answer voiceAndDataTwoStates() {
        return solve(
                new Bmmpp2Process(),
                new Mg1Solver(),
                VOICE_AND_DATA,
                link(VOICE_AND_DATA, 0.8).withBuffer(200.0 * scale),
                FINITE);
    }

    private static Link link(Mix mix, double load) {
        return Link.of(mix.meanRate() / load);
    }

    private static TrafficClass voice(int count) {
        return TrafficClass.of(
                "voice", new OnOffPeriods(64e3 / BITS, new Exponential(0.352), new Exponential(0.65), 1), count);
    }

    private static TrafficClass data(int count) {
        return TrafficClass.of("data", BatchMatrices.poisson(6.6667, new Geometric(5)), count);
    }

    /** Ten mini-sources with a mean of 3.9 Mb/s together, a standard deviation of 1.73 Mb/s and a decay of 3.9 /s. */
    private static TrafficClass video(int count) {
        double active = 3.9 * 3.9 / (3.9 * 3.9 + 10 * 1.73 * 1.73);
        OnOffPeriods steps = new OnOffPeriods(
                3.9e6 / BITS / (10 * active),
                new Exponential(1 / (3.9 * (1 - active))),
                new Exponential(1 / (3.9 * active)),
                10);
        return TrafficClass.of("video", steps, count);
    }
}
