package org.statmux.spectral.steady.doubling;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.statmux.api.Progress;
import org.statmux.numerics.linear.Gth;
import org.statmux.numerics.linear.Lu;
import org.statmux.numerics.linear.Matrices;

/**
 * The transmission matrices T and the reflection matrices R of a layer of levels: where, and in which state, a path
 * that enters it comes out. Two equal layers give one by the doubling method, and alike with ↑ and ↓ exchanged:
 *
 * <pre>T↑′ = T↑·(I − R↓·R↑)⁻¹·T↑,   R↑′ = R↑ + T↓·R↑·(I − R↓·R↑)⁻¹·T↑</pre>
 *
 * <p>That only adds and multiplies probabilities, so each keeps its digits however small it is.
 *
 * @param rise T↑, from the bottom out at the top
 * @param fall T↓, from the top out at the bottom
 * @param backUp R↑, from the top back to the top; of an endless layer, the return matrix Ψ
 * @param backDown R↓, from the bottom back to the bottom
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record LayerExitMatrices(double[][] rise, double[][] fall, double[][] backUp, double[][] backDown) {
    /** Values for the paths that leave a layer: by rising state at its top, and by falling state at its bottom. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Exits(double[] top, double[] bottom) {
        Exits flipped() {
            return new Exits(/* top= */ bottom, /* bottom= */ top);
        }
    }

    /** Returns a layer thin enough for the Taylor series of its transfer matrix exp(thickness × slope). */
    static LayerExitMatrices thin(ReversedChain chain, double thickness, Progress progress) {
        double[][] transfer = TaylorSeries.exponential(chain.slope(), thickness, progress);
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

    /**
     * Returns one step of an implicit difference scheme, the start of alternating-directional doubling (ADDA). It is no true
     * range of levels, but an endless stack of them sends paths back exactly as the fluid does. It is cheaper than a thin
     * layer, and at least sixteen times as thick.
     */
    static LayerExitMatrices implicitStep(ReversedChain chain) {
        double[][] slope = chain.slope();
        int rising = chain.risingStates();
        double fastestUp = TaylorSeries.fastestChange(slope, 0, rising);
        double fastestDown = TaylorSeries.fastestChange(slope, rising, slope.length);
        double[][] moves = new double[slope.length][slope.length];
        double[][] entries = new double[slope.length][slope.length];
        double[] stops = new double[slope.length];
        for (int i = 0; i < slope.length; i++) {
            double own = i < rising ? fastestUp : fastestDown;
            stops[i] = i < rising ? fastestDown : fastestUp;
            for (int j = 0; j < slope.length; j++) {
                moves[i][j] = Math.abs(slope[i][j]);
                entries[i][j] = moves[i][j] / (j < rising ? fastestUp : fastestDown);
            }
            entries[i][i] = (own - moves[i][i]) / own;
        }
        // Each row comes out divided by its rate of stopping, which conserving undoes.
        double[][] exits = Gth.factor(moves, stops).solve(entries);
        int[] up = IntStream.range(0, rising).toArray();
        int[] down = IntStream.range(rising, slope.length).toArray();
        return conserving(
                Matrices.select(exits, up, up),
                Matrices.select(exits, down, down),
                Matrices.select(exits, down, up),
                Matrices.select(exits, up, down));
    }

    /** Returns, for each falling state at the top, the chance of coming out at the bottom. */
    double[] escapes() {
        return Matrices.rowSums(fall);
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

    /** Returns one value for every path that leaves at the top, and one for every path that leaves at the bottom. */
    Exits exits(double top, double bottom) {
        Exits exits = new Exits(new double[rise.length], new double[fall.length]);
        Arrays.fill(exits.top, top);
        Arrays.fill(exits.bottom, bottom);
        return exits;
    }

    /** Returns the greatest chance of rising all the way through. */
    double transparency() {
        return Matrices.max(Matrices.rowSums(rise));
    }

    /** Returns two such layers, one on the other. */
    Pair pair() {
        return new Pair(this);
    }

    private LayerExitMatrices flipped() {
        return new LayerExitMatrices(
                /* rise= */ fall, /* fall= */ rise, /* backUp= */ backDown, /* backDown= */ backUp);
    }

    /** Makes each row add up to 1 again; left alone, its rounding error would double with the layer. */
    private static LayerExitMatrices conserving(
            double[][] rise, double[][] fall, double[][] backUp, double[][] backDown) {
        conserve(rise, backDown);
        conserve(fall, backUp);
        return new LayerExitMatrices(rise, fall, backUp, backDown);
    }

    private static void conserve(double[][] through, double[][] back) {
        for (int i = 0; i < through.length; i++) {
            double share = 1 / (Matrices.sum(through[i]) + Matrices.sum(back[i]));
            Matrices.scale(through[i], share);
            Matrices.scale(back[i], share);
        }
    }

    /** Two equal layers, with the paths that bounce between them summed on the side that has fewer states. */
    static final class Pair {
        private final boolean isFlipped;
        private final LayerExitMatrices half;
        private final Lu bounces;

        private Pair(LayerExitMatrices layer) {
            this.isFlipped = layer.rise.length > layer.fall.length;
            this.half = isFlipped ? layer.flipped() : layer;
            double[] escapes = Matrices.multiply(half.backDown, Matrices.rowSums(half.fall));
            Matrices.addScaled(escapes, 1, Matrices.rowSums(half.rise));
            this.bounces = Gth.factor(Matrices.multiply(half.backDown, half.backUp), escapes);
        }

        /** Returns the pair as one layer. */
        LayerExitMatrices joined(Progress progress) {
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
            LayerExitMatrices joined = conserving(
                    Matrices.multiply(half.rise, risingToTop),
                    Matrices.multiply(half.fall, fallingToBottom),
                    backUp,
                    backDown);
            return isFlipped ? joined.flipped() : joined;
        }

        /** Returns the greatest chance that a path which rises from the middle comes out at the top. */
        double crossing() {
            Exits exits = (isFlipped ? half.flipped() : half).exits(1, 0);
            return Matrices.max(middle(exits).top);
        }

        /**
         * Returns the values where the layers meet: {@code top} for the lower layer, and {@code bottom} for the upper.
         */
        Exits middle(Exits outer) {
            Exits exits = isFlipped ? outer.flipped() : outer;
            double[] direct = half.enteringFromBottom(new Exits(exits.top, Matrices.multiply(half.fall, exits.bottom)));
            double[] rising = bounces.solve(direct);
            Exits middle = new Exits(rising, half.enteringFromTop(new Exits(rising, exits.bottom)));
            return isFlipped ? middle.flipped() : middle;
        }
    }
}
