package org.statmux.asymptotic;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.statmux.api.Progress;
import org.statmux.api.model.TrafficDescriptors;
import org.statmux.api.model.TrafficDescriptors.DescribedClass;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.numerics.scalar.Normal;
import org.statmux.numerics.scalar.Roots;

/**
 * The tail P(Q &gt; x) ≈ β·exp(-z·x) (Lee and Mark 1997, eq. 2), where the classes' effective bandwidths at z add up to
 * the capacity (eq. 13).
 *
 * @param decayRate z
 * @param logCoefficient log β (eq. 2)
 * @param capacities the part of the capacity that each class takes (eq. 11)
 */
record Asymptote(double decayRate, double logCoefficient, List<Double> capacities) {
    /**
     * Finds the z at which the classes' effective bandwidths fill a capacity between their mean and peak rates.
     *
     * @throws DeclinedException if there is none, as only periodic sources take the rate above the capacity
     */
    static Asymptote of(TrafficDescriptors arrivals, double capacity, Order order, Progress progress) {
        List<DescribedClass> classes = arrivals.classes();
        double spare = capacity - arrivals.meanRate();
        double firstOrder = spare / sum(classes, c -> c.meanRate() * c.dispersion());
        List<ClassBandwidth> bandwidths =
                classes.stream().map(c -> ClassBandwidth.of(c, order, progress)).toList();
        // The largest chain takes what the others leave, so its eigenvalue needs no search of its own.
        int last = IntStream.range(0, classes.size())
                .boxed()
                .max(Comparator.<Integer>comparingInt(
                                k -> bandwidths.get(k) instanceof ClassBandwidth.Chain ? states(classes.get(k)) : 0)
                        .thenComparingDouble(k -> classes.get(k).dispersion()))
                .orElseThrow();
        DoubleUnaryOperator left = z -> spare
                - IntStream.range(0, classes.size())
                        .filter(k -> k != last)
                        .mapToDouble(k -> bandwidths.get(k).excess(z))
                        .reduce(0, Double::sum);
        if (sum(classes, c -> greatestExcess(c, order)) <= spare) {
            throw new DeclinedException("only the periodic " + Caveats.names(classes, Caveats::isPeriodic)
                    + " can build a queue, and a descriptor takes periodic traffic as constant");
        }
        double z =
                Roots.ofRising(trial -> bandwidths.get(last).shortfall(trial, left.applyAsDouble(trial)), firstOrder);
        List<Double> capacities = IntStream.range(0, classes.size())
                .mapToObj(k -> classes.get(k).meanRate()
                        + (k == last ? left.applyAsDouble(z) : bandwidths.get(k).excess(z)))
                .toList();
        double deviation = Math.sqrt(sum(classes, DescribedClass::variance));
        double delta = sum(
                classes,
                c -> c.variance() == 0
                        ? 0
                        : c.meanRate() * c.dispersion() / c.moments().decay());
        return new Asymptote(
                z, Normal.logDensity(0) + Math.log(deviation / spare) - firstOrder * delta * firstOrder, capacities);
    }

    /** Returns log P(Q &gt; level), which is finite even where the product overflows. */
    double logOverflow(double level) {
        return Math.max(-Double.MAX_VALUE, Math.min(0, logCoefficient - decayRate * level));
    }

    /** Returns the number of states in the class's chain; 0 if it has none. */
    static int states(DescribedClass source) {
        return source.chain().map(MarkovRate::states).orElse(0);
    }

    private static double greatestExcess(DescribedClass source, Order order) {
        if (source.dispersion() == 0) {
            return 0;
        }
        return order.usesChains() && source.chain().isPresent()
                ? source.count() * source.peakRate() - source.meanRate()
                : Double.POSITIVE_INFINITY;
    }

    private static double sum(List<DescribedClass> classes, ToDoubleFunction<DescribedClass> term) {
        return classes.stream().mapToDouble(term).sum();
    }
}
