package org.statmux.bmmpp.chain;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.statmux.api.Progress;
import org.statmux.numerics.budget.Budget;
import org.statmux.numerics.budget.Cost;
import org.statmux.numerics.linear.Gth;
import org.statmux.numerics.linear.Lu;
import org.statmux.numerics.linear.Matrices;
import org.statmux.numerics.scalar.Digits;

/**
 * Solves a stable chain without a top (Wang 1994, eq. 2.13), by Ramaswami's recursion.
 * With Ā<sub>n</sub> = Σ<sub>k≥n</sub>
 * A<sub>k</sub>G<sup>k-n</sup>, and B̄ alike, x<sub>n</sub> = x<sub>0</sub>B̄<sub>n</sub> + Σ<sub>1≤k≤n</sub>
 * x<sub>k</sub>Ā<sub>n-k+1</sub>. The mass above the last level is a positive sum too: each jump past it is weighted by
 * the steps that the chain then takes to come down.
 */
public final class InfiniteChain {
    /** Bands up to this length are kept whole, so that the mean is a positive sum. */
    private static final int SHORT_BAND = 300;

    private final SkipFreeChain steps;
    private final int phases;
    private final Progress progress;
    private final BandTruncation bands;
    private final double[][] descent;
    private final MixingBound mixing;
    private SkipFreeChain.@Nullable Rows widest;

    public InfiniteChain(SkipFreeChain steps, Progress progress) {
        this.steps = steps;
        this.phases = steps.phases();
        this.progress = progress;
        this.bands = new BandTruncation(steps, Integer.MAX_VALUE);
        MixingBound assumed = steps.mixing();
        double[][] first = findDescent(assumed);
        this.mixing = MixingBound.of(first);
        // G nearly always forgets faster than the phase does, but nothing guarantees it.
        boolean wasTooHopeful =
                mixing.after(5 * assumed.steps() + 5) > Math.max(1e-10, assumed.after(5 * assumed.steps() + 5));
        this.descent = wasTooHopeful ? findDescent(mixing) : first;
    }

    private double[][] findDescent(MixingBound assumed) {
        int cap = 2;
        while (bands.atLeast(cap + 1) * assumed.after(cap) > CyclicReduction.NEGLIGIBLE) {
            cap += 1 + cap / 16;
            double length = cap;
            Budget.require(
                    new Cost(length * length * phases * phases * (phases + 2), 160 * length * phases * phases),
                    () -> "an infinite buffer with jumps of " + Digits.count(length) + " cells",
                    "give link.buffer");
        }
        return CyclicReduction.descent(
                blocks(Math.max(cap, bands.guess(SHORT_BAND))).fromBusy(), assumed, progress);
    }

    private SkipFreeChain.Rows blocks(int cap) {
        if (widest == null || widest.fromBusy().cap() < cap) {
            widest = steps.blocks(cap);
        }
        return widest;
    }

    /** Returns the probability that the queue is empty, in each phase. */
    public double[] idle() {
        return Matrices.scale(Gth.stationary(descent), 1 - steps.load());
    }

    /** Returns the distribution of the levels from 0 to a top of 2 or more. */
    public LevelDistribution upTo(int top) {
        int limit = Math.max(top + 2, SHORT_BAND);
        int band = bands.guess(limit);
        if (band < limit) {
            LevelDistribution first = solve(top, band);
            int needed = bands.needed(band, limit, first.tailWithLoss());
            if (needed == band) {
                return first;
            }
            band = needed;
        }
        // From high enough, the phase in which the chain comes down to the top does not depend on the height.
        while (band >= limit
                && bands.atLeast(band + 1) * mixing.after(band - top - 1.0)
                        > CyclicReduction.NEGLIGIBLE * bands.atLeast(top + 1)) {
            band += 1 + band / 16;
            requireRoom(top, band);
        }
        return solve(top, band);
    }

    private void requireRoom(int top, int band) {
        double square = (double) phases * phases;
        Budget.require(
                new Cost(band * square * (10.0 * top + 2 * phases), 64 * band * square + 32.0 * top * (phases + 1)),
                () -> "following an infinite buffer to " + Digits.count(top) + " cells",
                "give link.buffer");
    }

    private LevelDistribution solve(int top, int band) {
        requireRoom(top, band);
        SkipFreeChain.Rows blocks = blocks(band);
        int cap = blocks.fromBusy().cap();
        double[][][] busy = blocks.fromBusy().descents(descent);
        double[][][] empty = blocks.fromEmpty().descents(descent);
        double[] ladder = Gth.stationary(descent);
        double[][] visits = visitsAbove(busy, blocks.fromBusy().excess, ladder);
        double[] stay = Matrices.rowSums(visits);
        double[][] busyAbove = staysAbove(busy, blocks.fromBusy().excess, stay, Matrices.dot(ladder, stay));
        double[][] emptyAbove = staysAbove(empty, blocks.fromEmpty().excess, stay, Matrices.dot(ladder, stay));

        double[] bottom = Gth.stationary(empty[0]);
        Matrices.scale(bottom, 1 / (1 + Matrices.dot(bottom, emptyAbove[1])));
        double[] states = recur(bottom, empty, busy, top);
        double beyond = top < cap ? Matrices.dot(bottom, emptyAbove[top + 1]) : 0;
        for (int level = Math.max(1, top + 2 - cap); level <= top; level++) {
            beyond += Matrices.dot(
                    Arrays.copyOfRange(states, level * phases, (level + 1) * phases), busyAbove[top + 2 - level]);
        }
        Optional<LevelDistribution.Busy> sums = Optional.empty();
        if (bands.isComplete(cap)) {
            double[] entering = new double[phases];
            for (int n = 1; n <= cap; n++) {
                Matrices.addProduct(entering, bottom, empty[n]);
            }
            double[] byPhase = Matrices.multiply(entering, visits);
            double waiting = 0;
            for (int n = 2; n <= cap; n++) {
                waiting += Matrices.dot(bottom, emptyAbove[n]) + Matrices.dot(byPhase, busyAbove[n]);
            }
            sums = Optional.of(new LevelDistribution.Busy(byPhase, waiting));
        }
        return LevelDistribution.of(phases, states, beyond, cap, 0, sums);
    }

    /**
     * Returns (I - S)⁻¹ for S = Σ<sub>n≥1</sub> Ā<sub>n</sub>: the steps in each phase until the chain falls a level. The
     * row sums of I - S would need a subtraction, but π(I - S) = (1 - load)g does not, so it is inverted in reversed time.
     */
    private double[][] visitsAbove(double[][][] busy, double[] excess, double[] ladder) {
        double[][] sum = new double[phases][phases];
        for (int i = 0; i < phases; i++) {
            Matrices.addScaled(sum[i], excess[i], ladder);
        }
        for (int n = busy.length - 1; n >= 1; n--) {
            Matrices.addScaled(sum, 1, busy[n]);
        }
        double[] logs = steps.logStationary();
        double[] deficits = new double[phases];
        Arrays.setAll(deficits, j -> (1 - steps.load()) * Math.exp(Math.log(ladder[j]) - logs[j]));
        return reversed(Gth.factor(reversed(sum, logs), deficits).inverse(), logs);
    }

    private double[][] reversed(double[][] matrix, double[] logs) {
        double[][] reversed = new double[phases][phases];
        for (int i = 0; i < phases; i++) {
            for (int j = 0; j < phases; j++) {
                // In two factors, since the ratio of two probabilities may be beyond a double.
                double root = Math.exp(Math.min(700, (logs[i] - logs[j]) / 2));
                reversed[j][i] = matrix[i][j] * root * root;
            }
        }
        return reversed;
    }

    /** Returns, for each n, the steps that one step from each phase causes at n levels up and beyond. */
    private static double[][] staysAbove(double[][][] descents, double[] excess, double[] stay, double farStay) {
        double[][] sums = new double[descents.length][];
        double[] sum = Matrices.scale(excess.clone(), farStay);
        for (int n = descents.length - 1; n >= 0; n--) {
            Matrices.addScaled(sum, 1, Matrices.multiply(descents[n], stay));
            sums[n] = sum.clone();
        }
        return sums;
    }

    /** Each level passes its mass on to a window of the levels above. */
    private double[] recur(double[] bottom, double[][][] empty, double[][][] busy, int top) {
        int reach = Math.min(busy.length - 1, top);
        double[] window = new double[reach * phases];
        double[][] rises = new double[phases][window.length];
        for (int n = 1; n <= reach; n++) {
            System.arraycopy(Matrices.multiply(bottom, empty[n]), 0, window, (n - 1) * phases, phases);
            for (int i = 0; i < phases && n + 1 < busy.length; i++) {
                System.arraycopy(busy[n + 1][i], 0, rises[i], (n - 1) * phases, phases);
            }
        }
        // A chain that is back at its level has not fallen yet, so it leaves for good by A0 alone.
        Lu returns = Gth.factor(busy[1], Matrices.rowSums(blocks(1).fromBusy().block(0)));
        double[] states = Arrays.copyOf(bottom, (top + 1) * phases);
        for (int level = 1; level <= top; level++) {
            double[] vector = returns.solveLeft(Arrays.copyOf(window, phases));
            for (int i = 0; i < phases; i++) {
                vector[i] = vector[i] < Double.MIN_NORMAL ? 0 : vector[i];
            }
            System.arraycopy(vector, 0, states, level * phases, phases);
            System.arraycopy(window, phases, window, 0, window.length - phases);
            Arrays.fill(window, window.length - phases, window.length, 0);
            Matrices.addProduct(window, vector, rises);
            if (level % 256 == 0) {
                progress.checkCancelled();
                progress.report((double) level / top);
            }
        }
        return states;
    }
}
