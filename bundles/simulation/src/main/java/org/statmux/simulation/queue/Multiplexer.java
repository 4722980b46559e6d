package org.statmux.simulation.queue;

import java.util.List;
import java.util.SplittableRandom;
import org.statmux.simulation.traffic.Inflow;
import org.statmux.simulation.traffic.Superposition;

/** The plain link: sources, and the queue that they feed. */
public record Multiplexer(Superposition sources, Queue queue) {
    /** Returns a run in which each class is followed in the quickest way. */
    public static Multiplexer of(List<Inflow> inflows, Station station, SplittableRandom random) {
        Queue queue = station.open(random);
        return new Multiplexer(Superposition.of(inflows, queue, random), queue);
    }

    /** Starts afresh at time 0, with this much work in the queue. */
    public void start(double work) {
        queue.restart(work);
        sources.start();
    }

    /** Sets the clock back to below 1, and returns by how much. */
    public double rewind() {
        double time = Math.floor(queue.now());
        queue.rewind(time);
        sources.rewind(time);
        return time;
    }
}
