package org.statmux.benchmarks;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.statmux.numerics.linear.Lu;
import org.statmux.numerics.linear.Matrices;

/** What the cores and the vector units bring to the dense kernels. An operation is a flop, so ops/ns is GFlop/s. */
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(DenseBenchmark.PRODUCT_FLOPS)
public class DenseBenchmark extends ShortBenchmark {
    private static final int SIZE = 500;
    static final int PRODUCT_FLOPS = 2 * SIZE * SIZE * SIZE;

    private static final String ONE_CORE = "-Djava.util.concurrent.ForkJoinPool.common.parallelism=0";

    private final double[][] matrix = RandomChain.of(SIZE).view().generator();

    @Benchmark
    public double[][] product() {
        return Matrices.multiply(matrix, matrix);
    }

    @Benchmark
    @Fork(value = 1, jvmArgsAppend = ONE_CORE)
    public double[][] productOnOneCore() {
        return product();
    }

    @Benchmark
    @Fork(
            value = 1,
            jvmArgsAppend = {ONE_CORE, "-XX:-UseSuperWord"})
    public double[][] productOnOneCoreWithoutVectors() {
        return product();
    }

    @Benchmark
    @OperationsPerInvocation(PRODUCT_FLOPS / 3)
    public Lu factorisation() {
        return Lu.of(matrix);
    }
}
