package org.statmux.spectral.timed;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Value;
import org.statmux.numerics.complex.ChainExponential;
import org.statmux.numerics.linear.Matrices;
import org.statmux.numerics.markov.Multinomial;
import org.statmux.numerics.markov.Occupancies;
import org.statmux.spectral.chain.FluidQueue;
import org.statmux.spectral.chain.FluidQueue.Group;
import org.statmux.spectral.timed.queue.Cohort;

/**
 * The distribution of the total arrival rate at one time (Ren and Kobayashi 1995, eq. 10). It needs no inversion: the
 * sources are independent, so it is a convolution of multinomials with the chances p(0)·exp(Q·t).
 */
final class ArrivalRate {
    private static final double OPERATIONS_PER_PAIR = 200;
    private static final double OPERATIONS_PER_CUBED_PHASE = 50;

    /** Rates closer than this share of the peak are merged. */
    private static final double SAME_RATE = 1e-15;

    private record Outcome(double rate, double probability) {}

    private final Link link;
    private final double resolution;
    private List<Outcome> outcomes;
    private double mean;
    private double lowest;
    private double highest;

    ArrivalRate(FluidQueue queue, double time) {
        link = queue.link();
        resolution = SAME_RATE * queue.highestRate();
        outcomes = List.of(new Outcome(queue.constantRate(), 1));
        mean = queue.constantRate();
        lowest = mean;
        highest = mean;
        for (Group group : queue.groups()) {
            int phases = group.chain().states();
            double[][] transitions =
                    ChainExponential.ofRates(group.chain().generator(), new double[phases], time, 4 * phases);
            double[] rates = group.chain().rates();
            for (Cohort cohort : Cohort.of(group)) {
                double[] now = Matrices.multiply(cohort.phases(), transitions);
                TreeMap<Double, Double> byRate = new TreeMap<>();
                for (int phase = 0; phase < phases; phase++) {
                    if (time > 0 || cohort.phases()[phase] > 0) {
                        byRate.merge(rates[phase], Math.max(0, now[phase]), Double::sum);
                    }
                }
                add(cohort.copies(), byRate);
            }
        }
    }

    /** Returns the operations for one time. */
    static double operations(FluidQueue queue) {
        double operations = 0;
        double outcomes = 1;
        for (Group group : queue.groups()) {
            int rates = (int) Arrays.stream(group.chain().rates()).distinct().count();
            double pairs = outcomes;
            for (Cohort cohort : Cohort.of(group)) {
                double own = Occupancies.count(cohort.copies(), rates);
                pairs *= own;
                operations += OPERATIONS_PER_PAIR * (pairs + rates * own);
            }
            outcomes *= Occupancies.count(group.copies(), rates);
            operations += OPERATIONS_PER_CUBED_PHASE * Math.pow(group.chain().states(), 3);
        }
        return operations;
    }

    double mean() {
        return mean;
    }

    /** Returns the probability that the rate is above the capacity. */
    Value overload(Point point) {
        if (link.drift(highest) <= 0 || link.drift(lowest) > 0) {
            return point.has(link.drift(lowest) > 0 ? 1 : 0);
        }
        return point.hasPositive(Math.min(1, meanOverOverload(drift -> 1)));
    }

    /** Returns the share of the mean rate that lies above the capacity: the loss while the buffer is sure to be full. */
    Value excessShare(Point point) {
        return link.drift(highest) <= 0
                ? point.has(0)
                : point.hasPositive(Math.min(1, meanOverOverload(drift -> drift) / mean));
    }

    private double meanOverOverload(DoubleUnaryOperator ofDrift) {
        return outcomes.stream()
                .filter(outcome -> link.drift(outcome.rate()) > 0)
                .mapToDouble(outcome -> outcome.probability() * ofDrift.applyAsDouble(link.drift(outcome.rate())))
                .sum();
    }

    private void add(int copies, SortedMap<Double, Double> byRate) {
        double[] rates = byRate.keySet().stream().mapToDouble(x -> x).toArray();
        double[] chances = byRate.values().stream().mapToDouble(x -> x).toArray();
        mean += copies * Matrices.dot(rates, chances);
        lowest += copies * rates[0];
        highest += copies * rates[rates.length - 1];
        Occupancies occupancies = new Occupancies(copies, rates.length);
        Map<Long, Outcome> sums = new HashMap<>();
        for (int index = 0; index < occupancies.size(); index++) {
            int[] counts = occupancies.occupancy(index);
            double probability = Math.exp(Multinomial.logProbability(counts, chances));
            if (probability > 0) {
                double own = Matrices.dot(Arrays.stream(counts).asDoubleStream().toArray(), rates);
                for (Outcome outcome : outcomes) {
                    double rate = outcome.rate() + own;
                    sums.merge(
                            Math.round(rate / resolution),
                            new Outcome(rate, outcome.probability() * probability),
                            (a, b) -> new Outcome(a.rate(), a.probability() + b.probability()));
                }
            }
        }
        outcomes = List.copyOf(sums.values());
    }
}
