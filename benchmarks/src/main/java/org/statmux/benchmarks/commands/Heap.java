package org.statmux.benchmarks.commands;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/** Measures the memory that is in use, not what has been allocated and dropped again. */
final class Heap {
    private static final int SAMPLES = 12;

    private Heap() {}

    /** Returns the bytes that a full collection leaves, without what other threads have allocated since. */
    static long inUse() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .map(MemoryPoolMXBean::getCollectionUsage)
                .filter(Objects::nonNull)
                .mapToLong(MemoryUsage::getUsed)
                .sum();
    }

    /** Returns the most bytes that work of about so many seconds holds at a dozen instants. Short work is repeated. */
    static long heldBy(Runnable work, double seconds) {
        long before = inUse();
        CompletableFuture<Long> most = CompletableFuture.supplyAsync(
                () -> {
                    long used = before;
                    for (int sample = 0; sample < SAMPLES; sample++) {
                        LockSupport.parkNanos(Math.round(1e9 * Math.max(seconds / (SAMPLES + 1), 1e-3)));
                        used = Math.max(used, inUse());
                    }
                    return used;
                },
                task -> new Thread(task).start());
        do {
            work.run();
        } while (!most.isDone() && seconds < 0.5);
        return most.join() - before;
    }
}
