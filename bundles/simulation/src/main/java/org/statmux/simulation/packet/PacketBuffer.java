package org.statmux.simulation.packet;

import org.statmux.api.queue.DeclinedException;
import org.statmux.numerics.budget.Budget;

/** Packets in a row, first in and first out, as four numbers each in one array. */
public final class PacketBuffer {
    static final int TIME = 0;
    static final int SIZE = 1;
    /** The delay on the links before. */
    static final int DELAY = 2;

    static final int LEG = 3;
    static final int FIELDS = 4;

    private static final int FIRST_ROOM = 64;
    /** Every lane has such a buffer, and one that grows is there twice. */
    private static final int SHARES_OF_MEMORY = 64;

    double[] data = new double[FIELDS * FIRST_ROOM];
    /** The place of the first packet in {@link #data}, and that after the last. */
    int head;

    int tail;

    public boolean isEmpty() {
        return head == tail;
    }

    /** Returns the time of the first packet; infinite if there is none. */
    public double firstTime() {
        return head == tail ? Double.POSITIVE_INFINITY : data[head + TIME];
    }

    public double firstSize() {
        return data[head + SIZE];
    }

    public int firstLeg() {
        return (int) data[head + LEG];
    }

    public void removeFirst() {
        head += FIELDS;
    }

    void add(double time, double size, double delay, double leg) {
        if (tail == data.length) {
            makeRoom(FIELDS);
        }
        double[] to = data;
        int at = tail;
        to[at + LEG] = leg;
        to[at + DELAY] = delay;
        to[at + SIZE] = size;
        to[at + TIME] = time;
        tail = at + FIELDS;
    }

    /** Returns the place after the last packet up to a time, if they are in the order of their times. */
    int endAt(double time) {
        int low = head / FIELDS;
        int high = tail / FIELDS;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (data[FIELDS * middle + TIME] <= time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return FIELDS * low;
    }

    /** Takes over another buffer's packets before a place. */
    void take(PacketBuffer other, int end) {
        int length = end - other.head;
        makeRoom(length);
        System.arraycopy(other.data, other.head, data, tail, length);
        tail += length;
        other.head = end;
    }

    void clear() {
        head = 0;
        tail = 0;
    }

    void rewind(double time) {
        for (int at = head; at < tail; at += FIELDS) {
            data[at + TIME] -= time;
        }
    }

    /** Makes room for so many more numbers. */
    void makeRoom(int more) {
        if (tail + more <= data.length) {
            return;
        }
        int used = tail - head;
        long wanted = 3L * used + more;
        double[] to = data;
        if (wanted > data.length) {
            if (Double.BYTES * (double) wanted * SHARES_OF_MEMORY > Budget.mostBytes()
                    || wanted > Integer.MAX_VALUE / 2) {
                throw new DeclinedException(
                        "over " + used / FIELDS
                                + " packets were in one queue or on one line at once, which needs more memory than Java was given; give smaller buffers, or leave out packet to make the sources fluids");
            }
            to = new double[(int) wanted];
        }
        System.arraycopy(data, head, to, 0, used);
        data = to;
        head = 0;
        tail = used;
    }
}
