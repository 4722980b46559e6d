package org.statmux.bmmpp.chain;

import java.util.Optional;
import org.statmux.api.queue.Point;
import org.statmux.numerics.linear.Gth;
import org.statmux.numerics.linear.Matrices;

/**
 * The lowest level that is left of a finite chain whose levels are censored from the bottom up. Only its row of blocks
 * B differs from the chain's own, so removing it costs one product with that row, O(band·m³):
 *
 * <pre>R = A₀·(I − B₀)⁻¹,   B′_k = A_{k+1} + R·B_{k+1}</pre>
 */
final class CensoredLevel {
    /** With more visits than this before the chain rises, the levels above are too rare for a double. */
    private static final double MOST_VISITS = 1e302;

    private static final double SETTLED = 1e-12;

    /** What a censored level needs to be restored from. */
    record Snapshot(int level, Blocks row, Blocks fromAbove, GeometricStages stages) {}

    private final int top;
    private final double[][] down;
    private int level;
    private GeometricStages stages;

    /** The moves from the next level to itself and to those above. */
    private Blocks fromAbove;

    /** The moves from this level to itself and to those above. */
    private SlidingRows moves;

    /** The sums of each block's rows. Following them costs less than adding them up at each level. */
    private SlidingRows masses;

    private double[] excess;

    /** Takes the block that leads down a level. */
    CensoredLevel(Snapshot start, double[][] down, int top) {
        this.top = top;
        this.down = down;
        this.level = start.level();
        this.stages = start.stages();
        this.fromAbove = start.fromAbove();
        this.moves = new SlidingRows(start.row().rows, fromAbove.rows, down.length);
        this.masses = new SlidingRows(start.row().masses(), fromAbove.masses(), 1);
        this.excess = start.row().excess;
    }

    int level() {
        return level;
    }

    /** Returns how many levels are left before a jump from here can meet the top. */
    int clearance() {
        return top - level - (stages.count() == 0 ? fromAbove.cap() : fromAbove.cap() + 1 - stages.count());
    }

    /** Passes over levels whose row is the same as this one's. */
    void skip(int levels) {
        level += levels;
    }

    Snapshot snapshot() {
        return new Snapshot(level, new Blocks(Matrices.copy(moves.rows()), excess), fromAbove, stages);
    }

    /** Returns the moves from here, with those to the top and beyond in the last block. */
    Blocks row() {
        return toTop(new Blocks(moves.rows(), excess));
    }

    /** Removes this level, and returns R with x<sub>n</sub> = x<sub>n+1</sub>R; empty if the chain never rises from it. */
    Optional<double[][]> censor() {
        boolean reachesTop = clearance() <= 0;
        // Narrowing copies the row, so it waits until that saves an eighth of the work.
        if (reachesTop && (stages.count() > 0 || -clearance() > fromAbove.cap() / 8)) {
            narrow();
        }
        double[] rising = new double[down.length];
        for (int i = 0; i < rising.length; i++) {
            rising[i] = Matrices.sum(masses.rows()[i], 1, masses.rows()[i].length);
        }
        double[][] visits =
                Gth.factor(Blocks.slice(moves.rows(), 0, down.length), rising).inverse();
        for (double[] fromPhase : visits) {
            if (!(Matrices.sum(fromPhase) < MOST_VISITS)) {
                return Optional.empty();
            }
        }
        double[][] ratio = Matrices.multiply(down, visits);
        moves.slide(ratio, stages);
        masses.slide(ratio, stages);
        // Further from the top, a jump that is longer than the band is cut to it.
        excess = reachesTop ? Matrices.multiply(ratio, excess) : new double[excess.length];
        Matrices.addScaled(excess, 1, fromAbove.excess);
        level++;
        return Optional.of(ratio);
    }

    private void narrow() {
        Blocks row = row();
        fromAbove = toTop(fromAbove);
        stages = GeometricStages.NONE;
        moves = new SlidingRows(row.rows, fromAbove.rows, down.length);
        masses = new SlidingRows(row.masses(), fromAbove.masses(), 1);
        excess = row.excess;
    }

    private Blocks toTop(Blocks row) {
        Blocks plain = stages.count() == 0 ? row : stages.lumped(row);
        return plain.lumpedAt(Math.min(plain.cap(), top - level));
    }

    /** Returns whether the row is that of an earlier level, as it becomes far from the bottom. */
    boolean repeats(Snapshot earlier) {
        double[][] rows = moves.rows();
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows[i].length; j++) {
                if (Math.abs(rows[i][j] - earlier.row().rows[i][j]) > SETTLED * rows[i][j] + Point.SMALLEST) {
                    return false;
                }
            }
        }
        return true;
    }
}
