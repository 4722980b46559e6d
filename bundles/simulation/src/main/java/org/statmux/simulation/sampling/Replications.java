package org.statmux.simulation.sampling;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.statmux.simulation.observer.Tally;

/** An experiment made of many short runs, each from a fresh start. */
public abstract class Replications extends Experiment {
    private static final long FEWEST = 1000;
    /** With fewer weighted runs, the windows that are seldom drawn have not been tried. */
    protected static final long FEWEST_WEIGHTED = 2000;
    /**
     * A wider interval rests on fewer than about 60 runs' worth of weight, or has one run with over an eighth of it. Such
     * a sample has usually missed still heavier runs, so its interval is too low.
     */
    private static final double WIDEST_ERROR = 0.26;

    /**
     * Weights are skewed, and sampling stops when their spread happens to look small. Student's intervals then hold only
     * 93% to 95% of the time, and this makes up for it.
     */
    private static final double WIDENING = 1.08;

    protected final Setting setting;

    private final AtomicLong finished = new AtomicLong();
    private final long firstPerLane;
    private long perLane;

    /** Creates the experiment, whose first sample has about this many runs, and at least one in each lane. */
    protected Replications(Setting setting, SplittableRandom seeds, RunMonitor monitor, long firstRuns) {
        super(setting.lanes(), seeds, monitor);
        this.setting = setting;
        this.firstPerLane = 1 + firstRuns / lanes.size();
    }

    /** Returns what does one run in a lane, charges it, and says whether it came to its end. */
    protected abstract BooleanSupplier prepare(int lane, SplittableRandom random);

    @Override
    public final void extend(double factor) {
        long more = perLane == 0 ? firstPerLane : Math.max(1, (long) Math.ceil(perLane * (factor - 1)));
        perLane += more;
        inEachLane(index -> {
            Lane lane = lanes.get(index);
            BooleanSupplier run = prepare(index, lane.random().split());
            long done = 0;
            boolean goesOn = true;
            while (goesOn && done < more && run.getAsBoolean()) {
                done++;
                goesOn = lane.charge(0);
            }
            finished.addAndGet(done);
        });
    }

    @Override
    public final boolean isSound() {
        return runs() >= FEWEST;
    }

    /** Returns the estimate from runs that carry likelihood ratios, once they are many and even enough for one. */
    protected final Estimate weighted(RatioEstimator estimator, List<Tally> tallies) {
        Estimate estimate = Intervals.of(estimator, tallies, Double.NaN, Double.NaN);
        if (!(estimate instanceof Estimate.Interval interval)) {
            return estimate;
        } else if (runs() < FEWEST_WEIGHTED || interval.error() > WIDEST_ERROR) {
            return new Estimate.Unknown(interval.error());
        }
        // Runs that all agree do not make a value certain: a share of them that was never drawn may differ.
        return estimator.point().quantile().isPresent()
                ? interval
                : interval.widened(
                        WIDENING, 3.0 / (double) runs(), estimator.isProbability() ? 1 : Double.POSITIVE_INFINITY);
    }

    protected final long runs() {
        return finished.get();
    }
}
