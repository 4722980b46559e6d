package org.statmux.simulation.packet;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.traffic.SamplePath;
import org.statmux.simulation.network.FlowSource;
import org.statmux.simulation.traffic.Inflow;

/**
 * One source's sample path, cut into packets. A packet is due after its own size of work, or with Poisson emission after
 * an exponential amount with the mean size. A batch is work that takes no time.
 */
final class Packetizer {
    /** The most packets and steps in one call, which bounds the memory that a burst can take. */
    private static final int MOST_EVENTS = 8192;

    private final Inflow inflow;
    private final SamplePath.Walk walk;
    private final @Nullable PacketSizes sizes;
    private final boolean isPoisson;
    private final double copies;
    private final double leg;
    private final SplittableRandom random;

    private double stepEnd;
    private boolean isInBatch;
    /** The time for a unit of work. */
    private double pace;
    /** The next packet, and when it is due if the step lasts. */
    private double size;

    private double due;
    /** The work of the step that remains after that packet; below 0 if the step ends first. */
    private double remaining;

    private int steps;

    /**
     * Starts a path.
     *
     * @param sizes null if each batch is one packet
     * @param copies the number of sources that it stands for
     * @param isSteady whether the first packet is partly made, as at a random instant
     */
    Packetizer(
            FlowSource source,
            @Nullable PacketSizes sizes,
            double copies,
            int leg,
            boolean isSteady,
            SplittableRandom random) {
        this.inflow = source.inflow();
        this.walk = inflow.path().start(random);
        this.sizes = sizes;
        this.isPoisson = source.isPoisson();
        this.copies = copies;
        this.leg = leg;
        this.random = random;
        if (sizes == null) {
            remaining = -1;
        } else if (isPoisson || !isSteady) {
            size = sizes.draw(random);
            remaining = isPoisson ? -random.nextExponential() * sizes.mean() : -size;
        } else {
            remaining = -sizes.drawRest(random);
            size = sizes.drawAbove(-remaining, random);
        }
        beginStep();
    }

    /** Adds the packets up to a time, or if they are too many up to an earlier one, and returns that time. */
    double emit(PacketBuffer out, double until) {
        int left = MOST_EVENTS;
        while (true) {
            if (sizes != null && remaining >= 0) {
                left = cut(sizes, out, until, left);
                if (remaining >= 0) {
                    return Math.min(due, until);
                }
            }
            if (stepEnd > until || --left <= 0) {
                return Math.min(stepEnd, until);
            }
            endStep(out);
        }
    }

    private int cut(PacketSizes law, PacketBuffer out, double until, int most) {
        int left = most;
        double time = due;
        double next = size;
        double work = remaining;
        for (; work >= 0 && time <= until && left > 0; left--) {
            out.add(time, next, 0, leg);
            next = law.draw(random);
            double needed = isPoisson ? random.nextExponential() * law.mean() : next;
            work -= needed;
            time += needed * pace;
        }
        due = time;
        size = next;
        remaining = work;
        return left;
    }

    private void endStep(PacketBuffer out) {
        double batch = isInBatch ? 0 : inflow.batchOf(walk);
        isInBatch = batch > 0 && sizes != null;
        if (isInBatch) {
            pace = 0;
            due = stepEnd;
            remaining += batch;
            return;
        } else if (batch > 0) {
            out.add(stepEnd, batch, 0, leg);
        }
        walk.advance();
        steps++;
        beginStep();
    }

    private void beginStep() {
        double rate = copies * inflow.rateOf(walk);
        double duration = inflow.durationOf(walk);
        if (rate > 0 && sizes == null) {
            throw new DeclinedException(
                    inflow.name() + " sends batches, and now and then a fluid too; give it a packet");
        }
        pace = rate > 0 ? 1 / rate : 0;
        due = stepEnd - remaining * pace;
        remaining += rate > 0 ? rate * duration : 0;
        stepEnd += duration;
    }

    /** Returns the steps since the last call. */
    int takeSteps() {
        int taken = steps;
        steps = 0;
        return taken;
    }

    void rewind(double time) {
        stepEnd -= time;
        due -= time;
    }
}
