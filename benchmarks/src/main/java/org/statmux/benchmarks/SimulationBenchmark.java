package org.statmux.benchmarks;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.statmux.api.Progress;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Pareto;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.simulation.Paths;
import org.statmux.simulation.PathsProcess;
import org.statmux.simulation.SimulationSolver;
import org.statmux.simulation.observer.Tally;
import org.statmux.simulation.queue.Multiplexer;
import org.statmux.simulation.queue.Station;

/** The simulator's cells per second on one thread, by the number of calls, and its time for a rare event. */
public class SimulationBenchmark extends ShortBenchmark {
    private static final int CELLS = 1_000_000;

    /** Voice calls that send evenly spaced cells of 48 bytes into 200 places, at a load of 0.8. */
    @State(Scope.Thread)
    @SuppressWarnings("NullAway.Init") // JMH sets the fields
    public static class Voice {
        private static final double LOAD = 0.8;
        private static final Station STATION = new Station(
                Station.Server.FIXED, 200, new Deterministic(1), false, List.of(), false, false, Station.Classes.NONE);

        @Param({"20", "1000", "100000"})
        public int calls;

        /** Calls with exponential talkspurts are counted by state; others are followed one by one. */
        @Param({"exponential", "pareto"})
        public String talkspurts;

        private Multiplexer multiplexer;

        @Setup(Level.Trial)
        public void start() {
            Distribution on = talkspurts.equals("pareto") ? new Pareto(0.352, 2.5) : new Exponential(0.352);
            Mix mix = Mix.of(
                    TrafficClass.of("voice", new OnOffPeriods(64_000 / 384.0, on, new Exponential(0.65), 1), calls));
            Parameters even = Parameters.NONE.with(Parameter.text("emit", ""), "even");
            Paths paths = new PathsProcess()
                    .superpose(mix, Link.of(mix.meanRate() / LOAD), even, Progress.NONE)
                    .model();
            multiplexer = Multiplexer.of(paths.inflows(), STATION, new SplittableRandom(1));
            multiplexer.start(0);
            multiplexer.queue().observe();
        }

        /** Runs for the time in which the calls offer so many cells on average. */
        Tally run(int cells) {
            Tally tally = STATION.newTally();
            double end = multiplexer.queue().now() + cells / LOAD;
            boolean reached = false;
            while (!reached) {
                reached = multiplexer.sources().runTowards(end);
                multiplexer.queue().collect(tally, 1);
                end -= multiplexer.rewind();
            }
            return tally;
        }
    }

    /** One operation is one cell. */
    @Benchmark
    @BenchmarkMode(Mode.Throughput)
    @OutputTimeUnit(TimeUnit.SECONDS)
    @OperationsPerInvocation(CELLS)
    public Tally evenCells(Voice voice) {
        return voice.run(CELLS);
    }

    /** An overflow of 4e-12 among 100 sources, to 3%, on every core. */
    @Benchmark
    public Answer rareOverflow() {
        Mix mix =
                Mix.of(TrafficClass.of("talk", new OnOffPeriods(1, new Exponential(1), new Exponential(2.5), 1), 100));
        Link link = Link.of(33.333);
        Paths paths = new PathsProcess()
                .superpose(mix, link, Parameters.NONE, Progress.NONE)
                .model();
        Parameters options = Parameters.NONE.with(Parameter.number("precision", ""), 0.03);
        return new SimulationSolver()
                .solve(paths, link, Question.of(Metric.OVERFLOW).atLevels(80), options, Progress.NONE);
    }
}
