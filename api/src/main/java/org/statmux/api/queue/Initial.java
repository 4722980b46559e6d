package org.statmux.api.queue;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.statmux.api.internal.Checks;

/**
 * The state at time 0.
 *
 * @param queue the work in the system
 * @param active for some classes by name, how many of their parts (count × parts of one source) send at a rate above 0.
 *     Other classes, and the phase or age of each period, start in their steady state.
 */
public record Initial(double queue, Map<String, Long> active) {
    /** An empty queue, with every source in its steady state. */
    public static final Initial EMPTY = new Initial(0, Map.of());

    public Initial {
        Checks.notNegative("queue", queue);
        active = Collections.unmodifiableMap(new TreeMap<>(active));
    }
}
