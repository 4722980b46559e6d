package org.statmux.numerics.budget;

import java.util.function.Supplier;
import org.statmux.api.queue.DeclinedException;
import org.statmux.numerics.scalar.Digits;

/**
 * The speed that forecasts assume, the limits on one solution, and the words in which a method declines for its size.
 * The speed is fixed, not measured, so that every machine makes the same choices.
 */
public final class Budget {
    /** The {@linkplain Cost#operations operations} in a second, on two cores. */
    public static final double SPEED = 5e9;

    /**
     * The operations that a flop counts as in products and factorisations of large matrices, which stay in the cache.
     */
    public static final double DENSE_FLOP = 1.0 / 6;

    /** A quarter of an hour. */
    public static final double MOST_OPERATIONS = 900 * SPEED;

    private static final double USABLE_MEMORY = 0.8;

    /** Values that nobody asked for may add this share of the time, or so little time that nobody notices it. */
    private static final double INCIDENTAL_SHARE = 0.2;

    private static final double UNNOTICED_SECONDS = 0.005;

    private Budget() {}

    public static double seconds(double operations) {
        return operations / SPEED;
    }

    public static double mostBytes() {
        return USABLE_MEMORY * Runtime.getRuntime().maxMemory();
    }

    public static boolean allows(Cost cost) {
        return cost.operations() <= MOST_OPERATIONS && cost.bytes() <= mostBytes();
    }

    /** Returns the time of some work; infinite if it is beyond the limits. */
    public static double secondsIfAllowed(Cost cost) {
        return allows(cost) ? cost.seconds() : Double.POSITIVE_INFINITY;
    }

    /** Returns the time that incidental values may add to an answer that takes this long without them. */
    public static double incidentalSeconds(double seconds) {
        return Math.max(INCIDENTAL_SHARE * seconds, UNNOTICED_SECONDS);
    }

    /**
     * Declines work that is beyond the limits.
     *
     * @param work names the work with its size, as the subject of "would take"
     * @param remedy what the user can change
     */
    public static void require(Cost cost, Supplier<String> work, String remedy) {
        if (!allows(cost)) {
            throw new DeclinedException(work.get() + " would " + excess(cost) + "; " + remedy);
        }
    }

    /**
     * Declines a size beyond what a method's own tables or digits allow.
     *
     * @param whole what has so many parts, as the subject of "has"
     */
    public static void requireAtMost(double count, int limit, String whole, String parts, String remedy) {
        if (count > limit) {
            throw new DeclinedException(whole + " has " + Digits.count(count) + " " + parts + ", and it takes at most "
                    + Digits.count(limit) + "; " + remedy);
        }
    }

    private static String excess(Cost cost) {
        if (cost.operations() <= MOST_OPERATIONS) {
            return "need about " + Digits.count(cost.bytes() / 1e6) + " MB, more memory than Java was given";
        }
        return cost.seconds() < 86_400
                ? "take about " + Digits.count(cost.seconds() / 60) + " minutes"
                : "take far too long";
    }
}
