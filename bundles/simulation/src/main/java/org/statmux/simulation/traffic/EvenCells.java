package org.statmux.simulation.traffic;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.statmux.simulation.queue.Queue;

/**
 * The evenly spaced cells of copies of a chain that has one rate above 0. A copy sends a cell whenever it has made a
 * whole one, and keeps the part that it has made through a silence. Copies that keep sending take turns, so they wait in
 * a ring, and only a copy that has paused needs sorting back in.
 */
final class EvenCells {
    private final Queue queue;
    private final SplittableRandom random;
    private final double[] rates;
    private final double spacing;

    /** The copies in each state. */
    private final int[][] members;

    private final int[] memberCounts;
    /** For each copy that sends, when its next cell is due; for each silent one, how long after it resumes. */
    private final double[] due;

    private final boolean[] silent;
    /** Whether the copy has a place in the ring or the agenda. A pause leaves that place too early, never too late. */
    private final boolean[] placed;

    private final boolean[] paused;
    private final Agenda resumed;
    private final double[] ringTimes;
    private final int[] ringCopies;
    private final int mask;
    private int head;
    private int tail;

    EvenCells(Chain chain, Queue queue, SplittableRandom random) {
        int copies = Math.toIntExact(chain.copies());
        this.queue = queue;
        this.random = random;
        rates = chain.rates;
        spacing = 1 / Arrays.stream(rates).max().orElseThrow();
        members = new int[rates.length][1];
        memberCounts = new int[rates.length];
        due = new double[copies];
        silent = new boolean[copies];
        placed = new boolean[copies];
        paused = new boolean[copies];
        resumed = new Agenda(copies);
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

    /** Sends cells that are due up to a time, starting with that of {@link #next()}; returns the places visited. */
    int emit(double limit) {
        double resumes = resumed.firstTime();
        if (head == tail || resumes < ringTimes[head]) {
            visit(resumed.removeFirst(), resumes);
            return 1;
        }
        double bound = Math.min(limit, resumes);
        int visited = 0;
        while (visited < Feed.MAX_EVENTS && head != tail && ringTimes[head] <= bound) {
            int copy = ringCopies[head];
            double time = ringTimes[head];
            head = (head + 1) & mask;
            visited++;
            if (!visit(copy, time)) {
                break;
            }
        }
        return visited;
    }

    /** Returns whether the copy's cell was due. */
    private boolean visit(int copy, double time) {
        if (paused[copy]) {
            placed[copy] = false;
            if (!silent[copy]) {
                due[copy] = Math.max(due[copy], time);
                place(copy);
            }
            return false;
        }
        queue.arriveCell(time);
        double following = time + spacing;
        due[copy] = following;
        ringTimes[tail] = following;
        ringCopies[tail] = copy;
        tail = (tail + 1) & mask;
        return true;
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
