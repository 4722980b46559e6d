package org.statmux.benchmarks.trust;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/** What an audit has done, and the first fault of each method on each scenario. */
final class Tally {
    private final Map<String, Integer> counts = new TreeMap<>();
    private final Set<String> faulty = new HashSet<>();
    private final Consumer<String> faults;

    Tally(Consumer<String> faults) {
        this.faults = faults;
    }

    synchronized void count(String what) {
        counts.merge(what, 1, Integer::sum);
    }

    synchronized void fault(long seed, String method, String what) {
        String where = "seed " + seed + ", " + method;
        if (faulty.add(where)) {
            count("faults");
            faults.accept(where + ": " + what);
        }
    }

    synchronized Map<String, Integer> counts() {
        return new TreeMap<>(counts);
    }
}
