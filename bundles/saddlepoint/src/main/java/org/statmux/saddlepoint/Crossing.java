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
 * rate of loss, buffer x:        min(∫ f·a·b dt,  d·G / (1 - G)²)</pre>
 *
 * The first of each pair counts upward crossings, as Rice's and Durbin's formulas do. The second is from Beneš's formula
 * for the last downward crossing, and is the sharper for batches. With independent increments d·G / (1 - G) is exact; the
 * second divisor hands over to the first form as the load nears 1, where 1 - G has no digits.
 *
 * @param logTail log G
 * @param logLoss the logarithm of the rate of loss
 * @param logFull the logarithm of the probability that a buffer x is full, for fluids
 * @param lossShares each class's share of the loss
 * @param rateShares each class's share of the work that arrives while Q &gt; x
 * @param critical the window that adds most to the loss; empty if the level is out of reach
 */
record Crossing(
        double logTail,
        double logLoss,
        double logFull,
        double[] lossShares,
        double[] rateShares,
        Optional<Saddlepoint> critical) {
    /** Stands for the logarithm of a value that is above 0, but far below every double. */
    static final double LOG_TINY = -2 * Saddlepoint.OUT_OF_REACH;

    /** Closer to a load of 1 than this, the windows that make up G are too long to resolve, and G is 1. */
    static final double CRITICAL = 1e-6;

    static Crossing of(NetInput input, double level) {
        return of(input, level, input.drift() > CRITICAL * input.capacity());
    }

    /** Returns the loss and the full buffer alone, which need only the shorter windows. */
    static Crossing withoutTail(NetInput input, double level) {
        return of(input, level, false);
    }

    private static Crossing of(NetInput input, double level, boolean hasTail) {
        if (!(input.steepest() > 0)) {
            return unreached(input, Double.NEGATIVE_INFINITY);
        }
        WindowGrid grid = new WindowGrid(input, level, hasTail ? 0 : 1);
        double top = Double.NEGATIVE_INFINITY;
        for (Node node : grid.nodes()) {
            top = Math.max(top, node.logMass());
        }
        Sums sums = new Sums(input);
        for (Node node : grid.nodes()) {
            sums.add(node, Math.exp(node.logMass() - top) * grid.step());
        }
        if (!(sums.loss > 0)) {
            return unreached(input, LOG_TINY);
        }
        double logTail = hasTail ? Math.min(0, top + Math.log(Math.min(sums.passage, input.drift() * sums.time))) : 0;
        double logLoss = top + Math.log(sums.loss);
        if (logTail < 0) {
            logLoss = Math.min(logLoss, Math.log(input.drift()) + logTail - 2 * Math.log(-Math.expm1(logTail)));
        }
        double logFull = Math.min(logTail, logLoss + Math.log(sums.full / sums.loss));
        if (Double.isFinite(input.steepest())) {
            // A density misses the atom of the steepest path, which is all that there is close to the peak rate.
            double atom = Math.min(0, input.logSteepest(level / input.steepest()));
            logTail = Math.max(logTail, atom);
            logFull = Math.max(logFull, atom);
            logLoss = Math.max(logLoss, atom + Math.log(input.steepest()));
        }
        return new Crossing(
                logTail, logLoss, logFull, normalised(sums.lossShares), normalised(sums.rateShares), sums.critical);
    }

    private static Crossing unreached(NetInput input, double logarithm) {
        List<CumulantClass> classes = input.classes();
        double[] shares =
                normalised(classes.stream().mapToDouble(CumulantClass::meanRate).toArray());
        return new Crossing(logarithm, logarithm, logarithm, shares, shares, Optional.empty());
    }

    private static double[] normalised(double[] weights) {
        double sum = 0;
        for (double weight : weights) {
            sum += weight;
        }
        for (int k = 0; k < weights.length; k++) {
            weights[k] /= sum;
        }
        return weights;
    }

    /** The integrals, relative to the greatest density. */
    private static final class Sums {
        private final NetInput input;
        private final double[] lossShares;
        private final double[] rateShares;
        private double time;
        private double passage;
        private double loss;
        private double full;
        private double greatest;
        private Optional<Saddlepoint> critical = Optional.empty();

        Sums(NetInput input) {
            this.input = input;
            this.lossShares = new double[input.classes().size()];
            this.rateShares = new double[lossShares.length];
        }

        void add(Node node, double mass) {
            EndSlope end = EndSlope.of(input, node.point(), true);
            EndSlope start = input.isReversible() ? end : EndSlope.of(input, node.point(), false);
            double passing = mass * start.slope();
            double losing = mass * Math.min(start.slope(), node.ballot()) * Math.min(end.slope(), node.ballot());
            time += mass;
            passage += passing;
            loss += losing;
            full += losing > 0 ? losing / end.whileRising() : 0;
            for (int k = 0; k < lossShares.length; k++) {
                lossShares[k] += losing * end.workShares()[k];
                rateShares[k] += passing * end.rateShares()[k];
            }
            if (losing > greatest) {
                greatest = losing;
                critical = Optional.of(node.point());
            }
        }
    }
}
