package org.statmux.simulation.traffic;

import java.util.Arrays;

/** Numbered items by their times, earliest first: a binary heap of primitives. */
public final class EventHeap {
    private final double[] times;
    private final int[] items;
    private int size;

    public EventHeap(int capacity) {
        times = new double[capacity + 1];
        items = new int[capacity + 1];
        clear();
    }

    public void clear() {
        size = 0;
        Arrays.fill(times, Double.POSITIVE_INFINITY);
    }

    boolean isEmpty() {
        return size == 0;
    }

    /** Returns the earliest time, or infinity if there is no item. */
    public double firstTime() {
        return times[0];
    }

    public int first() {
        return items[0];
    }

    public void add(double time, int item) {
        int at = size++;
        for (int parent = (at - 1) >> 1; at > 0 && times[parent] > time; parent = (at - 1) >> 1) {
            times[at] = times[parent];
            items[at] = items[parent];
            at = parent;
        }
        times[at] = time;
        items[at] = item;
    }

    int removeFirst() {
        int first = items[0];
        double lastTime = times[--size];
        times[size] = Double.POSITIVE_INFINITY;
        if (size > 0) {
            replaceFirst(lastTime, items[size]);
        }
        return first;
    }

    public void replaceFirst(double time, int item) {
        int at = 0;
        for (int child = 1; child < size; child = 2 * at + 1) {
            // A missing right child has an infinite time. Times are never negative, so their bits order them.
            child += (int)
                    ((Double.doubleToRawLongBits(times[child + 1]) - Double.doubleToRawLongBits(times[child])) >>> 63);
            if (times[child] >= time) {
                break;
            }
            times[at] = times[child];
            items[at] = items[child];
            at = child;
        }
        times[at] = time;
        items[at] = item;
    }

    void rewind(double time) {
        for (int at = 0; at < size; at++) {
            times[at] -= time;
        }
    }
}
