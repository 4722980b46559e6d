package org.statmux.numerics.budget;

/**
 * A method's count of what some work would take. The {@link Budget} turns it into time, and judges it.
 *
 * @param operations multiplications with their additions along long rows, or other work that takes as long
 * @param bytes the most memory that is held at once
 */
public record Cost(double operations, double bytes) {
    public static final Cost NONE = new Cost(0, 0);

    /** The cost of work that is too large even to be counted. */
    public static final Cost UNBOUNDED = new Cost(Double.POSITIVE_INFINITY, 0);

    /** Returns the rough time on two cores. */
    public double seconds() {
        return Budget.seconds(operations);
    }

    /** Returns the cost of this work and then the next, which takes over its memory. */
    public Cost then(Cost next) {
        return new Cost(operations + next.operations, Math.max(bytes, next.bytes));
    }

    /** Returns the cost of this work and another, whose memory is held at the same time. */
    public Cost plus(Cost other) {
        return new Cost(operations + other.operations, bytes + other.bytes);
    }
}
