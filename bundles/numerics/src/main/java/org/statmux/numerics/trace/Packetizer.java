package org.statmux.numerics.trace;

import java.util.random.RandomGenerator;
import org.statmux.api.Progress;
import org.statmux.api.traffic.FaultyTrafficException;
import org.statmux.api.traffic.SamplePath;
import org.statmux.numerics.scalar.Digits;

/**
 * Turns one path into records: its batches as they are, and its rate as packets of one size. A packet leaves whenever the
 * integrated rate has grown by that size, or for Poisson emission by an exponential amount with that mean.
 */
final class Packetizer {
    final int source;
    final int copy;

    private final String name;
    private final SamplePath.Walk walk;
    private final RandomGenerator random;
    private final double packet;
    private final boolean isPoisson;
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
            double packet,
            boolean isPoisson,
            RandomGenerator random) {
        this.name = name;
        this.source = source;
        this.copy = copy;
        this.walk = path.start(random);
        this.random = random;
        this.packet = packet;
        this.isPoisson = isPoisson;
        beginStep();
        untilPacket = packet * (isPoisson ? random.nextExponential() : random.nextDouble());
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
            if (rate > 0 && untilPacket <= rate * leftOfStep) {
                time += untilPacket / rate;
                leftOfStep = Math.max(0, leftOfStep - untilPacket / rate);
                untilPacket = isPoisson ? packet * random.nextExponential() : packet;
                work = packet;
                return time < end;
            }
            // What a step leaves of a packet carries over to the next, so the mean rate is kept.
            untilPacket -= rate > 0 ? rate * leftOfStep : 0;
            time += leftOfStep;
            if (time < end) {
                work = checked("batch", walk.batch());
                walk.advance();
                beginStep();
                if (work > 0) {
                    return true;
                }
            }
        }
        return false;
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
