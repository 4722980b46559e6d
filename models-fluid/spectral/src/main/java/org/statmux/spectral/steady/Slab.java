package org.statmux.spectral.steady;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.statmux.api.Progress;
import org.statmux.numerics.linear.Gth;
import org.statmux.numerics.linear.Lu;
import org.statmux.numerics.linear.Matrices;

/**
 * A range of levels, known by where and in which state a path that enters it comes out. Its matrices hold probabilities,
 * and doubling only adds and multiplies them, so each keeps its digits however small it is.
 */
final class Slab {
    /** The degree of the Taylor series in a thin slab. */
    static final int DEGREE = 12;

    /** The most changes of state that a thin slab may hold on average, for that series to be exact to rounding. */
    static final double THIN = 0.125;

    private static final int POWERS = 4;

    /** Values for the paths that leave a slab: by rising state at its top, and by falling state at its bottom. */
    static final class Exits {
        final double[] top;
        final double[] bottom;

        Exits(double[] top, double[] bottom) {
            this.top = top;
            this.bottom = bottom;
        }

        Exits flipped() {
            return new Exits(/* top= */ bottom, /* bottom= */ top);
        }
    }

    /** From the bottom out at the top, and from the top out at the bottom. */
    private final double[][] rise;

    private final double[][] fall;

    /** From the top back to the top, and from the bottom back to the bottom. */
    private final double[][] backUp;

    private final double[][] backDown;

    private Slab(double[][] rise, double[][] fall, double[][] backUp, double[][] backDown) {
        this.rise = rise;
        this.fall = fall;
        this.backUp = backUp;
        this.backDown = backDown;
    }

    /** Returns a slab thin enough for the Taylor series of its transfer matrix exp(thickness × slope). */
    static Slab thin(ReversedChain chain, double thickness, Progress progress) {
        double[][] transfer = exponential(chain.slope(), thickness, progress);
        int[] up = IntStream.range(0, chain.risingStates()).toArray();
        int[] down = IntStream.range(up.length, transfer.length).toArray();
        double[][] fall = Lu.of(Matrices.select(transfer, down, down)).inverse();
        double[][] backUp = Matrices.multiply(fall, Matrices.select(transfer, down, up));
        Matrices.scale(backUp, -1);
        double[][] turning = Matrices.select(transfer, up, down);
        double[][] rise = Matrices.select(transfer, up, up);
        Matrices.addProduct(rise, turning, backUp);
        return conserving(rise, fall, backUp, Matrices.multiply(turning, fall));
    }

    /** Returns the values at the top for the falling states. */
    double[] enteringFromTop(Exits exits) {
        double[] values = Matrices.multiply(backUp, exits.top);
        Matrices.addScaled(values, 1, Matrices.multiply(fall, exits.bottom));
        return values;
    }

    /** Returns the values at the bottom for the rising states. */
    double[] enteringFromBottom(Exits exits) {
        return flipped().enteringFromTop(exits.flipped());
    }

    /** Returns the greatest chance of rising all the way through. */
    double transparency() {
        return Arrays.stream(Matrices.rowSums(rise)).max().orElseThrow();
    }

    /** Returns two such slabs, one on the other. */
    Pair pair() {
        return new Pair(this);
    }

    private Slab flipped() {
        return new Slab(/* rise= */ fall, /* fall= */ rise, /* backUp= */ backDown, /* backDown= */ backUp);
    }

    /** Makes each row add up to 1 again; left alone, its rounding error would double with the slab. */
    private static Slab conserving(double[][] rise, double[][] fall, double[][] backUp, double[][] backDown) {
        conserve(rise, backDown);
        conserve(fall, backUp);
        return new Slab(rise, fall, backUp, backDown);
    }

    private static void conserve(double[][] through, double[][] back) {
        for (int i = 0; i < through.length; i++) {
            double share = 1 / (Matrices.sum(through[i]) + Matrices.sum(back[i]));
            Matrices.scale(through[i], share);
            Matrices.scale(back[i], share);
        }
    }

    /** Sums the series in blocks of powers (Paterson and Stockmeyer), always with a sparse power on the left. */
    private static double[][] exponential(double[][] slope, double thickness, Progress progress) {
        double[][][] powers = new double[POWERS + 1][][];
        powers[0] = Matrices.identity(slope.length);
        powers[1] = Matrices.copy(slope);
        Matrices.scale(powers[1], thickness);
        for (int k = 2; k <= POWERS; k++) {
            progress.checkCancelled();
            powers[k] = Matrices.multiply(powers[1], powers[k - 1]);
        }
        double coefficient =
                1 / IntStream.rangeClosed(1, DEGREE).asDoubleStream().reduce(1, (a, b) -> a * b);
        double[][] sum = Matrices.copy(powers[POWERS]);
        Matrices.scale(sum, coefficient);
        for (int k = DEGREE - 1; k >= 0; k--) {
            coefficient *= k + 1;
            Matrices.addScaled(sum, coefficient, powers[k % POWERS]);
            if (k > 0 && k % POWERS == 0) {
                progress.checkCancelled();
                sum = Matrices.multiply(powers[POWERS], sum);
            }
        }
        return sum;
    }

    /** Two equal slabs, with the paths that bounce between them summed on the side that has fewer states. */
    static final class Pair {
        private final boolean isFlipped;
        private final Slab half;
        private final Lu bounces;

        private Pair(Slab slab) {
            this.isFlipped = slab.rise.length > slab.fall.length;
            this.half = isFlipped ? slab.flipped() : slab;
            double[] escapes = Matrices.multiply(half.backDown, Matrices.rowSums(half.fall));
            Matrices.addScaled(escapes, 1, Matrices.rowSums(half.rise));
            this.bounces = Gth.factor(Matrices.multiply(half.backDown, half.backUp), escapes);
        }

        /** Returns the pair as one slab. */
        Slab joined(Progress progress) {
            double[][] risingToTop = bounces.solve(half.rise);
            double[][] risingToBottom = bounces.solve(Matrices.multiply(half.backDown, half.fall));
            progress.checkCancelled();
            double[][] fallingToBottom = Matrices.copy(half.fall);
            Matrices.addProduct(fallingToBottom, half.backUp, risingToBottom);
            double[][] backUp = Matrices.copy(half.backUp);
            Matrices.addProduct(backUp, half.fall, Matrices.multiply(half.backUp, risingToTop));
            progress.checkCancelled();
            double[][] backDown = Matrices.copy(half.backDown);
            Matrices.addProduct(backDown, half.rise, risingToBottom);
            Slab joined = conserving(
                    Matrices.multiply(half.rise, risingToTop),
                    Matrices.multiply(half.fall, fallingToBottom),
                    backUp,
                    backDown);
            return isFlipped ? joined.flipped() : joined;
        }

        /** Returns the values where the slabs meet: {@code top} for the lower slab, and {@code bottom} for the upper. */
        Exits middle(Exits outer) {
            Exits exits = isFlipped ? outer.flipped() : outer;
            double[] direct = half.enteringFromBottom(new Exits(exits.top, Matrices.multiply(half.fall, exits.bottom)));
            double[] rising = bounces.solve(direct);
            Exits middle = new Exits(rising, half.enteringFromTop(new Exits(rising, exits.bottom)));
            return isFlipped ? middle.flipped() : middle;
        }
    }
}
