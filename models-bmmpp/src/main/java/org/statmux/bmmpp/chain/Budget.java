package org.statmux.bmmpp.chain;

import java.util.function.Supplier;
import org.statmux.api.queue.DeclinedException;

/** The time and memory that one solution may take. */
public final class Budget {
    /** Multiplications and additions in a second, on two cores and along long rows. */
    public static final double SPEED = 5e9;

    public static final double MOST_SECONDS = 300;

    private Budget() {}

    /** Returns the bytes that one solution may hold, which leaves room for others in a sweep. */
    public static double mostBytes() {
        return Runtime.getRuntime().maxMemory() / 3.0;
    }

    /**
     * Guards a piece of work whose size shows only once the work before it is done.
     *
     * @param what a phrase that names the work and its size
     * @throws DeclinedException if it would take too long or too much memory
     */
    public static void require(double operations, double doubles, Supplier<String> what) {
        if (!(operations <= MOST_SECONDS * SPEED && 8 * doubles <= mostBytes())) {
            throw new DeclinedException(what.get() + " would take too much time or memory");
        }
    }
}
