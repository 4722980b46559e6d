package org.statmux.simulation.traffic;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.statmux.api.traffic.RenewalKernel;
import org.statmux.api.traffic.SamplePath;

/** A path of a kernel with several states, from a random instant at which it is sending, or at which it is silent. */
final class GivenWalk implements SamplePath.Walk {
    private final RenewalKernel kernel;
    private final double[] rates;
    private final SplittableRandom random;
    private int state;
    private int next;
    private double duration;

    GivenWalk(RenewalKernel kernel, boolean sending, SplittableRandom random) {
        this.kernel = kernel;
        this.rates = kernel.rates();
        this.random = random;
        double[] shares = kernel.stationary();
        state = draw(from -> (rates[from] > 0) == sending ? shares[from] : 0);
        if (state < 0) {
            throw Inflow.cannotStart(sending);
        }
        // A random instant favours the transitions with long sojourns.
        next = draw(
                to -> kernel.transition(state, to) * kernel.sojourn(state, to).mean());
        duration = kernel.sojourn(state, next).sampleResidual(random);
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
        state = next;
        next = draw(to -> kernel.transition(state, to));
        duration = kernel.sojourn(state, next).sample(random);
    }

    /** Draws a state in proportion to its weight; -1 if none has any. */
    private int draw(IntToDoubleFunction weight) {
        int drawn = -1;
        double total = 0;
        for (int candidate = 0; candidate < rates.length; candidate++) {
            double own = weight.applyAsDouble(candidate);
            total += own;
            if (own > 0 && random.nextDouble() * total <= own) {
                drawn = candidate;
            }
        }
        return drawn;
    }
}
