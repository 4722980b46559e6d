package org.statmux.benchmarks;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.Progress;
import org.statmux.api.QueueSolver;
import org.statmux.api.input.Parameters;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.Mix;

/** What benchmarks inherit: the distribution's collector, and about eight seconds. JMH's arguments override it. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsPrepend = "-XX:+UseSerialGC")
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 4, time = 1)
public abstract class ShortBenchmark {
    /** Superposes a mix and solves its queue, with every option at its default. */
    public static <M> Answer solve(
            ArrivalProcess<M> process, QueueSolver<M> solver, Mix mix, Link link, Question question) {
        M model = process.superpose(mix, link, Parameters.NONE, Progress.NONE).model();
        return solver.solve(model, link, question, Parameters.NONE, Progress.NONE);
    }
}
