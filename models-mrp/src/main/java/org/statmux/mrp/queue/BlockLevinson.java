package org.statmux.mrp.queue;

import java.util.Arrays;
import org.statmux.api.Progress;
import org.statmux.api.queue.DeclinedException;
import org.statmux.numerics.linear.Gth;
import org.statmux.numerics.linear.Lu;
import org.statmux.numerics.linear.Matrices;

/**
 * The embedded chain π̂ = π̂·P of Elsayed and Perros 1994, section 4, watched only where the queue turns. That is a
 * walk between two barriers, which alternates an outward run and a return run. The outward direction is the one with
 * more states, since the work grows only linearly with their number.
 *
 * <p>The walk is the same at every position, so its paths within n + 1 positions follow from those within n (a block
 * Levinson recursion). That takes time in the square of the levels where elimination takes their cube, and never
 * subtracts. Two kinds of path are tracked, until they leave the n positions: those that start outward from the first
 * position, and those that start to return from the last. Each has a row with an entry for each position and return
 * state: within the n positions, the mean number of return runs that start there; beyond them, the probability of leaving
 * to there.
 */
final class BlockLevinson {
    private final int levels;
    private final int outwardStates;
    private final int returnStates;

    /**
     * [position, return state][outward state]: that a return run from there ends just before the first position; in one
     * more column, that it ends further back still.
     */
    private final double[][] returnsJustPast;

    /** [position, return state][outward state]: that a return run from there ends anywhere before the first position. */
    private final double[][] returnsPast;

    private final double[][] fromFirst;
    private double[][] fromLast;
    private double[][] spare;

    /** For each path from the first position, the probability that it leaves backwards. */
    private final double[] firstLeavesBack;

    /** Takes the {@link MonotoneRuns#distances} of the two directions. */
    private BlockLevinson(double[][][] outward, double[][][] returning, int levels) {
        this.levels = levels;
        outwardStates = returning.length;
        returnStates = outward.length;
        int width = (levels + 1) * returnStates;
        returnsJustPast = new double[width][outwardStates + 1];
        returnsPast = new double[width][outwardStates];
        fromFirst = new double[outwardStates][width];
        fromLast = new double[returnStates][width];
        spare = new double[returnStates][width];
        firstLeavesBack = new double[outwardStates];
        for (int back = 0; back < returnStates; back++) {
            fromLast[back][back] = 1;
            for (int out = 0; out < outwardStates; out++) {
                double[] atLeast = Matrices.tailSums(returning[out][back]);
                for (int position = 0; position < levels; position++) {
                    int column = position * returnStates + back;
                    fromFirst[out][column + returnStates] = outward[back][out][position + 1];
                    returnsJustPast[column][out] = returning[out][back][position + 1];
                    returnsPast[column][out] = atLeast[position + 1];
                    returnsJustPast[column][outwardStates] += position + 2 <= levels ? atLeast[position + 2] : 0;
                }
            }
        }
    }

    /**
     * Returns [return state][position along the outward runs]: how often a return run starts there, up to a factor.
     *
     * @param driftsOutward whether the walk is more often at the last position than at the first
     */
    static double[][] of(
            MonotoneRuns outward, MonotoneRuns returning, int levels, boolean driftsOutward, Progress progress) {
        BlockLevinson turns = new BlockLevinson(outward.distances(progress), returning.distances(progress), levels);
        for (int positions = 1; positions < levels; positions++) {
            progress.checkCancelled();
            progress.report((double) positions / levels);
            turns.widen(positions);
        }
        return turns.betweenBarriers(driftsOutward);
    }

    /** Goes from so many positions to one more. */
    private void widen(int positions) {
        int edge = positions * returnStates;
        double[][] firstToLast = new double[outwardStates][];
        for (int out = 0; out < outwardStates; out++) {
            firstToLast[out] = withoutSubnormals(Arrays.copyOfRange(fromFirst[out], edge, edge + returnStates));
            Arrays.fill(fromFirst[out], edge, edge + returnStates, 0);
        }
        double[][] lastToFirst = new double[returnStates][];
        double[] leavesBack = new double[returnStates];
        double[][] past = Matrices.multiply(fromLast, Arrays.copyOf(returnsJustPast, edge));
        for (int back = 0; back < returnStates; back++) {
            lastToFirst[back] = withoutSubnormals(Arrays.copyOf(past[back], outwardStates));
            leavesBack[back] = past[back][outwardStates] + Matrices.dot(lastToFirst[back], firstLeavesBack);
            shiftOutward(fromLast[back]);
        }
        Matrices.addProduct(fromLast, lastToFirst, fromFirst);
        double[] leaves = leavesBack.clone();
        for (int back = 0; back < returnStates; back++) {
            for (int column = edge + returnStates; column < fromLast[back].length; column++) {
                leaves[back] += fromLast[back][column];
            }
        }
        Lu roundTrips = Gth.factor(Matrices.multiply(lastToFirst, firstToLast), leaves);
        if (roundTrips.isSingular()) {
            throw new DeclinedException(
                    "the queue rises and falls by the same amounts for ever, so its long run depends"
                            + " on where it starts; let a period vary");
        }
        double[][] oneTrip = fromLast;
        Arrays.stream(spare).forEach(row -> Arrays.fill(row, 0));
        Matrices.addProduct(spare, roundTrips.inverse(), oneTrip);
        fromLast = spare;
        spare = oneTrip;
        Matrices.addProduct(fromFirst, firstToLast, fromLast);
        Matrices.addScaled(firstLeavesBack, 1, Matrices.multiply(firstToLast, roundTrips.solve(leavesBack)));
    }

    private void shiftOutward(double[] row) {
        int beyond = levels * returnStates;
        for (int back = 0; back < returnStates; back++) {
            row[beyond + back] += row[beyond - returnStates + back];
        }
        System.arraycopy(row, 0, row, returnStates, beyond - returnStates);
        Arrays.fill(row, 0, returnStates, 0);
    }

    /** A path that leaves the buffer is stopped at its barrier, where one of the two kinds starts again. */
    private double[][] betweenBarriers(boolean driftsOutward) {
        // The likely barrier goes last: the other's share may underflow, and must not be divided by.
        int firstAt = driftsOutward ? 0 : returnStates;
        int lastAt = driftsOutward ? outwardStates : 0;
        double[][] paths = new double[outwardStates + returnStates][];
        System.arraycopy(fromFirst, 0, paths, firstAt, outwardStates);
        System.arraycopy(fromLast, 0, paths, lastAt, returnStates);
        double[][] toFirst = Matrices.multiply(paths, returnsPast);
        double[][] restarts = new double[paths.length][paths.length];
        for (int path = 0; path < paths.length; path++) {
            System.arraycopy(toFirst[path], 0, restarts[path], firstAt, outwardStates);
            System.arraycopy(paths[path], levels * returnStates, restarts[path], lastAt, returnStates);
        }
        double[] starts = Matrices.multiply(Gth.stationary(restarts), paths);
        double[][] byState = new double[returnStates][levels];
        for (int column = 0; column < levels * returnStates; column++) {
            byState[column % returnStates][column / returnStates] = starts[column];
        }
        return byState;
    }

    private static double[] withoutSubnormals(double[] values) {
        Arrays.setAll(values, i -> values[i] < Double.MIN_NORMAL ? 0 : values[i]);
        return values;
    }
}
