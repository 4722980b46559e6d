package org.statmux.simulation.fluid;

import java.util.ArrayDeque;
import java.util.Deque;

/** What is on its way from one link to another. */
final class Line {
    private static final class Entry {
        double arrival;
        final Transfer transfer;

        Entry(double arrival, Transfer transfer) {
            this.arrival = arrival;
            this.transfer = transfer;
        }
    }

    /** The link that it leads to. */
    final int target;

    final double latency;
    private final double tolerance;
    private final Deque<Entry> entries = new ArrayDeque<>();
    private final TournamentTree events;

    Line(int target, double latency, double tolerance, TournamentTree events) {
        this.target = target;
        this.latency = latency;
        this.tolerance = tolerance;
        this.events = events;
    }

    void send(double now, Transfer transfer) {
        entries.addLast(new Entry(now + latency, transfer));
        if (now + latency < events.time(target)) {
            events.set(target, now + latency);
        }
    }

    /** Returns whether a value is worth passing on: it has become 0, or has changed by a share of itself or of a scale. */
    boolean isNews(double value, double last, double scale) {
        return value == 0 ? last != 0 : Math.abs(value - last) > tolerance * (Math.abs(value) + scale);
    }

    /** Returns when the first transfer arrives; infinite if there is none. */
    double firstTime() {
        return entries.isEmpty() ? Double.POSITIVE_INFINITY : entries.getFirst().arrival;
    }

    Transfer removeFirst() {
        return entries.removeFirst().transfer;
    }

    void clear() {
        entries.clear();
    }

    void rewind(double time) {
        entries.forEach(entry -> entry.arrival -= time);
    }
}
