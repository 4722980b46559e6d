package org.statmux.bmmpp.chain;

import java.util.Arrays;
import java.util.Optional;
import org.statmux.api.Progress;
import org.statmux.numerics.budget.Budget;
import org.statmux.numerics.linear.Gth;
import org.statmux.numerics.linear.Matrices;

/**
 * Solves a chain whose jumps stop at a top level (Wang 1994, eqs. 2.15 and 5.3), without the inverse of eq. 2.16. It
 * censors the levels from the bottom up, and then works down with x<sub>n</sub> = x<sub>n+1</sub>R<sub>n</sub>.
 */
public final class FiniteChain {
    private static final double VANISHED = 330 * Math.log(10);

    private final int phases;
    private final int top;
    private final int band;
    private final Progress progress;
    private final CensoredLevel lowest;
    private final RateMatrices ratios;

    /** For each phase at the lowest level that is left, the probability of the levels below over its own; scaled. */
    private double[] below;

    private double logScaleOfBelow;

    /** Takes B with a head that is one shorter than A's, and the most ratios to hold at once. */
    FiniteChain(SkipFreeChain.Staged steps, int top, int mostHeld, Progress progress) {
        Blocks fromBusy = steps.rows().fromBusy();
        double[][] down = fromBusy.block(0);
        CensoredLevel.Snapshot bottom = new CensoredLevel.Snapshot(
                0,
                steps.rows().fromEmpty(),
                new Blocks(fromBusy.from(1, fromBusy.cap()), fromBusy.excess),
                steps.stages());
        this.phases = down.length;
        this.top = top;
        this.band = fromBusy.cap();
        this.progress = progress;
        this.lowest = new CensoredLevel(bottom, down, top);
        this.ratios = new RateMatrices(bottom, start -> new CensoredLevel(start, down, top), mostHeld, progress);
        this.below = new double[phases];
    }

    public static LevelDistribution solve(SkipFreeChain steps, int top, Progress progress) {
        BandTruncation bands = new BandTruncation(steps, top + 1);
        int geometric = bands.geometricFrom(top);
        int band = bands.guess(top);
        if (geometric < top && geometric <= 2 * band) {
            return solve(cut(steps, geometric, new GeometricStages(1, 1 / steps.geometricMean())), top, progress);
        }
        Optional<SkipFreeChain.Staged> staged = steps.staged(band);
        LevelDistribution first = solve(staged.orElseGet(() -> cut(steps, band, GeometricStages.NONE)), top, progress);
        int needed = band == top ? band : bands.needed(band, top, first.tailWithLoss());
        return needed == band || staged.isPresent()
                ? first.withBand(needed + 1)
                : solve(cut(steps, needed, GeometricStages.NONE), top, progress);
    }

    /** Returns the blocks with all rises of a band or more in the last. */
    private static SkipFreeChain.Staged cut(SkipFreeChain steps, int band, GeometricStages last) {
        SkipFreeChain.Rows blocks = steps.blocks(band + 1);
        return new SkipFreeChain.Staged(
                new SkipFreeChain.Rows(blocks.fromEmpty().lumpedAt(band), blocks.fromBusy()), last);
    }

    private static LevelDistribution solve(SkipFreeChain.Staged steps, int top, Progress progress) {
        Blocks row = steps.rows().fromEmpty();
        return new FiniteChain(steps, top, (int) mostHeld(row.phases(), row.cap() + 1, top), progress).solve();
    }

    /** Returns the levels of a stretch: as many as fit, but enough that the rows kept between stretches take no more room. */
    public static double mostHeld(double phases, double blocks, double levels) {
        double fitting = Budget.mostBytes() / 4 / (8 * phases * (phases + 4));
        return Math.ceil(Math.max(Math.min(levels + 1, fitting), Math.sqrt(levels * blocks)));
    }

    LevelDistribution solve() {
        Optional<CensoredLevel.Snapshot> earlier = Optional.empty();
        while (lowest.level() < top && !hasVanished() && censorLevel()) {
            int level = lowest.level();
            if (level % 16 == 0 || phases > 16) {
                progress.checkCancelled();
                progress.report((double) level / top);
            }
            // The row is compared with that at half the level, so its error is squared.
            if (Integer.bitCount(level) == 1 && level >= 32 && lowest.clearance() > 0) {
                if (earlier.filter(lowest::repeats).isPresent()) {
                    ratios.repeatLast(lowest);
                } else {
                    earlier = Optional.of(lowest.snapshot());
                }
            }
        }
        return descend(lowest.level(), lowest.row());
    }

    /** Removes the lowest level, unless the chain never rises from it. */
    private boolean censorLevel() {
        Optional<double[][]> ratio = ratios.censor(lowest);
        ratio.ifPresent(this::countBelow);
        return ratio.isPresent();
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
        return logScaleOfBelow > VANISHED && logScaleOfBelow + Math.log(Matrices.min(below)) > VANISHED;
    }

    /** Works down from the highest level that is reached, with a scale for each level, since they may outgrow a double. */
    private LevelDistribution descend(int highest, Blocks row) {
        double[] states = new double[(top + 1) * phases];
        long[] exponents = new long[highest + 1];
        long greatest = 0;
        double[] vector = stationaryAtHighest(row);
        System.arraycopy(vector, 0, states, highest * phases, phases);
        for (int level = highest - 1; level >= 0; level--) {
            vector = Matrices.multiply(vector, ratios.at(level));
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
        Matrices.normalize(states);
        double lost = Matrices.dot(Arrays.copyOfRange(states, top * phases, states.length), row.excess);
        return LevelDistribution.of(phases, states, 0, band, lost, Optional.of(busy(states)));
    }

    /** Below the top, the phases that can rise are not among those that recur; sending them anywhere shows that. */
    private double[] stationaryAtHighest(Blocks row) {
        double[][] moves = row.block(0);
        double[] rising = row.massFrom(1);
        for (int i = 0; i < phases; i++) {
            for (int j = 0; j < phases; j++) {
                moves[i][j] += rising[i] / phases;
            }
        }
        return Gth.stationary(moves);
    }

    private LevelDistribution.Busy busy(double[] states) {
        double[] byPhase = new double[phases];
        double waiting = 0;
        for (int level = 1; level <= top; level++) {
            for (int i = 0; i < phases; i++) {
                byPhase[i] += states[level * phases + i];
                waiting += (level - 1) * states[level * phases + i];
            }
        }
        return new LevelDistribution.Busy(byPhase, waiting);
    }
}
