package org.statmux.simulation.traffic;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The evenly spaced cells of copies of a chain that has one rate above 0. A copy sends a cell whenever it has made a
 * whole one, and keeps the part that it has made through a silence. Copies that keep sending take turns, so they wait in
 * a ring, and only a copy that has paused needs sorting back in.
 */
final class EvenCells {
    /** The most cells handed to the queue at once. */
    private static final int BLOCK = 512;

    private final Inlet inlet;
    private final SplittableRandom random;
    private final double[] rates;
    private final double spacing;

    /** The copies in each state. */
    private final int[][] members;

    private final int[] memberCounts;
    /** For each copy that sends, when its next cell is due; for each silent one, how long after it resumes. */
    private final double[] due;

    private final boolean[] silent;
    /** Whether the copy has a place in the ring or the heap. A pause leaves that place too early, never too late. */
    private final boolean[] placed;

    private final boolean[] paused;
    private final EventHeap resumed;
    private final double[] ringTimes;
    private final int[] ringCopies;
    private final int mask;
    private final double[] block = new double[BLOCK];
    private int head;
    private int tail;

    EvenCells(Chain chain, Inlet inlet, SplittableRandom random) {
        int copies = Math.toIntExact(chain.copies());
        this.inlet = inlet;
        this.random = random;
        rates = chain.rates;
        spacing = 1 / Arrays.stream(rates).max().orElseThrow();
        members = new int[rates.length][1];
        memberCounts = new int[rates.length];
        due = new double[copies];
        silent = new boolean[copies];
        placed = new boolean[copies];
        paused = new boolean[copies];
        resumed = new EventHeap(copies);
        mask = 2 * Integer.highestOneBit(copies) - 1;
        ringTimes = new double[mask + 1];
        ringCopies = new int[mask + 1];
    }

    void start(double[] counts) {
        head = 0;
        tail = 0;
        resumed.clear();
        Arrays.fill(memberCounts, 0);
        Arrays.fill(placed, false);
        int copy = 0;
        for (int state = 0; state < counts.length; state++) {
            for (int i = 0; i < counts[state]; i++, copy++) {
                enter(state, copy);
                due[copy] = (1 - random.nextDouble()) * spacing;
                silent[copy] = rates[state] == 0;
                if (!silent[copy]) {
                    place(copy);
                }
            }
        }
    }

    /** Returns a time before which no cell is due. */
    double next() {
        return Math.min(head == tail ? Double.POSITIVE_INFINITY : ringTimes[head], resumed.firstTime());
    }

    /** Sends cells that are due up to a time, starting with that of {@link #next()}; returns the effort in cells. */
    int emit(double limit) {
        int count = 0;
        int sorted = 0;
        while (count < block.length && next() <= limit) {
            double resumes = resumed.firstTime();
            if (head == tail || resumes < ringTimes[head]) {
                int copy = resumed.removeFirst();
                if (paused[copy]) {
                    placeAgain(copy, resumes);
                } else {
                    // At the head of the ring, since its cell is the next.
                    head = (head - 1) & mask;
                    ringTimes[head] = resumes;
                    ringCopies[head] = copy;
                }
                sorted++;
            } else if (paused[ringCopies[head]]) {
                placeAgain(ringCopies[head], ringTimes[head]);
                head = (head + 1) & mask;
            } else {
                count = takeTurns(Math.min(limit, resumes), count);
            }
        }
        inlet.arriveCells(block, count);
        return count + sorted;
    }

    /** Adds to the block the cells up to a time or a paused copy, and returns how many it then holds. */
    private int takeTurns(double limit, int count) {
        double[] times = ringTimes;
        int[] copies = ringCopies;
        int waiting = (tail - head) & mask;
        int at = head;
        int taken = count;
        int end = Math.min(block.length, count + waiting);
        for (; taken < end && times[at] <= limit && !paused[copies[at]]; taken++) {
            int back = (at + waiting) & mask;
            block[taken] = times[at];
            due[copies[at]] = times[at] + spacing;
            times[back] = times[at] + spacing;
            copies[back] = copies[at];
            at = (at + 1) & mask;
        }
        head = at;
        tail = (at + waiting) & mask;
        return taken - count == waiting ? repeatRound(limit, taken, waiting) : taken;
    }

    /** Goes on from a whole round in which no copy had paused: each cell is one spacing after that of the round before. */
    private int repeatRound(double limit, int count, int waiting) {
        int taken = count;
        for (; taken < block.length && block[taken - waiting] + spacing <= limit; taken++) {
            block[taken] = block[taken - waiting] + spacing;
        }
        for (int turn = (taken - count) % waiting; turn > 0; turn--) {
            ringCopies[tail] = ringCopies[head];
            head = (head + 1) & mask;
            tail = (tail + 1) & mask;
        }
        for (int place = 0; place < waiting; place++) {
            int at = (head + place) & mask;
            ringTimes[at] = block[taken - waiting + place] + spacing;
            due[ringCopies[at]] = ringTimes[at];
        }
        return taken;
    }

    /** Drops the place that a pause has made too early, and gives the copy its true one if it sends. */
    private void placeAgain(int copy, double now) {
        placed[copy] = false;
        if (!silent[copy]) {
            due[copy] = Math.max(due[copy], now);
            place(copy);
        }
    }

    /** Moves one of the copies in a state, drawn at random. */
    void move(int from, int to, double now) {
        int index = (int) (random.nextDouble() * memberCounts[from]);
        int copy = members[from][index];
        members[from][index] = members[from][--memberCounts[from]];
        enter(to, copy);
        if (rates[to] == 0 && !silent[copy]) {
            silent[copy] = true;
            paused[copy] = true;
            due[copy] -= now;
        } else if (rates[to] > 0 && silent[copy]) {
            silent[copy] = false;
            due[copy] += now;
            if (!placed[copy]) {
                place(copy);
            }
        }
    }

    void rewind(double time) {
        for (int at = head; at != tail; at = (at + 1) & mask) {
            ringTimes[at] -= time;
        }
        for (int copy = 0; copy < due.length; copy++) {
            due[copy] -= silent[copy] ? 0 : time;
        }
        resumed.rewind(time);
    }

    private void place(int copy) {
        placed[copy] = true;
        paused[copy] = false;
        resumed.add(due[copy], copy);
    }

    private void enter(int state, int copy) {
        if (memberCounts[state] == members[state].length) {
            members[state] = Arrays.copyOf(members[state], 2 * memberCounts[state]);
        }
        members[state][memberCounts[state]++] = copy;
    }
}
