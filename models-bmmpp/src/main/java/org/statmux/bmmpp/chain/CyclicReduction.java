package org.statmux.bmmpp.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.statmux.api.Progress;
import org.statmux.api.queue.DeclinedException;
import org.statmux.numerics.budget.Budget;
import org.statmux.numerics.budget.Cost;
import org.statmux.numerics.linear.Gth;
import org.statmux.numerics.linear.Matrices;

/**
 * Finds G, the phase in which a stable chain first falls a level, by cyclic reduction (Bini and Meini): the chain
 * watched at even levels only is of the same kind, and its G is the square of this one. The work grows with the
 * logarithm of the length of a burst, where the plain iteration G = Σ A<sub>k</sub>G<sup>k</sup> grows with the length.
 */
final class CyclicReduction {
    /** Mass this small, times what the descent remembers of its start, may be moved to another level. */
    static final double NEGLIGIBLE = 1e-16;

    private static final int MOST_HALVINGS = 100;

    /** The work on a chain of three blocks, in cubes of their size. */
    private static final double DENSE_WORK = 200;

    private final MixingBound mixing;
    private final Progress progress;
    private double workLeft;

    private CyclicReduction(MixingBound mixing, double work, Progress progress) {
        this.mixing = mixing;
        this.workLeft = work;
        this.progress = progress;
    }

    /** Returns G, given a bound on how much its powers remember. */
    static double[][] descent(Blocks steps, MixingBound mixing, Progress progress) {
        int phases = steps.phases();
        if (phases == 1) {
            return new double[][] {{1}};
        }
        Blocks needed = steps.lumpedAt(neededCap(steps, mixing));
        double grouped = (needed.cap() - 1.0) * phases;
        double groupedWork = DENSE_WORK * Math.pow(grouped, 3);
        double most = Budget.MOST_OPERATIONS;
        Optional<double[][]> direct =
                new CyclicReduction(mixing, Math.min(most, groupedWork) / 4, progress).solve(needed, 1, 0);
        if (direct.isPresent()) {
            return direct.get();
        }
        // Steady jumps in a long burst keep to odd levels, which makes the reduced chains long. Three blocks stay
        // three.
        Budget.require(
                new Cost(groupedWork, 800 * grouped * grouped),
                () -> "an infinite buffer with such long bursts",
                "give link.buffer");
        double[][] wide = new CyclicReduction(new MixingBound(Double.POSITIVE_INFINITY, 1), most, progress)
                .solve(groupLevels(needed), 1, 0)
                .orElseThrow(() ->
                        new DeclinedException("the load is too close to 1 for an infinite buffer; give link.buffer"));
        return Blocks.slice(Arrays.copyOf(wide, phases), wide.length - phases, wide.length);
    }

    private static int neededCap(Blocks steps, MixingBound mixing) {
        double[] lumped = new double[steps.phases()];
        for (int cap = steps.cap(); cap > 2; cap--) {
            Matrices.addScaled(lumped, 1, Matrices.rowSums(steps.block(cap)));
            if (Matrices.max(lumped) * mixing.after(cap - 1.0) > NEGLIGIBLE) {
                return cap;
            }
        }
        return 2;
    }

    /** Joins as many levels into one as a step can rise. */
    private static Blocks groupLevels(Blocks steps) {
        int phases = steps.phases();
        int group = steps.cap() - 1;
        Blocks grouped = new Blocks(group * phases, 2);
        for (int level = 0; level < group; level++) {
            for (int i = 0; i < phases; i++) {
                double[] row = steps.rows[i];
                System.arraycopy(row, 0, grouped.rows[level * phases + i], (group + level - 1) * phases, row.length);
            }
        }
        return grouped;
    }

    /** Solves a chain of which one level is {@code stride} of the original's; empty if the work runs out. */
    private Optional<double[][]> solve(Blocks steps, double stride, int halvings) {
        Blocks moving = withoutStays(steps);
        if (Matrices.max(moving.massFrom(2)) < NEGLIGIBLE) {
            return Optional.of(moving.block(0));
        }
        return (halvings < MOST_HALVINGS ? evenLevels(moving, stride) : Optional.<Blocks>empty())
                .flatMap(even -> solve(even, 2 * stride, halvings + 1))
                .map(square -> fromSquare(moving, square));
    }

    /** Returns the chain watched only when its level changes. */
    private static Blocks withoutStays(Blocks steps) {
        int phases = steps.phases();
        double[][] moves = Matrices.copy(steps.rows);
        for (double[] row : moves) {
            Arrays.fill(row, phases, 2 * phases, 0);
        }
        return new Blocks(Gth.factor(steps.block(1), Matrices.rowSums(moves)).solve(moves), steps.excess);
    }

    /** Passes on the mass at each odd level in turn, in a window that starts at the even level below it. */
    private Optional<Blocks> evenLevels(Blocks steps, double stride) {
        int phases = steps.phases();
        int width = (steps.cap() + 2) * phases;
        double[][] jumps = steps.from(0, steps.cap() + 2);
        Blocks window = new Blocks(phases, steps.cap() + 1);
        for (int i = 0; i < phases; i++) {
            System.arraycopy(steps.rows[i], 0, window.rows[i], phases, width - phases);
        }
        List<double[][]> reduced = new ArrayList<>();
        while (reduced.size() < 2
                || Matrices.max(window.massFrom(1)) * mixing.after(2 * stride * (reduced.size() - 1)) > NEGLIGIBLE) {
            progress.checkCancelled();
            workLeft -= (phases + 2.0) * phases * width;
            if (workLeft < 0 || 40.0 * reduced.size() * phases * (phases + 4) > Budget.mostBytes()) {
                return Optional.empty();
            }
            Matrices.addProduct(window.rows, window.block(1), jumps);
            reduced.add(window.block(0));
            for (double[] row : window.rows) {
                System.arraycopy(row, 2 * phases, row, 0, width - 2 * phases);
                Arrays.fill(row, width - 2 * phases, width, 0);
            }
        }
        reduced.add(window.lumpedAt(0).block(0));
        Blocks even = new Blocks(phases, reduced.size() - 1);
        for (int k = 0; k < reduced.size(); k++) {
            for (int i = 0; i < phases; i++) {
                System.arraycopy(reduced.get(k)[i], 0, even.rows[i], k * phases, phases);
            }
        }
        return Optional.of(even);
    }

    /** Splits G = Σ A<sub>k</sub>G<sup>k</sup> into even and odd k, and solves for the one odd factor. */
    private static double[][] fromSquare(Blocks steps, double[][] square) {
        int phases = steps.phases();
        double[][][] sums = {new double[phases][phases], new double[phases][phases]};
        for (int k = steps.cap(); k >= 0; k--) {
            double[][] sum = steps.block(k);
            Matrices.addProduct(sum, sums[k % 2], square);
            sums[k % 2] = sum;
        }
        return Gth.factor(sums[1], Matrices.rowSums(sums[0])).solve(sums[0]);
    }
}
