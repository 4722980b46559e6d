package org.statmux.simulation.loops;

import java.util.SplittableRandom;
import org.statmux.numerics.scalar.Logs;

/**
 * The offsets of a loop in one tilted window. A copy is met at a random time, or, if it is the one whose record is
 * arriving, at a random piece of its work.
 */
public final class TiltedLoop {
    private final WindowWork window;
    private final WindowWork.Sorted cells;
    private final double theta;
    /** By time and by work: log E exp(θ · work in the window), and the running sum of the levels' tilted shares. */
    private final double[] cumulants = new double[2];

    private final double[][] sums;

    public TiltedLoop(WindowWork window, double theta) {
        this.window = window;
        this.cells = window.sorted();
        this.theta = theta;
        sums = new double[2][window.work.length + 1];
        for (int measure = 0; measure < 2; measure++) {
            double[] terms = new double[window.work.length];
            for (int level = 0; level < terms.length; level++) {
                terms[level] = Math.log(cells.share(level, measure == 1)) + theta * window.work[level];
            }
            cumulants[measure] = Logs.sum(terms);
            for (int level = 0; level < terms.length; level++) {
                sums[measure][level + 1] = sums[measure][level] + Math.exp(terms[level] - cumulants[measure]);
            }
        }
    }

    int drawCell(boolean byWork, SplittableRandom random) {
        return cells.drawCell(Loop.pick(sums[byWork ? 1 : 0], 0, window.work.length, random), byWork, random);
    }

    /** Returns the logarithm of the likelihood here over the plain one, of copies of which the first may be arriving. */
    double logLikelihood(int[] cellOfCopy, boolean firstArrives) {
        double work = 0;
        for (int cell : cellOfCopy) {
            work += window.work[window.levels[cell]];
        }
        return theta * work - (cellOfCopy.length - 1) * cumulants[0] - cumulants[firstArrives ? 1 : 0];
    }
}
