package org.statmux.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.statmux.numerics.scalar.Roots;

/** One root, from a good guess and from a bad one. */
public class RootsBenchmark extends ShortBenchmark {
    @Param({"1", "1e100"})
    public double guess;

    @Benchmark
    public double root() {
        return Roots.ofRising(x -> x * x - 2, guess);
    }
}
