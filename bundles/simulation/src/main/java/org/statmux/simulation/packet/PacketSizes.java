package org.statmux.simulation.packet;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.SplittableRandom;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Table;

/** Draws sizes. Those of a table come from Walker's alias method, since a search would be mispredicted at every packet. */
final class PacketSizes {
    /** One random number picks a column, and its last so many bits the size in it. */
    private static final int SHARE_BITS = 44;

    private final Distribution law;
    private final boolean isFixed;
    private final double mean;

    /** For each column of the alias table, the share of its own size; empty if the law is no table. */
    private final double[] thresholds;
    /** For each column, its own size and its alias. */
    private final double[] sizes;

    PacketSizes(Distribution law) {
        this.law = law;
        this.isFixed = law.variance() == 0;
        this.mean = law.mean();
        double[] values = law instanceof Table table ? table.values() : new double[0];
        thresholds = law instanceof Table table ? table.probabilities() : new double[0];
        sizes = new double[2 * values.length];
        Deque<Integer> light = new ArrayDeque<>();
        Deque<Integer> heavy = new ArrayDeque<>();
        for (int column = 0; column < values.length; column++) {
            thresholds[column] *= values.length;
            sizes[2 * column] = values[column];
            sizes[2 * column + 1] = values[column];
            (thresholds[column] < 1 ? light : heavy).add(column);
        }
        while (!light.isEmpty() && !heavy.isEmpty()) {
            int filled = light.remove();
            int donor = heavy.remove();
            sizes[2 * filled + 1] = values[donor];
            thresholds[donor] -= 1 - thresholds[filled];
            (thresholds[donor] < 1 ? light : heavy).add(donor);
        }
    }

    double mean() {
        return mean;
    }

    double draw(SplittableRandom random) {
        if (isFixed) {
            return mean;
        } else if (thresholds.length == 0) {
            return law.sample(random);
        }
        long bits = (random.nextLong() >>> (Long.SIZE - SHARE_BITS)) * thresholds.length;
        int column = (int) (bits >>> SHARE_BITS);
        double share = (double) (bits & ((1L << SHARE_BITS) - 1)) / (1L << SHARE_BITS);
        return sizes[2 * column + (int) (Double.doubleToRawLongBits(thresholds[column] - share) >>> 63)];
    }

    /** Draws what a source has yet to make of its packet at a random instant. */
    double drawRest(SplittableRandom random) {
        return isFixed ? (1 - random.nextDouble()) * mean : law.sampleResidual(random);
    }

    /** Draws the size of that packet: one that is above its rest. */
    double drawAbove(double rest, SplittableRandom random) {
        for (int tries = 0; tries < 256; tries++) {
            double size = draw(random);
            if (size >= rest) {
                return size;
            }
        }
        double beyond = law.survival(rest) * random.nextDouble();
        double low = rest;
        double high = Math.min(law.maximum(), 2 * rest);
        while (law.survival(high) > beyond && high < Double.MAX_VALUE / 2) {
            low = high;
            high *= 2;
        }
        for (int halving = 0; halving < 60; halving++) {
            double middle = (low + high) / 2;
            if (law.survival(middle) > beyond) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }
}
