package org.statmux.simulation.traffic;

import java.util.SplittableRandom;

/** Spreads independent copies over states, each copy in proportion to the same weights. */
public final class Multinomial {
    private final long copies;
    /** For each state, the weight of it and the states after it. */
    private final double[] fromHere;

    private final Binomial beyondFirst;

    public Multinomial(long copies, double[] weights) {
        this.copies = copies;
        fromHere = new double[weights.length + 1];
        for (int state = weights.length - 1; state >= 0; state--) {
            fromHere[state] = fromHere[state + 1] + weights[state];
        }
        beyondFirst = new Binomial(copies, fromHere[1] / fromHere[0]);
    }

    /** Returns the sum of the weights. */
    public double total() {
        return fromHere[0];
    }

    /** Adds the copies in each state to the counts, from an index on. */
    public void addTo(double[] counts, int offset, SplittableRandom random) {
        long left = copies;
        for (int state = 0; left > 0; state++) {
            long further = state == 0
                    ? beyondFirst.draw(random)
                    : Draws.binomial(left, fromHere[state + 1] / fromHere[state], random);
            counts[offset + state] += (double) (left - further);
            left = further;
        }
    }
}
