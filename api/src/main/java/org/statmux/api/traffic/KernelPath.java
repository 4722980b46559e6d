package org.statmux.api.traffic;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** The paths of a semi-Markov rate: one step for each sojourn. */
final class KernelPath implements SamplePath {
    /** Enough for the rate to reach more than five standard deviations above its mean. */
    private static final int MINI_SOURCES = 32;

    private final RenewalKernel kernel;
    private final Optional<String> standIn;
    private final double[] rates;
    private final WeightedChoice firstState;
    private final List<WeightedChoice> firstSuccessor = new ArrayList<>();
    private final List<WeightedChoice> successor = new ArrayList<>();

    private KernelPath(RenewalKernel kernel, Optional<String> standIn) {
        this.kernel = kernel;
        this.standIn = standIn;
        this.rates = kernel.rates();
        this.firstState = new WeightedChoice(kernel.stationary());
        double[][] transitions = kernel.transitions();
        for (int state = 0; state < rates.length; state++) {
            double[] row = transitions[state];
            successor.add(new WeightedChoice(row));
            // A random instant favours the transitions with long sojourns.
            for (int to = 0; to < row.length; to++) {
                row[to] *= kernel.sojourn(state, to).mean();
            }
            firstSuccessor.add(new WeightedChoice(row));
        }
    }

    static SamplePath of(RenewalKernel kernel) {
        return new KernelPath(kernel, Optional.empty());
    }

    /**
     * Returns a sum of two-state mini-sources with these moments and an exponential autocovariance. Each is high half
     * the time, so that the sum is symmetric as a Gaussian is, unless its low rate would then be negative: then the low
     * rate is 0 and the high one is rarer (Maglaris et al. 1988).
     */
    static Optional<SamplePath> standingInFor(RateMoments moments) {
        if (moments.variance() == 0) {
            return Optional.of(of(Kernels.ofChain(MarkovRate.constant(moments.meanRate()))));
        }
        if (moments.meanRate() == 0 || moments.decay() == 0 || Double.isInfinite(moments.decay())) {
            return Optional.empty();
        }
        double mean = moments.meanRate() / MINI_SOURCES;
        double variance = moments.variance() / MINI_SOURCES;
        double below = Math.min(mean, Math.sqrt(variance));
        double above = variance / below;
        double up = moments.decay() * below / (below + above);
        double down = moments.decay() * above / (below + above);
        MarkovRate chain = MarkovRate.of(
                new double[][] {{-up, up}, {down, -down}}, new double[] {mean - below, mean + above}, MINI_SOURCES);
        String note = "is known only by its moments, so " + MINI_SOURCES
                + " two-state mini-sources with the same mean, variance and decay stand in for it;"
                + " unlike a Gaussian rate, theirs is never negative and has a peak";
        return Optional.of(new KernelPath(Kernels.ofChain(chain), Optional.of(note)));
    }

    @Override
    public Walk start(RandomGenerator random) {
        return new Sojourns(random);
    }

    @Override
    public int parts() {
        return kernel.parts();
    }

    @Override
    public View model() {
        return kernel;
    }

    @Override
    public Optional<String> standIn() {
        return standIn;
    }

    @Override
    public double meanRate() {
        return kernel.meanRate();
    }

    @Override
    public double peakRate() {
        return kernel.peakRate();
    }

    private final class Sojourns implements Walk {
        private final RandomGenerator random;
        private int state;
        private int next;
        private double duration;

        Sojourns(RandomGenerator random) {
            this.random = random;
            state = firstState.draw(random);
            next = firstSuccessor.get(state).draw(random);
            duration = rates.length == 1
                    ? Double.POSITIVE_INFINITY
                    : kernel.sojourn(state, next).sampleResidual(random);
        }

        @Override
        public double rate() {
            return rates[state];
        }

        @Override
        public double duration() {
            return duration;
        }

        @Override
        public double batch() {
            return 0;
        }

        @Override
        public void advance() {
            if (rates.length > 1) {
                state = next;
                next = successor.get(state).draw(random);
                duration = kernel.sojourn(state, next).sample(random);
            }
        }
    }
}
