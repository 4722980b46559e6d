package org.statmux.api.traffic;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.statmux.api.internal.Tables;

/**
 * The cumulant of a Markov additive process: Λ(θ, t) = log π·exp(t·A(θ))·1. The work at an end of the window follows
 * from the same product with a second tilt on that end.
 *
 * @param chain one part of the source
 * @param parts the independent copies in one source
 * @param peakRate the highest rate of the source
 * @param isReversible whether the work is reversible, which it can be although the chain is not
 * @param excess the {@link #jumpExcess}
 * @param horizon the longest window for which the chain holds
 * @param standIn what the chain stands in for, if it is not exact
 */
record ChainCumulant(
        AdditiveChain chain,
        int parts,
        double peakRate,
        boolean isReversible,
        DoubleUnaryOperator excess,
        double horizon,
        Optional<String> standIn)
        implements Cumulant {
    /** A variance this far below the square of the mean drowns in the steps' error, and is taken again about that mean. */
    private static final double CANCELLING = 10;

    @Override
    public double meanRate() {
        return parts * chain.meanRate();
    }

    @Override
    public double jumpRate() {
        return parts * chain.jumpRate();
    }

    @Override
    public double jumpExcess(double size) {
        return excess.applyAsDouble(size);
    }

    @Override
    public boolean hasHeavyJumps() {
        return chain.sizes().stream().anyMatch(SizeTransform::isHeavy);
    }

    @Override
    public double cost() {
        SparseLu elimination = chain.elimination();
        return 2e-6 + 3e-7 * elimination.entries() + 1e-8 * elimination.operations();
    }

    @Override
    public Tilted at(double tilt, double seconds) {
        if (chain.isFrozen(seconds)) {
            return frozen(tilt, seconds);
        }
        for (SizeTransform size : chain.sizes()) {
            if (!Double.isFinite(size.at(tilt).second())) {
                return tilt == 0 ? new Tilted(0, meanRate() * seconds, Double.POSITIVE_INFINITY) : Tilted.INFINITE;
            }
        }
        ChainExponential exponential = new ChainExponential(chain, tilt, seconds);
        Tilted one = about(chain.meanRate(), exponential, tilt, seconds);
        double surplus = one.mean() - chain.meanRate() * seconds;
        if (surplus * surplus > CANCELLING * one.variance()) {
            one = about(one.mean() / seconds, exponential, tilt, seconds);
        }
        return Double.isFinite(one.value())
                ? new Tilted(parts * one.value(), parts * one.mean(), parts * one.variance())
                : Tilted.INFINITE;
    }

    /** Returns one part's cumulant from the moments of its work about a rate. */
    private Tilted about(double centre, ChainExponential exponential, double tilt, double seconds) {
        ChainExponential.Scaled column = exponential.column(seconds, 2, centre);
        double[] stationary = chain.stationary();
        double total = Tables.dot(stationary, column.orders()[0]);
        double surplus = Tables.dot(stationary, column.orders()[1]) / total;
        return new Tilted(
                tilt * chain.meanRate() * seconds + column.logScale() + Math.log(total),
                centre * seconds + surplus,
                Tables.dot(stationary, column.orders()[2]) / total - surplus * surplus);
    }

    @Override
    public Edge last(double tilt, double seconds, double part) {
        if (chain.isFrozen(seconds)) {
            Tilted whole = frozen(tilt, seconds);
            double share = part / seconds;
            return new Edge(share * whole.mean(), share * share * whole.variance(), share * whole.variance());
        }
        ChainExponential exponential = new ChainExponential(chain, tilt, seconds);
        return edge(exponential.column(part, 2), exponential.row(seconds - part, 1), part);
    }

    @Override
    public Edge first(double tilt, double seconds, double part) {
        if (isReversible || chain.isFrozen(seconds)) {
            return last(tilt, seconds, part);
        }
        ChainExponential exponential = new ChainExponential(chain, tilt, seconds);
        return edge(exponential.row(part, 2), exponential.column(seconds - part, 1), part);
    }

    /** The cumulant of the stationary rate times the window. */
    private Tilted frozen(double tilt, double seconds) {
        double[] weights = chain.stationary();
        double origin = chain.rate(0);
        for (int i = 0; i < weights.length; i++) {
            origin = tilt * chain.rate(i) > tilt * origin ? chain.rate(i) : origin;
        }
        double total = 0;
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            weights[i] *= Math.exp(tilt * seconds * (chain.rate(i) - origin));
            total += weights[i];
            sum += weights[i] * chain.rate(i);
        }
        double rate = sum / total;
        double squares = 0;
        for (int i = 0; i < weights.length; i++) {
            squares += weights[i] * (chain.rate(i) - rate) * (chain.rate(i) - rate);
        }
        return new Tilted(
                parts * (tilt * seconds * origin + Math.log(total)),
                parts * rate * seconds,
                parts * squares / total * seconds * seconds);
    }

    private Edge edge(ChainExponential.Scaled end, ChainExponential.Scaled remainder, double part) {
        double[][] own = end.orders();
        double[][] rest = remainder.orders();
        double total = Tables.dot(own[0], rest[0]);
        double surplus = Tables.dot(own[1], rest[0]) / total;
        double variance = Tables.dot(own[2], rest[0]) / total - surplus * surplus;
        double between = (Tables.dot(own[1], rest[1]) - surplus * Tables.dot(own[0], rest[1])) / total;
        return new Edge(parts * (chain.meanRate() * part + surplus), parts * variance, parts * (variance + between));
    }
}
