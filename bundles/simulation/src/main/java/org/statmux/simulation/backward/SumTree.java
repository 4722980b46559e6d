package org.statmux.simulation.backward;

/** Rates in a binary tree of sums, so that one is changed or drawn in logarithmic time and no rounding builds up. */
final class SumTree {
    private final int leaves;
    private final double[] sums;

    SumTree(int size) {
        leaves = Integer.highestOneBit(Math.max(1, 2 * size - 1));
        sums = new double[2 * leaves];
    }

    double total() {
        return sums[1];
    }

    /** Sets every rate to a count times the rate of one. */
    void fill(double[] counts, double[] rates) {
        for (int index = 0; index < counts.length; index++) {
            sums[leaves + index] = counts[index] * rates[index];
        }
        for (int node = leaves - 1; node > 0; node--) {
            sums[node] = sums[2 * node] + sums[2 * node + 1];
        }
    }

    void set(int first, double firstRate, int second, double secondRate) {
        int one = leaves + first;
        int other = leaves + second;
        sums[one] = firstRate;
        sums[other] = secondRate;
        for (; one >> 1 != other >> 1; one >>= 1, other >>= 1) {
            sums[one >> 1] = sums[one] + sums[one ^ 1];
            sums[other >> 1] = sums[other] + sums[other ^ 1];
        }
        for (double sum = sums[one]; one > 1; one >>= 1) {
            sum += sums[one ^ 1];
            sums[one >> 1] = sum;
        }
    }

    /** Returns the index at which the running sum passes a share of the total; -1 if rounding led to a rate of 0. */
    int find(double share) {
        double left = share * sums[1];
        int node = 1;
        while (node < leaves) {
            double rest = left - sums[2 * node];
            // By the sign bit, since a branch here would often be mispredicted.
            long toLeft = Double.doubleToRawLongBits(rest) >> 63;
            left = Double.longBitsToDouble(
                    (Double.doubleToRawLongBits(left) & toLeft) | (Double.doubleToRawLongBits(rest) & ~toLeft));
            node = 2 * node + 1 + (int) toLeft;
        }
        return sums[node] > 0 ? node - leaves : -1;
    }
}
