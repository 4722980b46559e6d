package org.statmux.simulation.loops;

import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.statmux.simulation.traffic.EventHeap;

/** The copies of all the traces in one run, each going back through its records from its own offset. */
public final class LoopCopies {
    private final List<Loop> loops;
    private final SplittableRandom random;
    private final EventHeap heap;
    /** For each loop, the cell of each copy's offset. */
    private final int[][] cells;
    /** For each copy: its loop, its next record, and the offset from which that record's time is counted back. */
    private final Loop[] loopOf;

    private final int[] records;
    private final double[] offsets;
    private int arriving;
    private double arrivingSize;

    public LoopCopies(List<Loop> loops, SplittableRandom random) {
        this.loops = loops;
        this.random = random;
        cells = loops.stream().map(loop -> new int[loop.copies]).toArray(int[][]::new);
        loopOf = loops.stream()
                .flatMap(loop -> Collections.nCopies(loop.copies, loop).stream())
                .toArray(Loop[]::new);
        records = new int[loopOf.length];
        offsets = new double[loopOf.length];
        heap = new EventHeap(loopOf.length);
    }

    public int size() {
        return loopOf.length;
    }

    /**
     * Draws the offsets.
     *
     * @param arrivingLoop the index of the loop of which one copy is just about to bring a record; else -1
     */
    public void start(List<TiltedLoop> tilted, int arrivingLoop) {
        arriving = arrivingLoop;
        heap.clear();
        int copy = 0;
        for (int index = 0; index < cells.length; index++) {
            Loop loop = loops.get(index);
            for (int own = 0; own < loop.copies; own++, copy++) {
                boolean arrives = index == arriving && own == 0;
                int cell = tilted.get(index).drawCell(arrives, random);
                cells[index][own] = cell;
                if (arrives) {
                    int record = loop.drawRecord(cell, random);
                    arrivingSize = loop.work(record);
                    offsets[copy] = loop.time(record);
                    records[copy] = record;
                } else {
                    offsets[copy] = loop.edges[cell] + random.nextDouble() * (loop.edges[cell + 1] - loop.edges[cell]);
                    records[copy] = loop.lastRecord(cell, offsets[copy]) + 1;
                }
                heap.add(stepBack(copy), copy);
            }
        }
    }

    /** Returns the size of the record that is about to arrive. */
    public double arrivingSize() {
        return arrivingSize;
    }

    /** Returns when the next record is met; infinite if there is no trace. */
    public double nextTime() {
        return heap.firstTime();
    }

    /** Goes past the next record, and returns its work. */
    public double takeNext() {
        int copy = heap.first();
        double work = loopOf[copy].work(records[copy]);
        heap.replaceFirst(stepBack(copy), copy);
        return work;
    }

    /** Returns the logarithm of the offsets' likelihood in a tilted window over their plain one. */
    public double logLikelihood(List<TiltedLoop> tilted) {
        double sum = 0;
        for (int index = 0; index < cells.length; index++) {
            sum += tilted.get(index).logLikelihood(cells[index], index == arriving);
        }
        return sum;
    }

    /** Moves a copy to the record before, and returns how long ago that was. */
    private double stepBack(int copy) {
        Loop loop = loopOf[copy];
        if (--records[copy] < 0) {
            records[copy] = loop.records() - 1;
            offsets[copy] += loop.period;
        }
        return offsets[copy] - loop.time(records[copy]);
    }
}
