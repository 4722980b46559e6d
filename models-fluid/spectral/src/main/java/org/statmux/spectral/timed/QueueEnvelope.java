package org.statmux.spectral.timed;

import java.util.OptionalDouble;
import org.statmux.api.queue.Link;
import org.statmux.numerics.laplace.Transform.Jump;
import org.statmux.spectral.chain.FluidQueue;
import org.statmux.spectral.timed.queue.Measure;
import org.statmux.spectral.timed.queue.Measure.Overflow;
import org.statmux.spectral.timed.queue.Measure.Plain;

/**
 * Where the queue can be at a time: between x₀ + d·t for the lowest drift d and for the highest, each kept within the
 * buffer. That alone settles many values.
 *
 * @param backlog the queue at time 0
 * @param buffer the buffer, which may be infinite
 * @param lowestDrift the lowest arrival rate less the capacity
 * @param highestDrift the highest arrival rate less the capacity
 */
record QueueEnvelope(double backlog, double buffer, double lowestDrift, double highestDrift) {
    static QueueEnvelope of(FluidQueue queue, double backlog) {
        Link link = queue.link();
        return new QueueEnvelope(
                backlog, link.buffer(), link.drift(queue.lowestRate()), link.drift(queue.highestRate()));
    }

    /** Returns a measure's value if it is certain. The rate of loss is certain only where it is 0. */
    OptionalDouble certain(Measure measure, double time) {
        if (measure instanceof Overflow overflow) {
            return overflow(overflow.level(), time);
        }
        if (measure == Plain.MEAN_QUEUE) {
            return meanQueue(time);
        }
        if (measure == Plain.LOSS_RATE) {
            return highestDrift > 0 && isFull(highestDrift, time) ? OptionalDouble.empty() : OptionalDouble.of(0);
        }
        return agreed(isFull(lowestDrift, time), isFull(highestDrift, time));
    }

    boolean canFill(double time) {
        return isFull(highestDrift, time);
    }

    /** Returns whether only the path of the highest drift has the buffer full at a time. */
    boolean justFills(double time) {
        return canFill(time) && highestDrift * time <= (buffer - backlog) * (1 + Jump.SAME_TIME);
    }

    boolean isSurelyFull(double time) {
        return isFull(lowestDrift, time);
    }

    /** Returns the time before which a measure is 0. */
    double onset(Measure measure) {
        double level =
                measure instanceof Overflow overflow ? overflow.level() : measure == Plain.MEAN_QUEUE ? 0 : buffer;
        return level > backlog && highestDrift > 0 ? (level - backlog) / highestDrift : 0;
    }

    double lowest(double time) {
        return queue(lowestDrift, time);
    }

    double highest(double time) {
        return queue(highestDrift, time);
    }

    private OptionalDouble overflow(double level, double time) {
        return agreed(isAbove(level, lowestDrift, time), isAbove(level, highestDrift, time));
    }

    private OptionalDouble meanQueue(double time) {
        if (!isAbove(0, highestDrift, time)) {
            return OptionalDouble.of(0);
        }
        if (isSurelyFull(time)) {
            return OptionalDouble.of(buffer);
        }
        return lowest(time) == highest(time) ? OptionalDouble.of(lowest(time)) : OptionalDouble.empty();
    }

    private static OptionalDouble agreed(boolean onLowestPath, boolean onHighestPath) {
        return onLowestPath == onHighestPath ? OptionalDouble.of(onLowestPath ? 1 : 0) : OptionalDouble.empty();
    }

    private double queue(double drift, double time) {
        return Math.max(0, Math.min(buffer, backlog + drift * time));
    }

    /** Compares distances rather than levels, so that rounding does not move a path across a level that it just touches. */
    private boolean isAbove(double level, double drift, double time) {
        if (level < 0 || level >= buffer) {
            return level < 0;
        }
        double distance = level - backlog;
        return drift * time > distance + Jump.SAME_TIME * Math.abs(distance);
    }

    private boolean isFull(double drift, double time) {
        return buffer == 0 || drift * time >= (buffer - backlog) * (1 - Jump.SAME_TIME);
    }
}
