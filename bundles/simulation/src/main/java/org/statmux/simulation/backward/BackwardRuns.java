package org.statmux.simulation.backward;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.numerics.linear.Matrices;
import org.statmux.simulation.chernoff.Exponents;
import org.statmux.simulation.chernoff.UnionBound;
import org.statmux.simulation.observer.Tally;
import org.statmux.simulation.sampling.Estimate;
import org.statmux.simulation.sampling.RatioEstimator;
import org.statmux.simulation.sampling.Replications;
import org.statmux.simulation.sampling.RunMonitor;

/** Independent runs backwards from a stationary instant, for the levels of one ladder. */
final class BackwardRuns extends Replications {
    private static final int TRIAL_RUNS = 32;

    private final Exponents exponents;
    private final Ladder ladder;
    private final WindowMixture mixture;
    private final Function<SplittableRandom, Optional<BackgroundPath>> backgrounds;
    private final List<Tally> tallies;
    /** For each lane, the effort of the backgrounds beyond their last runs. */
    private final double[] effortsAhead = new double[lanes.size()];

    BackwardRuns(Steering steering, Ladder ladder, SplittableRandom seeds, RunMonitor monitor) {
        super(steering.exponents.setting, seeds, monitor, FEWEST_WEIGHTED);
        this.exponents = steering.exponents;
        this.ladder = ladder;
        Optional<Background> background = Background.choose(steering, ladder);
        BitSet tilted = new BitSet();
        tilted.set(0, steering.states.chains.size());
        background.ifPresent(shared -> tilted.andNot(shared.classes()));
        this.mixture = WindowMixture.towards(ladder, steering, tilted);
        this.backgrounds = random -> background.map(
                shared -> new BackgroundPath(shared, WindowMixture.untilted(steering, shared.classes()), random));
        this.tallies = lanes.stream().map(lane -> setting.station().newTally()).toList();
    }

    /** Tries a few runs, and returns the effort of so many; infinite if the fewest that count would take more than this. */
    double effortOf(double runs, double most) {
        double allowed = most / FEWEST_WEIGHTED * TRIAL_RUNS;
        double[] spent = {0};
        BackwardPath path = new BackwardPath(
                setting,
                mixture,
                backgrounds.apply(new SplittableRandom(1)),
                ladder,
                setting.station().newTally(),
                new SplittableRandom(0),
                effort -> (spent[0] += effort) <= allowed);
        for (int run = 0; run < TRIAL_RUNS && spent[0] <= allowed; run++) {
            path.run();
        }
        return spent[0] <= allowed ? Math.max(runs, FEWEST_WEIGHTED) * spent[0] / TRIAL_RUNS : Double.POSITIVE_INFINITY;
    }

    @Override
    protected BooleanSupplier prepare(int lane, SplittableRandom random) {
        Optional<BackgroundPath> background = backgrounds.apply(random);
        BackwardPath path = new BackwardPath(
                setting, mixture, background, ladder, tallies.get(lane), random, lanes.get(lane)::charge);
        double earlier = effortsAhead[lane];
        return background.isEmpty()
                ? path::run
                : () -> {
                    boolean ended = path.run();
                    effortsAhead[lane] = earlier + background.get().effortAhead();
                    return ended;
                };
    }

    @Override
    public double effortOfSample() {
        return effort() - Matrices.sum(effortsAhead);
    }

    @Override
    public Estimate estimate(RatioEstimator estimator) {
        return weighted(estimator, tallies);
    }

    @Override
    public double ceiling(RatioEstimator estimator) {
        return mixture.states.areChains() ? UnionBound.of(estimator, exponents) : Double.POSITIVE_INFINITY;
    }

    @Override
    public Detail.Group describe() {
        return Detail.group()
                .with("runs", (double) runs(), Dimension.NUMBER)
                .with(
                        "run-length",
                        exponents.grid.length(exponents.profile(ladder.aims().get(0)).likeliest) / setting.capacity(),
                        Dimension.TIME)
                .with("direction", "backward");
    }
}
