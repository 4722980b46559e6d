package org.statmux.simulation.backward;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.simulation.chernoff.Exponents;
import org.statmux.simulation.chernoff.UnionBound;
import org.statmux.simulation.queue.Tally;
import org.statmux.simulation.sampling.Estimate;
import org.statmux.simulation.sampling.Gauge;
import org.statmux.simulation.sampling.Replications;
import org.statmux.simulation.sampling.Watch;

/** Independent runs backwards from a stationary instant, for the levels of one ladder. */
final class BackwardRuns extends Replications {
    private static final int TRIAL_RUNS = 32;

    private final Exponents exponents;
    private final Ladder ladder;
    private final WindowMixture mixture;
    private final List<Tally> tallies;

    BackwardRuns(Steering steering, Ladder ladder, SplittableRandom seeds, Watch watch) {
        super(steering.exponents.setting, seeds, watch, FEWEST_WEIGHTED);
        this.exponents = steering.exponents;
        this.ladder = ladder;
        this.mixture = new WindowMixture(steering, ladder);
        this.tallies = lanes.stream().map(lane -> new Tally(setting.station())).toList();
    }

    /** Tries a few runs, and returns the effort of so many; infinite if the fewest that count would take more than this. */
    double effortOf(double runs, double most) {
        double allowed = most / FEWEST_WEIGHTED * TRIAL_RUNS;
        double[] spent = {0};
        BackwardPath path = new BackwardPath(
                setting,
                mixture,
                ladder,
                new Tally(setting.station()),
                new SplittableRandom(0),
                effort -> (spent[0] += effort) <= allowed);
        for (int run = 0; run < TRIAL_RUNS && spent[0] <= allowed; run++) {
            path.run();
        }
        return spent[0] <= allowed ? Math.max(runs, FEWEST_WEIGHTED) * spent[0] / TRIAL_RUNS : Double.POSITIVE_INFINITY;
    }

    @Override
    protected BooleanSupplier prepare(int lane, SplittableRandom random) {
        return new BackwardPath(setting, mixture, ladder, tallies.get(lane), random, lanes.get(lane)::charge)::run;
    }

    @Override
    public Estimate estimate(Gauge gauge) {
        return weighted(gauge, tallies);
    }

    @Override
    public double ceiling(Gauge gauge) {
        return mixture.states.areChains() ? UnionBound.of(gauge, exponents) : Double.POSITIVE_INFINITY;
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
