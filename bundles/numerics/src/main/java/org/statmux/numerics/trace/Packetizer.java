package org.statmux.numerics.trace;

import java.util.random.RandomGenerator;
import org.statmux.api.Progress;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.traffic.FaultyTrafficException;
import org.statmux.api.traffic.SamplePath;
import org.statmux.numerics.scalar.Digits;

/**
 * Turns one path into records: its rate as packets, and its batches as they are or cut into packets too. A packet leaves
 * whenever the work made has grown by its size, or for Poisson emission by an exponential amount with the mean size.
 */
final class Packetizer {
    final int source;
    final int copy;

    private final String name;
    private final SamplePath.Walk walk;
    private final RandomGenerator random;
    private final Distribution sizes;
    private final boolean cutsBatches;
    private final boolean isPoisson;
    private double packet;
    private double uncut;
    private double rate;
    private double leftOfStep;
    private double untilPacket;
    private double time;
    private double work;

    Packetizer(
            String name,
            int source,
            int copy,
            SamplePath path,
            Distribution sizes,
            boolean cutsBatches,
            boolean isPoisson,
            RandomGenerator random) {
        this.name = name;
        this.source = source;
        this.copy = copy;
        this.walk = path.start(random);
        this.random = random;
        this.sizes = sizes;
        this.cutsBatches = cutsBatches;
        this.isPoisson = isPoisson;
        beginStep();
        packet = sizes.sample(random);
        untilPacket = isPoisson ? sizes.mean() * random.nextExponential() : packet * random.nextDouble();
    }

    double time() {
        return time;
    }

    double work() {
        return work;
    }

    /** Moves to the next record, and returns whether there is one before the end. */
    boolean advance(double end, Progress progress) {
        while (time < end && !progress.isCancelled()) {
            if (uncut > 0 && uncut >= untilPacket) {
                uncut -= untilPacket;
                send();
                return true;
            }
            untilPacket -= uncut;
            uncut = 0;
            if (rate > 0 && untilPacket <= rate * leftOfStep) {
                time += untilPacket / rate;
                leftOfStep = Math.max(0, leftOfStep - untilPacket / rate);
                send();
                return time < end;
            }
            // What a step leaves of a packet carries over to the next, so the mean rate is kept.
            untilPacket -= rate > 0 ? rate * leftOfStep : 0;
            time += leftOfStep;
            if (time < end) {
                work = checked("batch", walk.batch());
                walk.advance();
                beginStep();
                if (cutsBatches) {
                    uncut = work;
                } else if (work > 0) {
                    return true;
                }
            }
        }
        return false;
    }

    private void send() {
        work = packet;
        packet = sizes.sample(random);
        untilPacket = isPoisson ? sizes.mean() * random.nextExponential() : packet;
    }

    private void beginStep() {
        double duration = walk.duration();
        rate = checked("rate", walk.rate());
        leftOfStep = duration == Double.POSITIVE_INFINITY ? duration : checked("duration", duration);
    }

    private double checked(String what, double amount) {
        if (!(amount >= 0 && amount < Double.POSITIVE_INFINITY)) {
            throw new FaultyTrafficException("the sample path of " + name + " gave a " + what + " of "
                    + Digits.of(amount) + ", which no traffic can have; its plug-in must keep every " + what
                    + " finite and at 0 or more");
        }
        return amount;
    }
}
