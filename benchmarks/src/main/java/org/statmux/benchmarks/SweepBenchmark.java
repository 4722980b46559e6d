package org.statmux.benchmarks;

import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Warmup;
import org.statmux.api.Progress;
import org.statmux.formats.input.Request;
import org.statmux.formats.input.ScenarioText;
import org.statmux.formats.output.Format;
import org.statmux.formats.output.ResultWriter;
import org.statmux.runner.job.Job;
import org.statmux.runner.result.Verdict;

/** A sweep with dbmap2, from the scenario's text to CSV. Each shot has a new JVM, as a command has. */
@BenchmarkMode(Mode.SingleShotTime)
@Fork(value = 3, jvmArgsAppend = "-XX:+UseSerialGC")
@Warmup(iterations = 0)
@Measurement(iterations = 1)
public class SweepBenchmark extends ShortBenchmark {
    /** Wang's (1994) Fig. 5.6. */
    private static final String SCENARIO = """
            link: {load: 0.9, buffer: 100, cell: 48 B}
            sources:
              - {name: voice, model: on-off, count: 20, peak: 64 kb/s, on-period: 352 ms, off-period: 650 ms}
              - {name: data, model: poisson, count: 30, rate: 6.6667, batch: {distribution: geometric, mean: 5}}
            methods: [dbmap2/slotted]
            metrics: [overflow, loss, mean-delay]
            levels: [20, 50]
            """;

    @Benchmark
    public void tenThousandPoints() {
        sweep(10_000, Progress.NONE);
    }

    /** Sweeps the load from 0.5 to just below 1, and discards the CSV. */
    public static void sweep(int points, Progress progress) {
        BigDecimal step = new BigDecimal("0.5").divide(BigDecimal.valueOf(points), MathContext.DECIMAL64);
        String loads = "link.load=0.5..%s:%s".formatted(BigDecimal.ONE.subtract(step), step.toPlainString());
        Job job = Request.of(ScenarioText.of("sweep", SCENARIO))
                .withSweeps(List.of(loads))
                .prepare(Standard.CATALOG);
        ResultWriter csv = Format.CSV.open(job.heading(), Writer.nullWriter());
        Verdict verdict = job.run(csv::write, progress);
        csv.finish();
        if (job.points() != points || verdict != Verdict.ANSWERED) {
            throw new IllegalStateException("a sweep of " + job.points() + " points ended as " + verdict);
        }
    }
}
