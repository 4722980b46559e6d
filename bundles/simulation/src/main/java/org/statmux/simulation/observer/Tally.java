package org.statmux.simulation.observer;

import java.util.Arrays;

/** Sums over the observed parts of a run. Every metric is a ratio of two of them, or a quantile of the delays. */
public final class Tally {
    /** The time observed, or the number of instants. */
    public static final int TIME = 0;

    public static final int OFFERED = 1;
    public static final int LOST = 2;
    public static final int ACCEPTED = 3;
    public static final int SERVED = 4;
    /** The work whose delay is in the histogram. */
    public static final int DELAYED = 5;
    /** The integral of the work in the system; for a class, the sum of its served work times the delay. */
    public static final int QUEUE = 6;

    public static final int WAITING = 7;
    public static final int FULL = 8;
    public static final int OVERLOAD = 9;

    /** The number of instants at which work was offered. */
    public static final int OFFERS = 10;

    public static final int OFFERED_PACKETS = 11;
    public static final int LOST_PACKETS = 12;
    /** In a network, the sum of the delays of what is {@link #DELAYED}: packets by their number, fluid by its work. */
    public static final int DELAYS = 13;

    private static final int FIRST_LEVEL = 14;

    private final double[] sums;
    private final DelayHistogram delays;
    private final Tally[] parts;

    /** Creates sums for so many levels, with a part for each of so many classes. */
    public Tally(int levels, int classes) {
        this(levels, new DelayHistogram(), new Tally[classes]);
        Arrays.setAll(parts, source -> new Tally(0, 0));
    }

    public Tally(int levels, DelayHistogram delays, Tally... parts) {
        this.sums = new double[FIRST_LEVEL + 2 * levels];
        this.delays = delays;
        this.parts = parts;
    }

    /** Returns the sums of a part of the work: a class's, or in a network also a link's. */
    public Tally part(int index) {
        return parts[index];
    }

    /** Returns the sum that holds the time above a level, by the level's index. */
    public static int above(int level) {
        return FIRST_LEVEL + 2 * level;
    }

    /** Returns the sum that holds the departures that leave more than a level, by the level's index. */
    public static int leftAbove(int level) {
        return above(level) + 1;
    }

    public double get(int sum) {
        return sums[sum];
    }

    public void set(int sum, double amount) {
        sums[sum] = amount;
    }

    public DelayHistogram delays() {
        return delays;
    }

    public void add(int sum, double amount) {
        sums[sum] += amount;
    }
}
