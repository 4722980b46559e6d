package org.statmux.bmmpp.mg1;

import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.statmux.api.queue.DeclinedException;
import org.statmux.bmmpp.chain.Budget;
import org.statmux.bmmpp.chain.Occupancy;
import org.statmux.bmmpp.queue.CellQueue;
import org.statmux.numerics.complex.Complex;
import org.statmux.numerics.linear.Matrices;
import org.statmux.numerics.scalar.Roots;

/**
 * The delay of carried cells when service times are random, by inverting its Laplace transform. A cell that enters
 * place p at a service's j-th event waits for the rest of that service and p - 1 whole ones; one that finds the system
 * empty, for p whole ones.
 */
final class RandomServiceDelay {
    /** The inversion's absolute error is about a thousandth of this. */
    private static final double LEAST_SHARE = 0.99e-8;

    /** The aliasing error is exp(-DAMPING) times the tail at three times the delay. */
    private static final double DAMPING = 16;

    private static final int AVERAGED_TERMS = 14;
    private static final int FIRST_TERMS = 32;
    private static final int MOST_TERMS = 256;
    private static final double SETTLED = 1e-6;

    private final Mg1Queue queue;
    private final double[] afterIdle;
    private final double[][] entries;

    private RandomServiceDelay(Mg1Queue queue, ServiceStarts starts, int places, double share) {
        this.queue = queue;
        this.afterIdle = IntStream.range(0, places)
                .mapToDouble(k -> starts.afterIdle(size -> size.survival(k)))
                .toArray();
        this.entries = Entries.of(queue, starts, 1, places, 1e-9 * share);
    }

    /**
     * Returns the delay that only a share of the cells exceed; empty if places above the chain's top could change it.
     *
     * @param place the place in line beyond which only that share enters
     */
    static Optional<CellQueue.Delay> quantile(Mg1Queue queue, ServiceStarts starts, int place, double share) {
        if (share < LEAST_SHARE) {
            throw new DeclinedException("with random service times, quantiles go up to 0.99999999");
        }
        Occupancy departures = starts.departures;
        double negligible = 1e-8 * share;
        int places = departures.levelWithAbove(negligible).orElse(departures.top()) + 1;
        double leftOut = departures.atLeast(places);
        DoublePredicate isEnough = delay -> leftOut <= negligible * (1 + 1e-9)
                || (leftOut < share && leftOut * chanceOfServing(queue.service, places, delay) <= negligible);
        if (!isEnough.test(place)) {
            return Optional.empty();
        }
        RandomServiceDelay delays = new RandomServiceDelay(queue, starts, places, share);
        double delay = delays.solve(share, place, FIRST_TERMS);
        boolean isSettled = false;
        for (int terms = 2 * FIRST_TERMS; !isSettled && terms <= MOST_TERMS && delays.isAffordable(terms); terms *= 2) {
            isSettled = delays.longer(delay * (1 - SETTLED), terms) >= share
                    && delays.longer(delay * (1 + SETTLED), terms) <= share;
            delay = isSettled ? delay : delays.solve(share, delay, terms);
        }
        return delay == 0 || isEnough.test(delay)
                ? Optional.of(new CellQueue.Delay(delay, isSettled))
                : Optional.empty();
    }

    private boolean isAffordable(int terms) {
        return terms <= 2 * FIRST_TERMS || (double) terms * entries.length * afterIdle.length < 1e9;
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

    private double solve(double share, double guess, int terms) {
        double noise = Math.max(1e-10, 1e-13 / share);
        // The search doubles its argument, which moves the delay by only a few percent.
        double power = Roots.ofRising(
                x -> {
                    double delay = guess * Math.pow(x, 0.1);
                    double gap = Math.log(share / Math.max(longer(delay, terms), share / 1e3));
                    return Math.abs(gap) < noise ? 0 : gap;
                },
                1);
        return guess * Math.pow(power, 0.1);
    }

    /**
     * Returns P(delay &gt; a time), by Euler summation (Abate and Whitt 1995). The transform is taken at all points
     * together, since they share one quadrature of the service time and one product of matrices.
     */
    private double longer(double delay, int terms) {
        queue.progress.checkCancelled();
        double time = Math.max(1e-100, Math.min(1e100, delay));
        double damping = DAMPING / (2 * time);
        double spacing = Math.PI / time;
        Complex[] shortfalls = queue.service.shortfalls(damping, spacing, terms);
        double[][] powers = powers(shortfalls);
        double[][] byEvent = Matrices.multiply(entries, powers);
        double[] idle = Matrices.multiply(afterIdle, powers);
        double[] partialSums = new double[terms];
        double sum = 0;
        for (int k = 0; k < terms; k++) {
            Complex s = new Complex(damping, k * spacing);
            Complex service = Complex.ONE.minus(shortfalls[k]);
            Complex transform = new Complex(idle[2 * k], idle[2 * k + 1]).times(service);
            Complex[] rests = rests(s, service);
            for (int j = 0; j < entries.length; j++) {
                transform = transform.plus(rests[j].times(new Complex(byEvent[j][2 * k], byEvent[j][2 * k + 1])));
            }
            sum += (k == 0 ? 0.5 : k % 2 == 0 ? 1 : -1)
                    * Complex.ONE.minus(transform).over(s).re();
            partialSums[k] = sum;
        }
        for (int round = 1; round <= AVERAGED_TERMS; round++) {
            for (int k = terms - 1; k > 0; k--) {
                partialSums[k] = (partialSums[k] + partialSums[k - 1]) / 2;
            }
        }
        return Math.exp(DAMPING / 2) / time * partialSums[terms - 1];
    }

    /** Returns the transforms of 0, 1, … services, with each real part beside its imaginary one. */
    private double[][] powers(Complex[] shortfalls) {
        Budget.require(0, 2.0 * shortfalls.length * afterIdle.length, () -> "inverting the delay of so long a queue");
        double[][] powers = new double[afterIdle.length][2 * shortfalls.length];
        for (int p = 0; p < powers.length; p++) {
            for (int k = 0; k < shortfalls.length; k++) {
                // Subtracting the shortfall keeps the digits that a transform near 1 would lose.
                Complex last = p == 0 ? Complex.ONE : new Complex(powers[p - 1][2 * k], powers[p - 1][2 * k + 1]);
                Complex next = p == 0 ? last : last.minus(last.times(shortfalls[k]));
                if (next.size() > 1e-30) {
                    powers[p][2 * k] = next.re();
                    powers[p][2 * k + 1] = next.im();
                }
            }
        }
        return powers;
    }

    /**
     * Returns φ<sub>j</sub>, the transform of what is left of a service at its j-th event. It obeys (1 - s / rate)
     * φ<sub>j</sub> = φ<sub>j-1</sub> - P(j events), which is run in the direction in which errors do not grow.
     */
    private Complex[] rests(Complex s, Complex service) {
        Complex factor = Complex.ONE.minus(s.times(1 / queue.events.rate));
        double logGrowth = -Math.log(factor.abs());
        Complex[] rests = new Complex[entries.length];
        if (logGrowth * rests.length < 3) {
            Complex inverse = factor.reciprocal();
            for (int j = 0; j < rests.length; j++) {
                rests[j] = (j == 0 ? service : rests[j - 1])
                        .plus(-queue.eventCount.exactly(j))
                        .times(inverse);
            }
            return rests;
        }
        Complex rest = Complex.ZERO;
        for (int j = rests.length + (int) (36 / logGrowth); j > 0; j--) {
            rest = rest.times(factor).plus(queue.eventCount.exactly(j));
            if (j <= rests.length) {
                rests[j - 1] = rest;
            }
        }
        return rests;
    }
}
