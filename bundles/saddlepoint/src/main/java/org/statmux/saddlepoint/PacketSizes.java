package org.statmux.saddlepoint;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Table;

/** The sizes of packets as finitely many values in rising order, each with its share of the packets. */
final class PacketSizes {
    /** A continuous distribution is cut into bins that hold at most this share of the packets, or of those left. */
    private static final double BIN = 0.01;

    private static final double TAIL_BIN = 0.15;
    private static final double LAST_BIN = 1e-10;

    /** The most values that a cumulant sums over. */
    private static final int FEW = 10;

    private final double[] sizes;
    private final double[] shares;

    private PacketSizes(double[] sizes, double[] shares) {
        this.sizes = sizes;
        this.shares = shares;
    }

    /** Returns the sizes that are the keys, in proportion to their values. */
    static PacketSizes of(Map<Double, Double> weights) {
        TreeMap<Double, Double> sorted = new TreeMap<>(weights);
        sorted.values().removeIf(weight -> !(weight > 0));
        return new PacketSizes(
                sorted.keySet().stream().mapToDouble(size -> size).toArray(),
                CrossingSums.normalised(
                        sorted.values().stream().mapToDouble(weight -> weight).toArray()));
    }

    static PacketSizes of(Distribution size) {
        if (size instanceof Deterministic) {
            return of(Map.of(size.mean(), 1.0));
        }
        if (size instanceof Table table) {
            return new PacketSizes(table.values(), table.probabilities());
        }
        Map<Double, Double> bins = new TreeMap<>();
        double low = 0;
        double left = 1;
        double work = size.mean();
        while (left > LAST_BIN) {
            low = exceeded(size, left - Math.min(BIN, TAIL_BIN * left), low);
            double beyond = size.survival(low);
            double workBeyond = size.excess(low) + low * beyond;
            bins.merge(Math.max(0, work - workBeyond) / (left - beyond), left - beyond, Double::sum);
            left = beyond;
            work = workBeyond;
        }
        return of(bins);
    }

    private static double exceeded(Distribution size, double probability, double from) {
        double low = from;
        double high = from + size.mean();
        while (size.survival(high) > probability) {
            high *= 2;
        }
        for (int halving = 0; halving < 24; halving++) {
            double middle = (low + high) / 2;
            if (size.survival(middle) > probability) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    /** Returns the sizes of streams with these packets per second, together. */
    static PacketSizes mixed(List<PacketSizes> streams, double[] rates) {
        Map<Double, Double> weights = new TreeMap<>();
        for (int k = 0; k < rates.length; k++) {
            PacketSizes one = streams.get(k);
            for (int i = 0; i < one.count(); i++) {
                weights.merge(one.sizes[i], rates[k] * one.shares[i], Double::sum);
            }
        }
        return of(weights);
    }

    /** Merges the neighbours that differ least, keeping the mean, until few values are left. */
    PacketSizes coarse() {
        double[] values = sizes.clone();
        double[] weights = shares.clone();
        int left = values.length;
        for (; left > FEW; left--) {
            int best = 0;
            double least = Double.POSITIVE_INFINITY;
            for (int i = 0; i + 1 < left; i++) {
                // The root of the weight keeps rare, large sizes apart, which a tilt makes common.
                double cost = Math.sqrt(weights[i] * weights[i + 1] / (weights[i] + weights[i + 1]))
                        * Math.pow(values[i + 1] - values[i], 2);
                if (cost < least) {
                    least = cost;
                    best = i;
                }
            }
            double both = weights[best] + weights[best + 1];
            values[best] = (weights[best] * values[best] + weights[best + 1] * values[best + 1]) / both;
            weights[best] = both;
            System.arraycopy(values, best + 2, values, best + 1, left - best - 2);
            System.arraycopy(weights, best + 2, weights, best + 1, left - best - 2);
        }
        return new PacketSizes(Arrays.copyOf(values, left), Arrays.copyOf(weights, left));
    }

    /** Returns the sizes of the packets that are left if each stays with this probability, or these if none does. */
    PacketSizes thinned(DoubleUnaryOperator staying) {
        double[] left = new double[sizes.length];
        Arrays.setAll(left, i -> shares[i] * staying.applyAsDouble(sizes[i]));
        return Arrays.stream(left).sum() > 0 ? new PacketSizes(sizes, CrossingSums.normalised(left)) : this;
    }

    /** Returns the sizes of the packet in which a unit of work lies. */
    PacketSizes sizeBiased() {
        return thinned(size -> size);
    }

    PacketSizes plus(double overhead) {
        return new PacketSizes(Arrays.stream(sizes).map(size -> size + overhead).toArray(), shares);
    }

    int count() {
        return sizes.length;
    }

    double size(int index) {
        return sizes[index];
    }

    double share(int index) {
        return shares[index];
    }

    double largest() {
        return sizes[sizes.length - 1];
    }

    double mean() {
        return expectation(size -> size);
    }

    /** Returns the mean size of the packet in which a unit of work lies: E S² / E S. */
    double sizeBiasedMean() {
        return expectation(size -> size * size) / mean();
    }

    /** Returns the probability that more than this is left of a packet in service at a random instant. */
    double residualAbove(double work) {
        return expectation(size -> Math.max(0, size - work)) / mean();
    }

    double expectation(DoubleUnaryOperator function) {
        double sum = 0;
        for (int i = 0; i < sizes.length; i++) {
            sum += shares[i] * function.applyAsDouble(sizes[i]);
        }
        return sum;
    }
}
