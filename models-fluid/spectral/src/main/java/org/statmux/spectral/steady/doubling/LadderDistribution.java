package org.statmux.spectral.steady.doubling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.statmux.api.Progress;
import org.statmux.api.queue.DeclinedException;
import org.statmux.numerics.linear.Gth;
import org.statmux.numerics.linear.Lu;
import org.statmux.numerics.linear.Matrices;
import org.statmux.spectral.steady.queue.QueueDistribution;

/**
 * The queue of any Markov fluid in an infinite buffer: the chance that the net input, run backwards from the steady
 * state, ever rises by x.
 *
 * <pre>P(Q &gt; x) = α·exp(U·x)·1,   U = S₊₊ + S₊₋·Ψ</pre>
 *
 * <p>S is the {@link ReversedChain#slope}, Ψ the return matrix from the falling states, and α the rising state in which
 * the path first leaves its start upwards. U generates the ladder process: the state in which each height is first
 * reached. Here it has one more state, for a path that has fallen away for good.
 */
final class LadderDistribution {
    /** The next doubling squares this chance, which is then the relative error of taking the layer as endless. */
    private static final double RARELY_CROSSED = 1e-8;

    /** A step that so few paths survive reaches any level, or underflow, in about a hundred repeats. */
    private static final double RARELY_SURVIVED = 1e-3;

    private static final int MAX_DOUBLINGS = 1100;

    private final int[] up;
    private final int[] down;

    /** For each falling state, the chance of coming back to its level in each rising state. */
    private final double[][] returns;

    private final double[][] ladder;

    /** Minus the generator on the rising states, whose inverse holds the height gained in each. */
    private final Lu heights;

    private final double thickness;

    /** 1 for the rising states, and 0 for the last one. */
    private final double[] climbing;

    /** [k]: the ladder's transitions over a height of thickness × 2^k. */
    private final List<double[][]> steps = new ArrayList<>();

    LadderDistribution(ReversedChain chain, Progress progress) {
        int rising = chain.risingStates();
        this.up = IntStream.range(0, rising).toArray();
        this.down = IntStream.range(rising, chain.slope().length).toArray();
        LayerExitMatrices below = endlessLayer(chain, progress);
        this.returns = below.backUp();

        double[][] turning = Matrices.select(chain.slope(), up, down);
        double[][] moves = Matrices.select(chain.slope(), up, up);
        Matrices.addProduct(moves, turning, returns);
        double[] lost = Matrices.multiply(turning, below.escapes());
        this.ladder = generator(moves, lost);
        this.heights = Gth.factor(moves, lost);
        this.thickness = TaylorSeries.thickest(ladder);
        this.climbing = new double[rising + 1];
        Arrays.fill(climbing, 0, rising, 1);

        double[][] step = Matrices.normalizeRows(TaylorSeries.exponential(ladder, thickness, progress));
        steps.add(step);
        while (Arrays.stream(Matrices.multiply(step, climbing)).anyMatch(chance -> chance > RARELY_SURVIVED)) {
            progress.checkCancelled();
            requireConverging(steps.size());
            DoublingRoute.requireMemory(rising, steps.size());
            step = Matrices.normalizeRows(Matrices.multiply(step, step));
            steps.add(step);
        }
    }

    /** Returns the queue that is found from a start. */
    QueueDistribution from(ReversedChain.Start start) {
        double[] first = Matrices.select(start.weights(), up);
        Matrices.addProduct(first, Matrices.select(start.weights(), down), returns);
        TaylorSeries series = new TaylorSeries(Arrays.copyOf(first, up.length + 1), ladder, thickness);
        return new QueueDistribution.Of(
                level -> tail(level, series),
                Matrices.sum(heights.solveLeft(first)),
                0,
                start.unbufferedRate() + Matrices.sum(start.excessFlows()));
    }

    private double tail(double level, TaylorSeries series) {
        double[] survival = climbing;
        double rest = level;
        for (int k = steps.size() - 1; k >= 0; k--) {
            double height = Math.scalb(thickness, k);
            for (; rest >= height; rest -= height) {
                survival = Matrices.multiply(steps.get(k), survival);
                if (Matrices.sum(survival) == 0) {
                    return 0;
                }
            }
        }
        return series.at(rest, survival);
    }

    private static LayerExitMatrices endlessLayer(ReversedChain chain, Progress progress) {
        LayerExitMatrices layer = LayerExitMatrices.implicitStep(chain);
        double crossing = 1;
        for (int doublings = 1; crossing > RARELY_CROSSED; doublings++) {
            requireConverging(doublings);
            LayerExitMatrices.Pair pair = layer.pair();
            crossing = pair.crossing();
            layer = pair.joined(progress);
            progress.report(doublings / Math.max(DoublingRoute.USUAL_DOUBLINGS, doublings + 3.0));
        }
        return layer;
    }

    private static void requireConverging(int doublings) {
        if (doublings > MAX_DOUBLINGS) {
            throw new DeclinedException(
                    "the load is too close to 1 for an infinite buffer; raise link.capacity or give link.buffer");
        }
    }

    /** Each diagonal entry is a sum of what leaves, where the difference of turning and returning would cancel. */
    private static double[][] generator(double[][] moves, double[] lost) {
        double[][] generator = new double[moves.length + 1][moves.length + 1];
        for (int i = 0; i < moves.length; i++) {
            System.arraycopy(moves[i], 0, generator[i], 0, moves.length);
            generator[i][moves.length] = lost[i];
            generator[i][i] = 0;
            generator[i][i] = -Matrices.sum(generator[i]);
        }
        return generator;
    }
}
