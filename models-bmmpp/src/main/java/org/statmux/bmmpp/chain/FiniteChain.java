package org.statmux.bmmpp.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.statmux.api.Progress;
import org.statmux.api.queue.Point;
import org.statmux.numerics.linear.Gth;
import org.statmux.numerics.linear.Matrices;
import org.statmux.numerics.scalar.Digits;

/**
 * Solves a chain whose jumps stop at a top level, by censoring the levels from the bottom up. Only the lowest level that
 * is left has a changed row of blocks, so a level costs one product with that row, O(band·m³), and leaves one matrix to
 * keep: R<sub>n</sub>, with x<sub>n</sub> = x<sub>n+1</sub>R<sub>n</sub>.
 */
public final class FiniteChain {
    /** With more visits than this before the chain rises, the levels above are too rare for a double. */
    private static final double MOST_VISITS = 1e302;

    private static final double SETTLED = 1e-12;
    private static final double VANISHED = 330 * Math.log(10);

    private final int phases;
    private final int top;
    private final int band;

    /** The share of the last block's mass that lies exactly at it; the rest is spread geometrically beyond. */
    private final double ending;

    private final double[][] down;
    private final List<double[][]> ratios = new ArrayList<>();
    private Blocks fromBusy;

    /** For each phase at the lowest level that is left, the probability of the levels below over its own; scaled. */
    private double[] below;

    private double logScaleOfBelow;

    /** The moves from the lowest level that is left, to itself and to those above. */
    private Blocks row;

    private FiniteChain(Steps steps, int top, int band, double ending) {
        this.phases = steps.phases();
        this.top = top;
        this.band = band;
        this.ending = ending;
        Steps.Rows blocks = steps.blocks(band + 1);
        this.fromBusy = blocks.fromBusy();
        this.down = fromBusy.block(0);
        this.below = new double[phases];
        this.row = blocks.fromEmpty().lumpedAt(band);
    }

    public static Occupancy solve(Steps steps, int top, Progress progress) {
        Band bands = new Band(steps, top + 1);
        int geometric = bands.geometricFrom(top);
        int band = bands.guess(top);
        if (geometric < top && geometric <= 2 * band) {
            return new FiniteChain(steps, top, geometric, 1 / steps.geometricMean()).solve(progress);
        }
        Occupancy first = new FiniteChain(steps, top, band, 1).solve(progress);
        int needed = band == top ? band : bands.needed(band, top, first.tailWithLoss());
        return needed == band ? first : new FiniteChain(steps, top, needed, 1).solve(progress);
    }

    private Occupancy solve(Progress progress) {
        int level = 0;
        int repeated = -1;
        int repeats = 0;
        Blocks earlier = row;
        while (level < top && !hasVanished() && censorLevel(level)) {
            level++;
            if (level % 16 == 0 || phases > 16) {
                progress.checkCancelled();
                progress.report((double) level / top);
            }
            if (Integer.bitCount(level) == 1 && level >= 32 && level < top - band) {
                if (hasSettled(earlier)) {
                    repeated = level - 1;
                    repeats = top - band - level;
                    level += repeats;
                } else {
                    earlier = row;
                    double kept = Math.min(2.0 * level, top) * phases * (phases + 4.0);
                    Budget.require(
                            0, kept, () -> "a chain of " + phases + " phases at " + Digits.count(top) + " levels");
                }
            }
        }
        return descend(level, repeated, repeats);
    }

    /** Removes the lowest level, unless the chain never rises from it. */
    private boolean censorLevel(int level) {
        double[][] visits = Gth.factor(row.block(0), row.massFrom(1)).inverse();
        for (double[] fromPhase : visits) {
            if (!(Matrices.sum(fromPhase) < MOST_VISITS)) {
                return false;
            }
        }
        double[][] ratio = Matrices.multiply(down, visits);
        ratios.add(ratio);
        countBelow(ratio);
        boolean reachesTop = level + row.cap() == top;
        int width = reachesTop ? row.cap() : row.cap() + 1;
        double[][] rising = row.from(1, width);
        double[] excess = row.excess.clone();
        if (reachesTop) {
            fromBusy = fromBusy.lumpedAt(width);
        } else {
            splitLastBlock(rising);
            Matrices.scale(excess, 1 - ending);
        }
        row = new Blocks(fromBusy.from(1, width), Matrices.multiply(ratio, excess));
        Matrices.addProduct(row.rows, ratio, rising);
        Matrices.addScaled(row.excess, 1, fromBusy.excess);
        return true;
    }

    private void countBelow(double[][] ratio) {
        double own = Math.exp(-logScaleOfBelow);
        for (int i = 0; i < phases; i++) {
            below[i] += own;
        }
        below = Matrices.multiply(ratio, below);
        double sum = Matrices.sum(below);
        if (sum > 1) {
            Matrices.scale(below, 1 / sum);
            logScaleOfBelow += Math.log(sum);
        }
    }

    /** Returns whether the lowest level that is left, and with it those above, is too rare for a double. */
    private boolean hasVanished() {
        return logScaleOfBelow > VANISHED
                && logScaleOfBelow + Math.log(Arrays.stream(below).min().orElseThrow()) > VANISHED;
    }

    private void splitLastBlock(double[][] rising) {
        for (double[] fromPhase : rising) {
            for (int j = fromPhase.length - phases; j < fromPhase.length; j++) {
                fromPhase[j] = (1 - ending) * fromPhase[j - phases];
                fromPhase[j - phases] *= ending;
            }
        }
    }

    /** Far from the bottom the row stops changing. It is compared with that at half the level, so its error is squared. */
    private boolean hasSettled(Blocks earlier) {
        for (int i = 0; i < phases; i++) {
            for (int j = 0; j < row.rows[i].length; j++) {
                double now = row.rows[i][j];
                if (Math.abs(now - earlier.rows[i][j]) > SETTLED * now + Point.SMALLEST) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Works down from the highest level that is reached, with a scale for each level, since they may outgrow a double. */
    private Occupancy descend(int highest, int repeated, int repeats) {
        double[] atHighest = stationaryAtHighest();
        double[] states = new double[(top + 1) * phases];
        long[] exponents = new long[highest + 1];
        long greatest = 0;
        double[] vector = atHighest;
        System.arraycopy(vector, 0, states, highest * phases, phases);
        for (int level = highest - 1; level >= 0; level--) {
            vector = Matrices.multiply(
                    vector, ratios.get(level <= repeated ? level : Math.max(repeated, level - repeats)));
            double mass = Matrices.sum(vector);
            if (mass < Double.MIN_NORMAL) {
                break;
            }
            int exponent = Math.getExponent(mass);
            Matrices.scale(vector, Math.scalb(1.0, -exponent));
            exponents[level] = exponents[level + 1] + exponent;
            greatest = Math.max(greatest, exponents[level]);
            System.arraycopy(vector, 0, states, level * phases, phases);
        }
        for (int level = 0; level <= highest; level++) {
            double scale =
                    exponents[level] - greatest < -1022 ? 0 : Math.scalb(1.0, (int) (exponents[level] - greatest));
            for (int i = level * phases; i < (level + 1) * phases; i++) {
                states[i] *= scale;
            }
        }
        Matrices.scale(states, 1 / Matrices.sum(states));
        double lost = Matrices.dot(Arrays.copyOfRange(states, top * phases, states.length), row.excess);
        return new Occupancy(phases, states, 0, band + 1, lost, Optional.of(busy(states)));
    }

    /** Below the top, the phases that can rise are not among those that recur; sending them anywhere shows that. */
    private double[] stationaryAtHighest() {
        double[][] moves = row.block(0);
        double[] rising = row.massFrom(1);
        for (int i = 0; i < phases; i++) {
            for (int j = 0; j < phases; j++) {
                moves[i][j] += rising[i] / phases;
            }
        }
        return Gth.stationary(moves);
    }

    private Occupancy.Busy busy(double[] states) {
        double[] byPhase = new double[phases];
        double waiting = 0;
        for (int level = 1; level <= top; level++) {
            for (int i = 0; i < phases; i++) {
                byPhase[i] += states[level * phases + i];
                waiting += (level - 1) * states[level * phases + i];
            }
        }
        return new Occupancy.Busy(byPhase, waiting);
    }
}
