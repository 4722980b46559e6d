package org.statmux.benchmarks.peers;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Supplier;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Detail;

/** The simulator's side of a contest with ns-3. */
final class Sampling {
    /** Parallel streams stay in the pool that they start in. */
    private static final ForkJoinPool ONE_THREAD = new ForkJoinPool(1);

    private Sampling() {}

    static Answer onOneThread(Supplier<Answer> simulation) {
        return CompletableFuture.supplyAsync(simulation, ONE_THREAD).join();
    }

    /** Returns a sum over the runs after their warm-up, which takes time but does not count. */
    static double observed(Answer answer, String key) {
        return ((Detail.Quantity) entry((Detail.Group) entry(answer.details(), "plain-sampling"), key)).value();
    }

    private static Detail entry(Detail.Group group, String key) {
        return Objects.requireNonNull(group.entries().get(key), key);
    }
}
