package org.statmux.diffusion;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.BatchMatrices.BatchStream;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.Traffic;
import org.statmux.api.traffic.WorkVariance;
import org.statmux.numerics.linear.Matrices;

/**
 * The exact variance of the work that a Markov chain drives, as a rate or in batches:
 *
 * <pre>Var A(t) = noise·t + 2 ∫₀ᵗ (t - s)·cause·exp(Qs)·effect ds</pre>
 *
 * <p>The integral is tabled for windows that double in length until the chain has mixed, and any other window is put
 * together from those. So time scales far apart cost only a few more doublings.
 */
final class ChainVariance implements WorkVariance {
    static final int MAX_STATES = 200;

    private static final int MAX_DOUBLINGS = 200;

    private final double meanRate;
    private final double[][] generator;
    private final double noise;
    private final double[] cause;
    private final double[] effect;
    private volatile @Nullable List<WindowIntegrals> table;

    private ChainVariance(double meanRate, double[][] generator, double noise, double[] cause, double[] effect) {
        this.meanRate = meanRate;
        this.generator = generator;
        this.noise = noise;
        this.cause = cause;
        this.effect = effect;
    }

    /** Returns the variance for traffic whose chain has several time scales and is small enough. */
    static Optional<WorkVariance> of(Traffic traffic) {
        return traffic.faithfulView(MarkovRate.class)
                .filter(chain -> chain.states() > 2 && chain.states() <= MAX_STATES)
                .map(ChainVariance::ofRate)
                .or(() -> traffic.faithfulView(BatchMatrices.class)
                        .filter(batches -> batches.phases() > 1 && batches.phases() <= MAX_STATES)
                        .flatMap(ChainVariance::ofBatches));
    }

    private static WorkVariance ofRate(MarkovRate chain) {
        double[] stationary = chain.stationary();
        double mean = chain.meanRate() / chain.parts();
        double[] deviations =
                Arrays.stream(chain.rates()).map(rate -> rate - mean).toArray();
        double[] cause = new double[chain.states()];
        Arrays.setAll(cause, i -> chain.parts() * stationary[i] * deviations[i]);
        return new ChainVariance(chain.meanRate(), chain.generator(), 0, cause, deviations);
    }

    private static Optional<WorkVariance> ofBatches(BatchMatrices batches) {
        double[][] work = new double[batches.phases()][batches.phases()];
        double noise = 0;
        for (BatchStream stream : batches.streams()) {
            Distribution size = stream.size();
            Matrices.addScaled(work, size.mean(), stream.rates());
            noise += batches.batchRate(stream) * (size.variance() + size.mean() * size.mean());
        }
        double mean = batches.meanRate();
        double[] cause = Matrices.multiply(batches.stationary(), work);
        Matrices.addScaled(cause, -mean, batches.stationary());
        double[] effect =
                Arrays.stream(Matrices.rowSums(work)).map(rate -> rate - mean).toArray();
        return Double.isFinite(noise)
                ? Optional.of(new ChainVariance(mean, batches.generator(), noise, cause, effect))
                : Optional.empty();
    }

    @Override
    public double meanRate() {
        return meanRate;
    }

    @Override
    public double variance(double seconds) {
        List<WindowIntegrals> tabled = table();
        // Beyond the last window the chain has mixed, and the variance grows in a straight line.
        double rest = Math.min(seconds, tabled.get(tabled.size() - 1).seconds());
        Deque<WindowIntegrals> pieces = new ArrayDeque<>();
        for (int k = tabled.size() - 1; k >= 0; k--) {
            if (rest >= tabled.get(k).seconds()) {
                pieces.push(tabled.get(k));
                rest -= tabled.get(k).seconds();
            }
        }
        WindowIntegrals whole = WindowIntegrals.tail(generator, effect, rest);
        for (WindowIntegrals piece : pieces) {
            whole = piece.then(whole);
        }
        return Math.max(0, noise * seconds + 2 * whole.integral(cause, seconds));
    }

    /** Builds the table on first use, as only one of the solvers needs it; a race builds the same table twice. */
    private List<WindowIntegrals> table() {
        List<WindowIntegrals> known = table;
        if (known == null) {
            WindowIntegrals last = WindowIntegrals.first(generator, effect);
            List<WindowIntegrals> windows = new ArrayList<>(List.of(last));
            while (!last.hasMixed() && windows.size() < MAX_DOUBLINGS) {
                last = last.doubled();
                windows.add(last);
            }
            known = List.copyOf(windows);
            table = known;
        }
        return known;
    }
}
