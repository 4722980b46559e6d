package org.statmux.bmmpp.mg1;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.statmux.bmmpp.service.DiscreteService;
import org.statmux.numerics.complex.Complex;
import org.statmux.numerics.laplace.Quantile;
import org.statmux.numerics.laplace.Transform;
import org.statmux.numerics.linear.Matrices;

/**
 * The Laplace transform (1 − E exp(−sD)) / s of P(D &gt; t), for the delay D of carried cells. A cell that enters place
 * p at a service's j-th event waits for the rest of that service and p - 1 whole ones; one that finds the system empty,
 * for p whole ones.
 */
final class DelayTransform implements Quantile.Line {
    private static final double ROUNDING = 1e-16;

    /** A transform of so many services is taken as 0 from this size down. */
    private static final double NEGLIGIBLE = 1e-30;

    private static final int PLACES_AT_ONCE = 256;
    private static final int MOST_TERMS = 512;
    private static final double MOST_WORK = 2e9;

    private final Mg1Queue queue;

    /** For each place, the probability that a cell enters it after an idle period. */
    private final double[] afterIdle;

    /** The same for each event of a service. */
    private final double[][] entries;

    private final List<Transform.Jump> jumps;

    /** Takes the places that count, and the probability of later entries that may be left out. */
    DelayTransform(Mg1Queue queue, ServiceStarts starts, TaggedCells entrants, int places, double negligible) {
        this.queue = queue;
        this.afterIdle =
                IntStream.range(0, places).mapToDouble(entrants.afterIdle()).toArray();
        this.entries = PlaceEntries.of(queue, starts, entrants, 1, places, negligible);
        this.jumps = queue.service instanceof DiscreteService listed
                ? listed.sums(afterIdle, negligible).entrySet().stream()
                        .map(sum -> new Transform.Jump(sum.getKey(), -sum.getValue(), true))
                        .toList()
                : List.of();
    }

    /** A cell that finds the system empty waits for whole services, whose sums have atoms if their times are listed. */
    @Override
    public List<Transform.Jump> jumps() {
        return jumps;
    }

    /** Returns the most terms that are worth their time and memory. */
    int mostTerms() {
        double work = (entries.length + 100.0) * afterIdle.length;
        return (int) Math.min(MOST_TERMS, MOST_WORK / work);
    }

    /** The points share one quadrature of the service time and one product of matrices. */
    @Override
    public List<Transform.Sample> at(double abscissa, double spacing, int count) {
        queue.progress.checkCancelled();
        Complex[] shortfalls = queue.service.shortfalls(abscissa, spacing, count);
        double[][] byEvent = new double[entries.length][2 * count];
        double[] idle = new double[2 * count];
        Complex[] powers = new Complex[count];
        Arrays.fill(powers, Complex.ONE);
        for (int first = 0; first < afterIdle.length; first += PLACES_AT_ONCE) {
            int from = first;
            int to = Math.min(afterIdle.length, first + PLACES_AT_ONCE);
            double[][] ahead = advance(powers, shortfalls, to - from);
            Matrices.addProduct(idle, Arrays.copyOfRange(afterIdle, from, to), ahead);
            Matrices.addProduct(
                    byEvent,
                    Arrays.stream(entries)
                            .map(row -> Arrays.copyOfRange(row, from, to))
                            .toArray(double[][]::new),
                    ahead);
        }
        List<Transform.Sample> samples = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            Complex s = new Complex(abscissa, k * spacing);
            Complex service = Complex.ONE.minus(shortfalls[k]);
            Complex density = new Complex(idle[2 * k], idle[2 * k + 1]).times(service);
            Complex[] rests = rests(s, service, entries.length);
            for (int j = 0; j < entries.length; j++) {
                density = density.plus(rests[j].times(new Complex(byEvent[j][2 * k], byEvent[j][2 * k + 1])));
            }
            samples.add(new Transform.Sample(Complex.ONE.minus(density).over(s), 0, ROUNDING / s.abs()));
        }
        return samples;
    }

    /** Adds services to the powers one by one, and returns each power before, with its real and imaginary parts in turn. */
    private static double[][] advance(Complex[] powers, Complex[] shortfalls, int services) {
        double[][] passed = new double[services][2 * powers.length];
        for (int k = 0; k < powers.length; k++) {
            Complex power = powers[k];
            for (int p = 0; p < services && power.size() > NEGLIGIBLE; p++) {
                passed[p][2 * k] = power.re();
                passed[p][2 * k + 1] = power.im();
                // Subtracting the shortfall keeps the digits that a transform near 1 would lose.
                power = power.minus(power.times(shortfalls[k]));
            }
            powers[k] = power;
        }
        return passed;
    }

    /**
     * Returns φ<sub>j</sub>, the transform of what is left of a service at its j-th event. It obeys (1 - s / rate)
     * φ<sub>j</sub> = φ<sub>j-1</sub> - P(j events), which is run in the direction in which errors do not grow.
     */
    private Complex[] rests(Complex s, Complex service, int events) {
        Complex factor = Complex.ONE.minus(s.times(1 / queue.events.rate));
        double logGrowth = -Math.log(factor.abs());
        Complex[] rests = new Complex[events];
        if (logGrowth * events < 3) {
            Complex inverse = factor.reciprocal();
            for (int j = 0; j < events; j++) {
                rests[j] = (j == 0 ? service : rests[j - 1])
                        .plus(-queue.eventCount.exactly(j))
                        .times(inverse);
            }
            return rests;
        }
        Complex rest = Complex.ZERO;
        for (int j = events + (int) (36 / logGrowth); j > 0; j--) {
            rest = rest.times(factor).plus(queue.eventCount.exactly(j));
            if (j <= events) {
                rests[j - 1] = rest;
            }
        }
        return rests;
    }
}
