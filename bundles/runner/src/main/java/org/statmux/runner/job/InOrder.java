package org.statmux.runner.job;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.statmux.api.Progress;

/** Computes numbered items on all cores and hands them over in order, holding only a few at a time. */
final class InOrder {
    private static final int AHEAD_PER_CORE = 16;

    private InOrder() {}

    /** Starts no new item once cancelled, but hands over those already begun. */
    static <T> void compute(int count, IntFunction<T> item, Consumer<T> sink, Progress progress) {
        int cores = Runtime.getRuntime().availableProcessors();
        ExecutorService workers = Executors.newFixedThreadPool(cores, work -> {
            Thread thread = new Thread(work, "statmux-sweep");
            thread.setDaemon(true);
            return thread;
        });
        try {
            Deque<CompletableFuture<T>> pending = new ArrayDeque<>();
            int started = 0;
            for (int done = 0; done < count; done++) {
                while (started < count && pending.size() < cores * AHEAD_PER_CORE && !progress.isCancelled()) {
                    int index = started++;
                    pending.add(CompletableFuture.supplyAsync(() -> item.apply(index), workers));
                }
                if (pending.isEmpty()) {
                    return;
                }
                sink.accept(pending.remove().join());
                progress.report((done + 1.0) / count);
            }
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        } finally {
            workers.shutdownNow();
        }
    }
}
