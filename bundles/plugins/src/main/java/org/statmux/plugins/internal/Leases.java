package org.statmux.plugins.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.TreeSet;
import org.statmux.plugins.Lease;

/** Holds back the uninstalling of a retired bundle until the runs that began before its retirement have ended. */
final class Leases {
    private record Retiree(Member member, long lastLease) {}

    private final TreeSet<Long> open = new TreeSet<>();
    private final Deque<Retiree> retirees = new ArrayDeque<>();
    private long issued;

    synchronized <T> Lease<T> issue(T snapshot) {
        long number = ++issued;
        open.add(number);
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

    synchronized void retire(Member member) {
        retirees.add(new Retiree(member, issued));
    }

    /** Removes and returns the retired bundles that no run can be using. */
    synchronized List<Member> takeUnused() {
        List<Member> unused = new ArrayList<>();
        while (!retirees.isEmpty() && open.floor(retirees.element().lastLease()) == null) {
            unused.add(retirees.remove().member());
        }
        return unused;
    }

    private synchronized void release(long number) {
        open.remove(number);
    }
}
