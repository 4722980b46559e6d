package org.statmux.benchmarks.measure;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;

/** Adds up the processor time of the Java threads that are alive. The process's own clock ticks only every 10 ms. */
public final class ProcessorClock {
    private final Map<Long, Long> start = nanosecondsByThread();

    /** Returns the time since this clock was made. */
    public double seconds() {
        return nanosecondsByThread().entrySet().stream()
                        .mapToLong(thread -> Math.max(0, thread.getValue() - start.getOrDefault(thread.getKey(), 0L)))
                        .sum()
                / 1e9;
    }

    private static Map<Long, Long> nanosecondsByThread() {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        return Arrays.stream(threads.getAllThreadIds())
                .boxed()
                .collect(Collectors.toMap(id -> id, threads::getThreadCpuTime));
    }
}
