package org.statmux.benchmarks;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.statmux.api.traffic.MarkovRate;

/** A seeded Markov fluid in which every state leads to every other, so that it has no structure to exploit. */
public final class RandomChain {
    private final double[][] generator;
    private final double[] rates;

    private RandomChain(double[][] generator, double[] rates) {
        this.generator = generator;
        this.rates = rates;
    }

    public static RandomChain of(int states) {
        SplittableRandom random = new SplittableRandom(1);
        double[][] generator = new double[states][];
        for (int i = 0; i < states; i++) {
            generator[i] = random.doubles(states, 0, 2.0 / states).toArray();
            generator[i][i] = 0;
            generator[i][i] = -Arrays.stream(generator[i]).sum();
        }
        return new RandomChain(generator, random.doubles(states, 0, 10).toArray());
    }

    /** Returns a new view, which shares no computed result with an earlier one. */
    public MarkovRate view() {
        return MarkovRate.of(generator, rates);
    }
}
