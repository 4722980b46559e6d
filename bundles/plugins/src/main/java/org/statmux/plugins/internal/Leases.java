package org.statmux.plugins.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.statmux.plugins.Lease;

/**
 * Holds back the uninstalling of a retired bundle until the runs that may use it have ended.
 *
 * @param <B> what stands for a bundle
 */
final class Leases<B> {
    private record Retiree<B>(B bundle, long lastLease) {}

    private final TreeSet<Long> open = new TreeSet<>();
    private final List<B> retiring = new ArrayList<>();
    private final Deque<Retiree<B>> retirees = new ArrayDeque<>();
    private long issued;

    /** The lease is counted before its snapshot is taken, so it covers whatever that holds. */
    <T> Lease<T> issue(Supplier<T> source) {
        long number = reserve();
        T snapshot;
        try {
            snapshot = source.get();
        } catch (RuntimeException | Error failure) {
            release(number);
            throw failure;
        }
        return new Lease<>() {
            @Override
            public T get() {
                return snapshot;
            }

            @Override
            public void close() {
                release(number);
            }
        };
    }

    synchronized void retire(B bundle) {
        retiring.add(bundle);
    }

    /** Says that no later snapshot holds the bundles retired so far. */
    synchronized void finishSwap() {
        retiring.forEach(bundle -> retirees.add(new Retiree<>(bundle, issued)));
        retiring.clear();
    }

    /** Removes and returns the retired bundles that no run can be using. */
    synchronized List<B> takeUnused() {
        List<B> unused = new ArrayList<>();
        while (!retirees.isEmpty() && open.floor(retirees.element().lastLease()) == null) {
            unused.add(retirees.remove().bundle());
        }
        return unused;
    }

    private synchronized long reserve() {
        open.add(++issued);
        return issued;
    }

    private synchronized void release(long number) {
        open.remove(number);
    }
}
