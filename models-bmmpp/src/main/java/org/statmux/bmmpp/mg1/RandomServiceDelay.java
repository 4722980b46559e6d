package org.statmux.bmmpp.mg1;

import java.util.Optional;
import java.util.function.DoublePredicate;
import org.statmux.api.queue.DeclinedException;
import org.statmux.bmmpp.queue.CellQueue;
import org.statmux.bmmpp.queue.PlaceDistribution;
import org.statmux.bmmpp.service.ServiceTime;
import org.statmux.numerics.laplace.Quantile;

/** A quantile of the delay of carried cells when service times are random, by inverting its Laplace transform. */
final class RandomServiceDelay {
    /** The inversion's absolute error is about a hundred-thousandth of this. */
    private static final double LEAST_SHARE = 0.99e-8;

    private RandomServiceDelay() {}

    /**
     * Returns the delay that only a share of the cells exceed; empty if places above the chain's top could change it.
     *
     * @param place the place in line beyond which only that share enters
     */
    static Optional<CellQueue.Delay> quantile(
            Mg1Queue queue, ServiceStarts starts, TaggedCells entrants, int place, double share) {
        if (share < LEAST_SHARE) {
            throw new DeclinedException("with random service times, quantiles go up to 0.99999999");
        }
        PlaceDistribution taken = entrants.places();
        double negligible = 1e-8 * share;
        int places = taken.leastWithAbove(negligible).orElse(taken.last());
        double leftOut = taken.above(places);
        DoublePredicate isEnough = delay -> leftOut <= negligible * (1 + 1e-9)
                || (leftOut < share && leftOut * chanceOfServing(queue.service, places, delay) <= negligible);
        if (!isEnough.test(place)) {
            return Optional.empty();
        }
        DelayTransform transform = new DelayTransform(queue, starts, entrants, places, 1e-9 * share);
        Quantile delay = Quantile.of(transform, share, place, transform.mostTerms());
        return delay.time() == 0 || isEnough.test(delay.time())
                ? Optional.of(new CellQueue.Delay(delay.time(), delay.isSettled()))
                : Optional.empty();
    }

    /** Chernoff's bound on the probability that so many services end within a time. */
    private static double chanceOfServing(ServiceTime service, int services, double time) {
        double logBound = 0;
        for (double exponent = 1; exponent <= 4096; exponent *= 2) {
            double shortfall = service.shortfalls(exponent / time, 0, 1)[0].re();
            logBound = Math.min(logBound, exponent + services * Math.log1p(-Math.min(shortfall, 1 - 1e-12)));
        }
        return Math.exp(logBound);
    }
}
