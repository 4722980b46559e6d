package org.statmux.simulation.network;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Deficit round robin among the queues of one priority. Queues with work wait in a list. The first gets its quantum,
 * sends for as long as its deficit covers its next packet, and goes to the back. One that empties leaves the list, and
 * loses its deficit.
 */
public final class DeficitRoundRobin {
    private static final double ROUNDING = 1e-12;

    private final double[] quanta;
    private final IntToDoubleFunction cost;
    private final double[] deficits;
    private final int[] list;
    private final int mask;
    private int front;
    private int back;
    private boolean turnHasBegun;

    /**
     * Creates an empty list.
     *
     * @param quanta the quantum of each queue of the link
     * @param cost gives the deficit that a queue in the list needs in order to send
     */
    public DeficitRoundRobin(double[] quanta, IntToDoubleFunction cost) {
        this.quanta = quanta.clone();
        this.cost = cost;
        this.deficits = new double[quanta.length];
        this.mask = 2 * Integer.highestOneBit(quanta.length) - 1;
        this.list = new int[mask + 1];
    }

    public void clear() {
        front = back;
        turnHasBegun = false;
        Arrays.fill(deficits, 0);
    }

    /** Puts a queue that is not in the list at its back. */
    public void activate(int queue) {
        list[back] = queue;
        back = (back + 1) & mask;
    }

    /** Returns the queue that sends next, which is then the first. The list must not be empty. */
    public int select() {
        for (int passed = 0; ; passed++) {
            int queue = list[front];
            if (!turnHasBegun) {
                deficits[queue] += quanta[queue];
                turnHasBegun = true;
            }
            if (cost.applyAsDouble(queue) <= deficits[queue] * (1 + ROUNDING)) {
                return queue;
            }
            front = (front + 1) & mask;
            activate(queue);
            turnHasBegun = false;
            if (passed == 2 * list.length) {
                skipIdleRounds();
            }
        }
    }

    /** Packets of many quanta would take as many rounds in which nothing is sent. */
    private void skipIdleRounds() {
        double rounds = Double.POSITIVE_INFINITY;
        for (int at = front; at != back; at = (at + 1) & mask) {
            rounds = Math.min(
                    rounds, Math.floor((cost.applyAsDouble(list[at]) - deficits[list[at]]) / quanta[list[at]]) - 1);
        }
        for (int at = front; at != back && rounds > 0; at = (at + 1) & mask) {
            deficits[list[at]] += rounds * quanta[list[at]];
        }
    }

    /** Returns what the first queue may still send. */
    public double deficit() {
        return deficits[list[front]];
    }

    /** Notes that the first queue has sent this much. */
    public void charge(double work) {
        deficits[list[front]] -= work;
    }

    /** Takes a queue that is empty off the list. */
    public void retire(int queue) {
        deficits[queue] = 0;
        turnHasBegun &= list[front] != queue;
        int moved = list[front];
        front = (front + 1) & mask;
        for (int at = front; moved != queue; at = (at + 1) & mask) {
            int next = list[at];
            list[at] = moved;
            moved = next;
        }
    }
}
