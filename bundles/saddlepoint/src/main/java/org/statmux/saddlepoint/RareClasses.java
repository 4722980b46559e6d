package org.statmux.saddlepoint;

import java.util.ArrayList;
import java.util.List;
import org.statmux.api.model.CumulantTraffic.CumulantClass;
import org.statmux.api.traffic.Cumulant;

/**
 * Bounds on a {@link Crossing} where some classes bring rare, large lumps of work. Their tail pins the tilt, and the
 * saddlepoint density can then be far off to either side. But with m their mean rate, J the rate at which their single
 * batches exceed the level, and L₀ and G₀ the values with the constant rate m - J in their place,
 *
 * <pre>L₀ + J ≤ L ≤ L₀ + m,   max(G₀, J / (d + J)) ≤ G ≤ G₀ + m / d,</pre>
 *
 * since lumps lose more than a constant rate does (Jensen), but no more than themselves, and drain at the rate d.
 * The bounds are close just where the density is not.
 */
final class RareClasses {
    /** Batches are large if they are this many times the mean over all the work. */
    private static final double LARGE = 4;

    /** A fluid class is rare if on average fewer of its sources than this are on. */
    private static final double SELDOM = 0.1;

    /** Rare classes whose mean rates lie within this ratio are taken out together. */
    private static final double ALIKE = 30;

    /** A window that is longer than the memory of any source of batches, in seconds. */
    private static final double LONG = 1e6;

    private final NetInput input;
    private final double level;
    private final boolean hasTail;
    private final boolean[] isRare;
    private final double[] excesses;
    private final List<CumulantClass> others = new ArrayList<>();
    private double rate;
    private double excess;
    private double largest;

    private RareClasses(NetInput input, double level, boolean hasTail) {
        this.input = input;
        this.level = level;
        this.hasTail = hasTail;
        List<CumulantClass> classes = input.classes();
        this.isRare = new boolean[classes.size()];
        this.excesses = new double[classes.size()];
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < isRare.length; k++) {
            isRare[k] = isLumpy(k);
            least = isRare[k] ? Math.min(least, classes.get(k).meanRate()) : least;
        }
        for (int k = 0; k < isRare.length; k++) {
            CumulantClass sources = classes.get(k);
            // With nothing rarer left, the bounds still serve for the batches as a whole.
            isRare[k] =
                    Double.isFinite(least) ? isRare[k] && sources.meanRate() <= ALIKE * least : input.batchSize(k) > 0;
            if (isRare[k]) {
                excesses[k] = sources.count() * sources.cumulant().jumpExcess(level);
                excess += excesses[k];
                rate += sources.meanRate();
                largest = Math.max(largest, input.batchSize(k));
            } else {
                others.add(sources);
            }
        }
    }

    static Crossing bound(NetInput input, double level, boolean hasTail) {
        Crossing whole = Crossing.unbounded(input, level, hasTail);
        return input.sign() > 0 && input.steepest() > 0 ? new RareClasses(input, level, hasTail).bound(whole) : whole;
    }

    private boolean isLumpy(int index) {
        if (input.batchSize(index) > 0) {
            return input.batchSize(index) > LARGE * input.jump();
        }
        CumulantClass sources = input.classes().get(index);
        Cumulant one = sources.cumulant();
        double work = one.meanRate() * NetInput.INSTANT;
        return !one.isGaussian() && sources.count() * work * work < SELDOM * one.variance(NetInput.INSTANT);
    }

    private Crossing bound(Crossing whole) {
        double draining = rate / input.drift();
        boolean isWithin = Math.exp(whole.logLoss()) <= rate && (!hasTail || Math.exp(whole.logTail()) <= draining);
        if (rate == 0 || (largest == 0 && isWithin)) {
            return whole;
        }
        NetInput smoothed = input.of(others, rate - excess);
        Crossing rest = bound(smoothed, level, hasTail);
        double logLoss = clamp(whole.logLoss(), rest.logLoss(), excess, rate);
        double logTail = Math.max(
                clamp(whole.logTail(), rest.logTail(), 0, draining), Math.log(excess / (input.drift() + excess)));
        double logFull = clamp(whole.logFull(), rest.logFull(), 0, draining);
        if (logLoss < Math.log(Double.MIN_NORMAL)) {
            return new Crossing(
                    logTail, logLoss, logFull, whole.lossShares(), whole.rateShares(), whole.nodes(), whole.critical());
        }
        return new Crossing(
                hasTail ? logTail : 0,
                logLoss,
                logFull,
                lossShares(whole, rest, logLoss, smoothed),
                rateShares(whole, rest, logTail),
                whole.nodes(),
                whole.critical());
    }

    /** Keeps a value above another by an amount between these two; all but the amounts are logarithms. */
    private static double clamp(double value, double other, double least, double most) {
        double lowest = least > 0 ? Math.log(Math.exp(other) + least) : other;
        return Math.min(Math.max(value, lowest), Math.log(Math.exp(other) + most));
    }

    private double[] lossShares(Crossing whole, Crossing rest, double logLoss, NetInput smoothed) {
        double[] losses = new double[isRare.length];
        double cut = hasTail && largest > 0 && level > largest && !others.isEmpty()
                ? Math.exp(bound(smoothed, level - largest, true).logTail()) + rate / input.drift()
                : 1;
        // The density's own shares are as doubtful as the bounds have moved its total.
        double doubt = -Math.expm1(-Math.abs(whole.logLoss() - logLoss));
        int other = 0;
        for (int k = 0; k < losses.length; k++) {
            double own = Math.exp(Math.min(whole.logLoss(), logLoss)) * whole.lossShares()[k];
            if (isRare[k]) {
                // A Poisson batch finds the queue as it is on average, and is cut only if that is near the top.
                double most = input.classes().get(k).meanRate() * (isPoisson(k) ? Math.min(1, cut) : 1);
                losses[k] = Math.max(excesses[k], Math.min(own, excesses[k] + most));
            } else {
                losses[k] = Math.max(own, doubt * Math.exp(rest.logLoss()) * rest.lossShares()[other++]);
            }
        }
        return CrossingSums.normalised(losses);
    }

    private boolean isPoisson(int index) {
        Cumulant one = input.classes().get(index).cumulant();
        double perSecond = one.meanRate() * input.batchSize(index);
        return Math.abs(one.variance(LONG) / LONG - perSecond) < 0.01 * perSecond;
    }

    private double[] rateShares(Crossing whole, Crossing rest, double logTail) {
        double[] rates = new double[isRare.length];
        int other = 0;
        for (int k = 0; k < rates.length; k++) {
            double offered = input.classes().get(k).meanRate();
            double own = input.capacity() * Math.exp(Math.min(whole.logTail(), logTail)) * whole.rateShares()[k];
            double least =
                    isRare[k] ? excesses[k] : input.capacity() * Math.exp(rest.logTail()) * rest.rateShares()[other++];
            rates[k] = Math.min(offered, Math.max(Math.max(own, least), offered * Math.exp(logTail)));
        }
        return CrossingSums.normalised(rates);
    }
}
