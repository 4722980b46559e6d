package org.statmux.saddlepoint;

import java.util.List;
import java.util.Optional;
import org.statmux.api.model.CumulantTraffic.CumulantClass;
import org.statmux.saddlepoint.WindowGrid.Node;

/**
 * How the net input, run backwards from a random instant, passes one level x. With f(t) its density at x, a(t) and b(t)
 * its {@link EndSlope slopes} at the start and the end of the window, and d its downward drift,
 *
 * <pre>
 * P(Q &gt; x), infinite buffer:  G = min(∫ f·a dt,  d·∫ f dt)
 * rate of loss, buffer x:        L = ∫ f·a·b dt, with both slopes capped at x / t</pre>
 *
 * These count upward crossings, as Rice's and Durbin's formulas do. The second form of G is from Beneš's formula for the
 * last downward crossing, and is exact for Poisson batches.
 *
 * @param logTail log G
 * @param logLoss the logarithm of the rate of loss
 * @param logFull the logarithm of the probability that a buffer x is full, for fluids
 * @param lossShares each class's share of the loss
 * @param rateShares each class's share of the work that arrives while Q &gt; x
 * @param nodes the windows of the integrals
 * @param critical the window that adds most to the loss; empty if the level is out of reach
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and never leaves the package
record Crossing(
        double logTail,
        double logLoss,
        double logFull,
        double[] lossShares,
        double[] rateShares,
        List<Node> nodes,
        Optional<Saddlepoint> critical) {
    /** Stands for the logarithm of a value that is above 0, but far below every double. */
    static final double LOG_TINY = -2 * Saddlepoint.OUT_OF_REACH;

    /** Closer to a load of 1 than this, the windows that make up G are too long to resolve, and G is 1. */
    static final double CRITICAL = 1e-6;

    private static final double FEW_BATCHES = 2;

    static Crossing of(NetInput input, double level) {
        return RareClasses.bound(input, level, input.drift() > CRITICAL * input.capacity());
    }

    /** Returns the loss and the full buffer alone, which need only the shorter windows. */
    static Crossing withoutTail(NetInput input, double level) {
        return RareClasses.bound(input, level, false);
    }

    /**
     * A buffer of less than {@link #FEW_BATCHES} loses to single batches, which no density describes. There the logarithm
     * of the loss is taken as linear, from all the work at no buffer.
     */
    static Crossing unbounded(NetInput input, double level, boolean hasTail) {
        Crossing own = integrated(input, level, hasTail);
        double few = FEW_BATCHES * input.jump();
        if (level >= few || !(input.steepest() > 0)) {
            return own;
        }
        Crossing wider = integrated(input, few, false);
        double logLoss = Math.log(input.mostLost()) + level / few * (wider.logLoss - Math.log(input.mostLost()));
        return new Crossing(
                own.logTail, logLoss, own.logFull, wider.lossShares, own.rateShares, own.nodes, wider.critical);
    }

    private static Crossing integrated(NetInput input, double level, boolean hasTail) {
        if (!(input.steepest() > 0)) {
            return unreached(input, Double.NEGATIVE_INFINITY);
        }
        WindowGrid grid = new WindowGrid(input, level, hasTail);
        double top = Double.NEGATIVE_INFINITY;
        for (Node node : grid.nodes()) {
            top = Math.max(top, node.logMass());
        }
        CrossingSums sums = new CrossingSums(input, level);
        for (Node node : grid.nodes()) {
            sums.add(node, Math.exp(node.logMass() - top));
        }
        if (!(sums.loss() > 0)) {
            return unreached(input, LOG_TINY);
        }
        double logTail =
                hasTail ? Math.min(0, top + Math.log(Math.min(sums.passage(), input.drift() * sums.time()))) : 0;
        double logLoss = saturated(input, top + Math.log(sums.loss()));

        double logFull = Math.min(logTail, logLoss + Math.log(sums.full() / sums.loss()));
        if (Double.isFinite(input.steepest())) {
            // A density misses the atom of the steepest path, which is all that there is close to the peak rate.
            double atom = Math.min(0, input.logSteepest(level / input.steepest()));
            logTail = Math.max(logTail, atom);
            logFull = Math.max(logFull, atom);
            logLoss = Math.max(logLoss, atom + Math.log(input.steepest()));
        }
        return new Crossing(
                logTail, logLoss, logFull, sums.lossShares(), sums.rateShares(), grid.nodes(), sums.critical());
    }

    /**
     * With batches the rate of crossings grows without end as the buffer shrinks, but no more can be lost than arrives. At
     * a load of 1 it is the reciprocal of the loss that is linear in the buffer.
     */
    private static double saturated(NetInput input, double logLoss) {
        return logLoss - Math.log1p(Math.exp(logLoss) / input.mostLost() * input.jumpRate() / input.meanRate());
    }

    private static Crossing unreached(NetInput input, double logarithm) {
        List<CumulantClass> classes = input.classes();
        double[] shares = CrossingSums.normalised(
                classes.stream().mapToDouble(CumulantClass::meanRate).toArray());
        return new Crossing(logarithm, logarithm, logarithm, shares, shares, List.of(), Optional.empty());
    }
}
