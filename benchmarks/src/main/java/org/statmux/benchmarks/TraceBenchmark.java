package org.statmux.benchmarks;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.statmux.api.Progress;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.input.Parameters;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.cli.generate.CsvSink;
import org.statmux.cli.generate.PcapSink;
import org.statmux.numerics.trace.Generator;
import org.statmux.numerics.trace.Inspection;
import org.statmux.numerics.trace.RecordSink;

/** Reads and inspects a trace of 100 voice calls. The heap's limit leaves the whole process under 500 MB. */
@BenchmarkMode(Mode.SingleShotTime)
@Fork(
        value = 1,
        jvmArgsAppend = {"-Xmx400m", "-Xmn32m", "-XX:+UseSerialGC"})
@Warmup(iterations = 0)
@Measurement(iterations = 2)
public class TraceBenchmark extends ShortBenchmark {
    private static final double PACKET = 200;

    @Param({"1000000", "10000000"})
    public int records;

    @Param({"csv", "pcap"})
    public String format = "csv";

    private Path file = Path.of("");

    @Setup
    public void generate() throws IOException {
        file = Files.createTempFile("statmux-benchmark", "." + format);
        Mix calls = Mix.of(TrafficClass.of(
                "voice", new OnOffPeriods(8000, new Exponential(0.352), new Exponential(0.65), 1), 100));
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            RecordSink sink =
                    format.equals("csv") ? new CsvSink(out, calls, WorkUnit.BYTE) : new PcapSink(out, 1, PACKET);
            new Generator(calls, PACKET).generate(1, Double.POSITIVE_INFINITY, records, sink, Progress.NONE);
        }
    }

    @TearDown
    public void delete() throws IOException {
        Files.delete(file);
    }

    @Benchmark
    public Optional<?> inspect() {
        return Inspection.of(
                        Standard.CATALOG
                                .traceReader()
                                .read(file, Parameters.NONE)
                                .trace(),
                        Parameters.NONE)
                .hurst();
    }
}
