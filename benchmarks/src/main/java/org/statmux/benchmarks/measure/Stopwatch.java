package org.statmux.benchmarks.measure;

import java.util.stream.DoubleStream;

/** Times work in this JVM, once it is compiled. */
public final class Stopwatch {
    private Stopwatch() {}

    /** Warms up for so many seconds, measures for as many, and returns the median seconds of a run. */
    public static double warmMedian(Runnable work, double seconds) {
        repeat(work, seconds);
        return median(repeat(work, seconds));
    }

    public static double seconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }

    public static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted[sorted.length / 2];
    }

    private static DoubleStream repeat(Runnable work, double seconds) {
        DoubleStream.Builder times = DoubleStream.builder();
        double spent = 0;
        do {
            double time = seconds(work);
            times.add(time);
            spent += time;
        } while (spent < seconds);
        return times.build();
    }
}
