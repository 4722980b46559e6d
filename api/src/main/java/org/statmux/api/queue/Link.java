package org.statmux.api.queue;

import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.internal.Checks;
import org.statmux.api.internal.Digits;

/**
 * A server with a buffer.
 *
 * @param capacity the work served per second, with any overhead already taken out
 * @param buffer the most work in the system, including what is in service; may be infinite
 * @param service the shape of a cell's service time, with mean 1; the time itself is this divided by the capacity
 * @param unit the unit of work
 */
public record Link(double capacity, double buffer, Distribution service, WorkUnit unit) {
    private static final double SAME_RATE = 1e-12;

    public Link {
        Checks.positive("capacity", capacity);
        if (buffer != Double.POSITIVE_INFINITY) {
            Checks.notNegative("buffer", buffer);
        }
    }

    /** Returns a link with an infinite buffer and deterministic service, in cells. */
    public static Link of(double capacity) {
        return new Link(capacity, Double.POSITIVE_INFINITY, new Deterministic(1), WorkUnit.CELL);
    }

    public Link withCapacity(double rate) {
        return new Link(rate, buffer, service, unit);
    }

    public Link withBuffer(double size) {
        return new Link(capacity, size, service, unit);
    }

    public Link withService(Distribution shape) {
        return new Link(capacity, buffer, shape, unit);
    }

    public boolean hasFiniteBuffer() {
        return Double.isFinite(buffer);
    }

    /** Returns rate - capacity, or exactly 0 if the two are within 1e-12 of each other (relative). */
    public double drift(double rate) {
        double drift = rate - capacity;
        return Math.abs(drift) <= SAME_RATE * capacity ? 0 : drift;
    }

    /**
     * Rounds a buffer or a level down to whole cells; an infinite one stays so. An amount that a change of units left a
     * hair below a whole number counts as that number.
     */
    public static double wholeCells(double work) {
        return Math.floor(work + Math.min(work * SAME_RATE, 1e-3));
    }

    /**
     * Declines, for a method that counts cells, a scenario that has none.
     *
     * @throws DeclinedException if work is counted in bytes
     */
    public void requireCells() {
        if (!unit.isCell()) {
            throw new DeclinedException(
                    "it counts cells, but the scenario is in bytes; give link.cell, the payload of one cell or packet");
        }
    }

    /**
     * Declines a queue that grows without end.
     *
     * @throws DeclinedException if the buffer is infinite and the load is 1 or more
     */
    public void requireSteadyState(double meanRate) {
        if (!hasFiniteBuffer() && drift(meanRate) >= 0) {
            throw new DeclinedException("the load is " + Digits.of(meanRate / capacity)
                    + ", and an infinite buffer has a steady state only at a load below 1;"
                    + " raise link.capacity, give link.buffer, or ask for values at given times");
        }
    }
}
