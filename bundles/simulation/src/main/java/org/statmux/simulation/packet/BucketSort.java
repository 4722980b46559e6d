package org.statmux.simulation.packet;

import static org.statmux.simulation.packet.PacketBuffer.FIELDS;

import java.util.Arrays;

/**
 * Puts packets in the order of their times, at a cost for each that does not grow with the number of sources: they are
 * dealt into equal spans of time, and insertion does the little that is left. Packets of one instant keep their order.
 */
final class BucketSort {
    private static final int BUCKETS_PER_PACKET = 3;
    /** Where bursts crowd the buckets so that insertion moves each packet more often than this, merging takes over. */
    private static final int MOST_MOVES = 8;

    private int[] starts = new int[0];

    /** Empties one buffer into another, in place of what that held. Nearly all times should lie in the span. */
    void sort(PacketBuffer from, PacketBuffer to, double earliest, double latest) {
        int length = from.tail - from.head;
        to.clear();
        to.makeRoom(length);
        to.tail = length;
        deal(from, to.data, earliest, latest);
        if (!insert(to.data, length)) {
            merge(to.data, from.data, 0, length);
        }
        from.clear();
    }

    private void deal(PacketBuffer from, double[] to, double earliest, double latest) {
        double[] data = from.data;
        int last = BUCKETS_PER_PACKET * ((from.tail - from.head) / FIELDS);
        if (starts.length <= last) {
            starts = new int[2 * last + 1];
        }
        int[] places = starts;
        Arrays.fill(places, 0, last + 1, 0);
        double scale = latest > earliest ? last / (latest - earliest) : 0;
        for (int at = from.head; at < from.tail; at += FIELDS) {
            places[Math.max(0, Math.min(last, (int) ((data[at] - earliest) * scale)))] += FIELDS;
        }
        int sum = 0;
        for (int bucket = 0; bucket <= last; bucket++) {
            int count = places[bucket];
            places[bucket] = sum;
            sum += count;
        }
        for (int at = from.head; at < from.tail; at += FIELDS) {
            int bucket = Math.max(0, Math.min(last, (int) ((data[at] - earliest) * scale)));
            copy(data, at, to, places[bucket]);
            places[bucket] += FIELDS;
        }
    }

    /** Returns whether it came to the end. */
    private static boolean insert(double[] data, int length) {
        long movesLeft = (long) MOST_MOVES * length;
        for (int at = FIELDS; at < length; at += FIELDS) {
            double time = data[at];
            if (time < data[at - FIELDS]) {
                double size = data[at + 1];
                double delay = data[at + 2];
                double leg = data[at + 3];
                int place = at;
                do {
                    copy(data, place - FIELDS, data, place);
                    place -= FIELDS;
                } while (place > 0 && time < data[place - FIELDS]);
                data[place] = time;
                data[place + 1] = size;
                data[place + 2] = delay;
                data[place + 3] = leg;
                movesLeft -= at - place;
                if (movesLeft < 0) {
                    return false;
                }
            }
        }
        return true;
    }

    private static void merge(double[] data, double[] spare, int start, int end) {
        int middle = (start + end) / (2 * FIELDS) * FIELDS;
        if (middle == start) {
            return;
        }
        merge(data, spare, start, middle);
        merge(data, spare, middle, end);
        if (data[middle] < data[middle - FIELDS]) {
            System.arraycopy(data, start, spare, start, middle - start);
            for (int left = start, right = middle, to = start; left < middle; to += FIELDS) {
                if (right < end && data[right] < spare[left]) {
                    copy(data, right, data, to);
                    right += FIELDS;
                } else {
                    copy(spare, left, data, to);
                    left += FIELDS;
                }
            }
        }
    }

    private static void copy(double[] from, int at, double[] to, int place) {
        to[place + 3] = from[at + 3];
        to[place + 2] = from[at + 2];
        to[place + 1] = from[at + 1];
        to[place] = from[at];
    }
}
