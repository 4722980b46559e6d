package org.statmux.spectral.steady.doubling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.statmux.api.Progress;
import org.statmux.numerics.linear.Matrices;
import org.statmux.spectral.steady.doubling.LayerExitMatrices.Exits;
import org.statmux.spectral.steady.queue.QueueDistribution;

/**
 * The queue of any Markov fluid in a finite buffer B, from the net input W run backwards from the steady state:
 *
 * <pre>P(Q &gt; x) = P(W rises above x before it falls below x − B)</pre>
 *
 * <p>So the buffer is one layer, whose {@link LayerExitMatrices} come from doubling a thin one, and a level is a depth
 * in it, found by halving again. Doubling stops early once no path rises through the layer.
 */
final class LayerDistribution {
    private final ReversedChain chain;
    private final double buffer;
    private final double thickness;
    private final LayerExitMatrices thin;
    private final List<LayerExitMatrices.Pair> pairs = new ArrayList<>();
    private final LayerExitMatrices whole;
    /** Two of the thickest layers, if the buffer is deeper than one. */
    private final LayerExitMatrices.@Nullable Pair stack;

    private final Exits allExits;

    LayerDistribution(ReversedChain chain, double buffer, Progress progress) {
        int doublings =
                Math.max(0, Math.getExponent(buffer) - Math.getExponent(TaylorSeries.thickest(chain.slope())) + 1);
        this.chain = chain;
        this.buffer = buffer;
        this.thickness = Math.scalb(buffer, -doublings);
        this.thin = LayerExitMatrices.thin(chain, thickness, progress);
        LayerExitMatrices layer = thin;
        while (pairs.size() < doublings && layer.transparency() > 0) {
            DoublingRoute.requireMemory(chain.slope().length, pairs.size());
            LayerExitMatrices.Pair pair = layer.pair();
            pairs.add(pair);
            layer = pair.joined(progress);
            progress.report((double) pairs.size() / doublings);
        }
        this.whole = layer;
        this.stack = pairs.size() < doublings ? layer.pair() : null;
        this.allExits = sumOfExits();
    }

    /** Returns the queue that is found from a start. */
    QueueDistribution from(ReversedChain.Start start) {
        TaylorSeries series = new TaylorSeries(start.weights(), chain.slope(), thickness);
        double[] filling = atBottom(1, 0);
        return new QueueDistribution.Of(
                level -> level >= buffer ? Matrices.dot(filling, start.weights()) : tail(level, series),
                series.integral(atTop(allExits)),
                Matrices.dot(start.excessFlows(), filling),
                start.unbufferedRate() + Matrices.dot(start.excessFlows(), atBottom(0, 1)));
    }

    private double tail(double level, TaylorSeries series) {
        double height = Math.scalb(thickness, pairs.size());
        double depth = level;
        Exits exits = whole.exits(1, 0);
        if (stack != null) {
            Exits below = stack.middle(exits);
            for (; depth >= height; depth -= height) {
                if (Matrices.sum(below.top()) == 0) {
                    return 0;
                }
                exits = new Exits(below.top(), exits.bottom());
                below = stack.middle(exits);
            }
            exits = new Exits(exits.top(), below.bottom());
        }
        for (int k = pairs.size() - 1; k >= 0; k--) {
            Exits middle = pairs.get(k).middle(exits);
            height /= 2;
            if (depth < height) {
                exits = new Exits(exits.top(), middle.bottom());
            } else {
                exits = new Exits(middle.top(), exits.bottom());
                depth -= height;
            }
        }
        return series.at(depth, atTop(exits));
    }

    /** Everything is linear, so the thin layers can be integrated all at once, from the sum of their exit values. */
    private Exits sumOfExits() {
        Exits sum = whole.exits(1, 0);
        for (int k = pairs.size() - 1; k >= 0; k--) {
            Exits middle = pairs.get(k).middle(sum);
            Matrices.addScaled(sum.top(), 1, middle.top());
            Matrices.addScaled(sum.bottom(), 1, middle.bottom());
        }
        return sum;
    }

    private double[] atBottom(double top, double bottom) {
        return whole.enteringFromBottom(whole.exits(top, bottom));
    }

    /** Returns the values of all states at the top of a thin layer. */
    private double[] atTop(Exits exits) {
        return DoubleStream.concat(Arrays.stream(exits.top()), Arrays.stream(thin.enteringFromTop(exits)))
                .toArray();
    }
}
