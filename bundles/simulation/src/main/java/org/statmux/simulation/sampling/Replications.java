package org.statmux.simulation.sampling;

import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import org.statmux.simulation.traffic.Multiplexer;

/** An experiment made of many short runs, each from a fresh start. */
public abstract class Replications extends Experiment {
    private static final long FEWEST = 1000;

    private final AtomicLong finished = new AtomicLong();
    private long perLane;

    protected Replications(Setting setting, SplittableRandom seeds, Watch watch) {
        super(setting, seeds, watch);
    }

    protected abstract Multiplexer newMultiplexer(SplittableRandom random);

    /** Does one run; returns false if it was stopped before its end. */
    protected abstract boolean replicate(int lane, Multiplexer multiplexer);

    @Override
    public final void extend(double factor) {
        long more = Math.max(1, (long) Math.ceil(perLane * (factor - 1)));
        perLane += more;
        inEachLane(index -> {
            Lane lane = lanes.get(index);
            Multiplexer multiplexer = newMultiplexer(lane.random().split());
            long done = 0;
            boolean goesOn = true;
            while (goesOn && done < more && replicate(index, multiplexer)) {
                done++;
                goesOn = lane.charge(multiplexer.takeEffort());
            }
            finished.addAndGet(done);
        });
    }

    @Override
    public final boolean isSound() {
        return runs() >= FEWEST;
    }

    protected final long runs() {
        return finished.get();
    }
}
