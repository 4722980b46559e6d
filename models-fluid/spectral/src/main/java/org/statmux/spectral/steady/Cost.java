package org.statmux.spectral.steady;

import java.util.Optional;
import org.statmux.api.queue.DeclinedException;
import org.statmux.numerics.scalar.Digits;

/**
 * What a computation would take.
 *
 * @param seconds the rough time on two cores
 * @param bytes the rough memory
 * @param exceededLimit the limit on size that it is beyond, in words
 */
record Cost(double seconds, double bytes, Optional<String> exceededLimit) {
    static final Cost NONE = of(0, 0);

    /** What the dense kernels reach on two cores. */
    static final double FLOPS = 3e10;

    private static final double USABLE_MEMORY = 0.8;

    static Cost of(double seconds, double bytes) {
        return new Cost(seconds, bytes, Optional.empty());
    }

    static Cost beyond(int limit, String what) {
        return new Cost(Double.POSITIVE_INFINITY, 0, Optional.of(Digits.count(limit) + " " + what));
    }

    /** Returns the cost of this followed by the other. */
    Cost plus(Cost other) {
        return new Cost(seconds + other.seconds, Math.max(bytes, other.bytes), exceededLimit.or(other::exceededLimit));
    }

    boolean isAffordable() {
        return exceededLimit.isEmpty()
                && bytes < USABLE_MEMORY * Runtime.getRuntime().maxMemory();
    }

    void requireAffordable(FluidQueue queue) {
        if (!isAffordable()) {
            String cause = exceededLimit
                    .map(limit -> "and the limit is " + limit)
                    .orElse("which need about " + Digits.count(bytes / 1e6) + " MB, more memory than Java was given");
            throw new DeclinedException("the sources have " + Digits.count(queue.states()) + " joint states, " + cause
                    + "; use fewer sources, classes or phases, or descriptor/asymptotic or paths/simulation");
        }
    }
}
