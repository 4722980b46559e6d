package org.statmux.simulation.backward;

import static org.statmux.simulation.queue.Queue.SAME_RATE;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.api.traffic.RenewalKernel;
import org.statmux.numerics.linear.Matrices;
import org.statmux.numerics.scalar.Logs;
import org.statmux.simulation.observer.Tally;
import org.statmux.simulation.sampling.Estimate;
import org.statmux.simulation.sampling.RatioEstimator;
import org.statmux.simulation.sampling.Replications;
import org.statmux.simulation.sampling.RunMonitor;
import org.statmux.simulation.sampling.Setting;
import org.statmux.simulation.traffic.Inflow;
import org.statmux.simulation.traffic.Multinomial;

/**
 * Overload in the steady state, which depends on no past: the sources' states are drawn afresh each time, with their
 * chances weighed by exp(θ · rate). One θ brings the mean rate to the capacity. The other goes past it by half the
 * fastest source, which wakes a source that overloads the link alone.
 */
public final class OverloadDraws extends Replications {
    private static final long FIRST_DRAWS = 8000;

    private final List<RateLaw> laws;
    private final double[] rates;
    private final List<Tilt> tilts;
    private final List<Tally> tallies;

    /** A θ, with log E exp(θ · rate). */
    private record Tilt(double theta, double cumulant, List<Multinomial> states) {}

    /** Prepares for a setting that it {@link #suits}, whose peak rate is above the capacity. */
    public OverloadDraws(Setting setting, SplittableRandom seeds, RunMonitor monitor) {
        super(setting, seeds, monitor, FIRST_DRAWS);
        laws = setting.inflows().stream()
                .map(inflow -> law(inflow, setting).orElseThrow())
                .toList();
        rates = laws.stream().flatMapToDouble(law -> Arrays.stream(law.rates)).toArray();
        double fastest = laws.stream()
                .mapToDouble(law -> law.peak - Arrays.stream(law.rates).min().orElseThrow())
                .max()
                .orElseThrow();
        tilts = List.of(tiltTo(1), tiltTo(1 + Math.min(fastest, peak() - 1) / 2));
        tallies = lanes.stream().map(lane -> setting.station().newTally()).toList();
    }

    /** Returns whether the distribution of every class's rate is known. */
    public static boolean suits(Setting setting) {
        return setting.inflows().stream()
                .allMatch(inflow -> law(inflow, setting).isPresent());
    }

    private static Optional<RateLaw> law(Inflow inflow, Setting setting) {
        if (inflow.chain().isPresent()) {
            return inflow.chain().map(chain -> new RateLaw(chain.copies(), chain.stationary(), chain.workRates()));
        } else if (inflow.model() instanceof RenewalKernel kernel) {
            return Optional.of(new RateLaw(
                    inflow.copies(),
                    kernel.stationary(),
                    Arrays.stream(kernel.rates())
                            .map(rate -> rate / setting.capacity())
                            .toArray()));
        }
        return Inflow.bringsBatches(inflow.model())
                ? Optional.of(new RateLaw(1, new double[] {1}, new double[] {inflow.load()}))
                : Optional.empty();
    }

    private double peak() {
        return laws.stream().mapToDouble(law -> law.copies * law.peak).sum();
    }

    private Tilt tiltTo(double mean) {
        double theta = RateLaw.tiltTo(laws, mean);
        return new Tilt(
                theta,
                laws.stream().mapToDouble(law -> law.cumulant(theta)).sum(),
                laws.stream().map(law -> law.tilted(theta)).toList());
    }

    @Override
    protected BooleanSupplier prepare(int lane, SplittableRandom random) {
        double[] counts = new double[rates.length];

        Tally tally = tallies.get(lane);
        return () -> {
            Arrays.fill(counts, 0);
            List<Multinomial> states = tilts.get(random.nextInt(2)).states();
            for (int source = 0, first = 0; source < laws.size(); first += laws.get(source++).rates.length) {
                states.get(source).addTo(counts, first, random);
            }
            double rate = Matrices.dot(counts, rates);
            tally.add(Tally.TIME, 1);
            if (rate > 1 + SAME_RATE) {
                tally.add(
                        Tally.OVERLOAD,
                        2 * Math.exp(-Logs.sum(logLikelihood(tilts.get(0), rate), logLikelihood(tilts.get(1), rate))));
            }
            lanes.get(lane).charge(4 + 2.0 * rates.length);
            return true;
        };
    }

    private static double logLikelihood(Tilt tilt, double rate) {
        return tilt.theta() * rate - tilt.cumulant();
    }

    @Override
    public Estimate estimate(RatioEstimator estimator) {
        return weighted(estimator, tallies);
    }

    @Override
    public Detail.Group describe() {
        return Detail.group()
                .with("runs", (double) runs(), Dimension.NUMBER)
                .with("run-length", 0, Dimension.TIME)
                .with("direction", "backward");
    }
}
