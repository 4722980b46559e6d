package org.statmux.simulation.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.statmux.api.queue.Detail;

/**
 * One way of sampling, spread over independent lanes. How far each lane goes depends only on what the lanes have found,
 * so the threads and their speed have no effect on the numbers.
 */
public abstract class Experiment {
    protected final List<Lane> lanes = new ArrayList<>();

    protected Experiment(int count, SplittableRandom seeds, RunMonitor monitor) {
        for (int lane = 0; lane < count; lane++) {
            lanes.add(new Lane(seeds.split(), monitor, monitor.allowance() / count));
        }
    }

    /** Takes a first small sample, or makes the sample larger by this factor. */
    public abstract void extend(double factor);

    public abstract Estimate estimate(RatioEstimator estimator);

    /** Returns an upper bound on a value that holds whatever the sample shows; infinite if none is known. */
    public double ceiling(RatioEstimator estimator) {
        return Double.POSITIVE_INFINITY;
    }

    /** Returns whether the sample is large enough for its intervals to be believed. */
    public abstract boolean isSound();

    /** Returns whether the work offered so far is evidently not what the sources' mean rates promise. */
    public boolean missesTheMeanRate() {
        return false;
    }

    /** Returns what was done, for the result's details. */
    public abstract Detail.Group describe();

    public final double effort() {
        return lanes.stream().mapToDouble(Lane::effort).sum();
    }

    /** Returns the part of the effort that grows in proportion to the sample. */
    public double effortOfSample() {
        return effort();
    }

    protected final void inEachLane(IntConsumer work) {
        IntStream.range(0, lanes.size()).parallel().forEach(work);
    }
}
