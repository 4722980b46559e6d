package org.statmux.simulation.sampling;

import org.jspecify.annotations.Nullable;
import org.statmux.simulation.observer.Tally;
import org.statmux.simulation.queue.Multiplexer;
import org.statmux.simulation.queue.Queue;

/** A sample path of the plain link. */
final class LinkTrajectory implements Trajectory {
    private final Multiplexer multiplexer;
    private final Queue queue;

    LinkTrajectory(Multiplexer multiplexer) {
        this.multiplexer = multiplexer;
        this.queue = multiplexer.queue();
    }

    @Override
    public void start() {
        multiplexer.start(0);
        queue.observe();
    }

    @Override
    public double run(double duration, @Nullable Tally tally) {
        double from = queue.now();
        double taken =
                multiplexer.sources().runTowards(from + duration) ? duration : Math.min(duration, queue.now() - from);
        if (tally == null) {
            queue.observe();
        } else {
            queue.collect(tally, 1);
        }
        multiplexer.rewind();
        return taken;
    }

    @Override
    public double longestExcursion() {
        return queue.observer().longestExcursion();
    }

    @Override
    public double takeEffort() {
        return multiplexer.sources().takeEffort();
    }
}
