package org.statmux.simulation.observer;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Amounts that fall between neighbouring levels. It remembers its band, since a queue mostly stays in one. */
public final class LevelHistogram {
    /** The levels, between two infinities: band b lies above edge b, up to and including edge b + 1. */
    private final double[] edges;

    private final double[] amounts;
    private int band;
    private double floor;
    private double ceiling;

    public LevelHistogram(List<Double> levels) {
        edges = new double[levels.size() + 2];
        edges[0] = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < levels.size(); i++) {
            edges[i + 1] = levels.get(i);
        }
        edges[edges.length - 1] = Double.POSITIVE_INFINITY;
        amounts = new double[levels.size() + 1];
        enter(0);
    }

    /** Returns the lower edge of the band last used. */
    public double floor() {
        return floor;
    }

    public double ceiling() {
        return ceiling;
    }

    public void addToLastBand(double amount) {
        amounts[band] += amount;
    }

    /** Puts an amount at one height. */
    public void add(double height, double amount) {
        find(height);
        amounts[band] += amount;
    }

    /** Spreads an amount evenly between two heights. */
    public void spread(double low, double high, double amount) {
        if (low >= floor && high <= ceiling) {
            amounts[band] += amount;
        } else if (amount > 0) {
            spreadAcross(low, high, amount);
        }
    }

    /** Adds the amount above each level to the sum that the function names for its index. */
    public void addTo(Tally tally, IntUnaryOperator sumOfLevel, double weight) {
        double above = 0;
        for (int level = amounts.length - 2; level >= 0; level--) {
            above += amounts[level + 1];
            tally.add(sumOfLevel.applyAsInt(level), weight * above);
        }
    }

    public void clear() {
        Arrays.fill(amounts, 0);
    }

    private void spreadAcross(double low, double high, double amount) {
        find(high);
        if (low >= floor) {
            amounts[band] += amount;
            return;
        }
        double density = amount / (high - low);
        double top = high;
        while (low < floor) {
            amounts[band] += (top - floor) * density;
            top = floor;
            enter(band - 1);
        }
        amounts[band] += (top - low) * density;
    }

    private void find(double height) {
        while (height > ceiling) {
            enter(band + 1);
        }
        while (height <= floor) {
            enter(band - 1);
        }
    }

    private void enter(int index) {
        band = index;
        floor = edges[index];
        ceiling = edges[index + 1];
    }
}
