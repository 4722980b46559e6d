package org.statmux.spectral.timed;

import org.statmux.numerics.complex.Complex;
import org.statmux.numerics.complex.ComplexMatrix;
import org.statmux.numerics.complex.ComplexVector;
import org.statmux.numerics.laplace.Transform.Sample;
import org.statmux.spectral.timed.Measure.Overflow;
import org.statmux.spectral.timed.Measure.Plain;

/**
 * The queue when it is stopped at the rate s: the fluid without walls, plus what each arrival at a wall changes.
 *
 * <p>Rows and columns that go through a {@link Direction#ladder} have a last entry for the fluid that stops on the way.
 */
final class StoppedQueue {
    private static final double ROUNDING = 4e-15;

    /** The error from numbers that have underflowed. */
    private static final double UNDERFLOW = 1e-300;

    /** A sum with the sizes of its terms. */
    private record Total(Complex value, double size) {
        static Total of(ComplexVector row, ComplexVector column) {
            return new Total(row.dot(column), row.dotOfSizes(column));
        }

        Total plus(Total other) {
            return new Total(value.plus(other.value), size + other.size);
        }

        Total minus(Total other) {
            return new Total(value.minus(other.value), size + other.size);
        }
    }

    /** The mean number of arrivals in each state at two walls. */
    private record Arrivals(ComplexVector near, ComplexVector far) {}

    private final Direction up;
    private final Direction down;
    private final double backlog;
    private final double buffer;
    private final ComplexVector startUp;
    private final ComplexVector startDown;
    private final ComplexVector atBuffer;

    /** What the empty queue sends up, and the full buffer down, beyond what the fluid without walls would. */
    private final ComplexVector fromEmpty;

    private final ComplexVector fromFull;

    /** The probabilities of stopping above or below a level, from rising or falling through it. */
    private final ComplexVector aboveRising;

    private final ComplexVector aboveFalling;
    private final ComplexVector belowFalling;
    private final Complex stopsUnmoved;

    StoppedQueue(MovingChain chain, Direction up, Direction down, double backlog, double buffer, boolean driftsUp) {
        this.up = up;
        this.down = down;
        this.backlog = backlog;
        this.buffer = buffer;
        stopsUnmoved = chain.stopsUnmoved();
        startUp = up.firstPassage(chain.startUp(), chain.startDown(), stopsUnmoved);
        startDown = down.firstPassage(chain.startDown(), chain.startUp(), stopsUnmoved);
        ComplexVector stopsAbove = up.stopsAhead();
        aboveRising = stopsAbove.followedBy(Complex.ZERO);
        aboveFalling = down.stopsBehind(stopsAbove).followedBy(Complex.ONE);
        belowFalling = down.stopsAhead().followedBy(Complex.ZERO);

        ComplexVector firstEmpty = down.ladder().advance(startDown, backlog).resized(down.states());
        ComplexVector atEmpty;
        if (Double.isFinite(buffer)) {
            ComplexVector firstFull =
                    up.ladder().advance(startUp, buffer - backlog).resized(up.states());
            Arrivals arrivals =
                    driftsUp ? arrivals(up, down, firstFull, firstEmpty) : arrivals(down, up, firstEmpty, firstFull);
            atEmpty = driftsUp ? arrivals.far() : arrivals.near();
            atBuffer = driftsUp ? arrivals.near() : arrivals.far();
        } else {
            atEmpty = firstEmpty.times(ComplexMatrix.fundamental(down.nextArrival(), down.noNextArrival()));
            atBuffer = ComplexVector.zeros(up.states());
        }
        fromEmpty = atEmpty.times(down.disturbance()).followedBy(Complex.ZERO);
        fromFull = atBuffer.times(up.disturbance()).followedBy(Complex.ZERO);
    }

    /** Returns the Laplace transform of a measure. */
    Sample transform(Measure measure, Complex s) {
        if (measure == Plain.LOSS_RATE) {
            return sample(Total.of(atBuffer, up.turnedAway()), Complex.ONE);
        }
        if (measure instanceof Overflow overflow) {
            return sample(above(overflow.level()), s);
        }
        return sample(measure == Plain.FULL ? full() : mean(), s);
    }

    private Total full() {
        Total arrived = Total.of(atBuffer, up.stopsAtWall());
        return backlog == buffer ? arrived.plus(new Total(stopsUnmoved, stopsUnmoved.size())) : arrived;
    }

    private Total above(double level) {
        Total free = level < backlog
                ? Total.of(down.ladder().advance(startDown, backlog - level), aboveFalling)
                : Total.of(up.ladder().advance(startUp, level - backlog), aboveRising);
        Total total = free.plus(Total.of(up.ladder().advance(fromEmpty, level), aboveRising));
        return Double.isFinite(buffer)
                ? total.minus(Total.of(down.ladder().advance(fromFull, buffer - level), belowFalling))
                : total;
    }

    /** Integrates {@link #above} over the levels. */
    private Total mean() {
        Total belowBacklog = Total.of(startDown, down.ladder().integral(aboveFalling, backlog));
        if (!Double.isFinite(buffer)) {
            ComplexVector height =
                    up.endlessIntegral(aboveRising.resized(up.states())).followedBy(Complex.ZERO);
            return belowBacklog.plus(Total.of(startUp, height)).plus(Total.of(fromEmpty, height));
        }
        return belowBacklog
                .plus(Total.of(startUp, up.ladder().integral(aboveRising, buffer - backlog)))
                .plus(Total.of(fromEmpty, up.ladder().integral(aboveRising, buffer)))
                .minus(Total.of(fromFull, down.ladder().integral(belowFalling, buffer)));
    }

    /**
     * Counts the arrivals at both walls, each of which disturbs those at the other. The near wall is the one that the mean
     * drift leads to: only there does the count grow as 1/s, so it is solved for last, with row sums that do not cancel.
     */
    private static Arrivals arrivals(Direction near, Direction far, ComplexVector firstNear, ComplexVector firstFar) {
        ComplexMatrix toNear = near.ladder().atHorizon();
        ComplexMatrix toFar = far.ladder().atHorizon();
        ComplexMatrix farVisits = ComplexMatrix.fundamental(far.nextArrival(), far.noNextArrival());
        ComplexMatrix farDisturbance = far.disturbance();
        ComplexMatrix farToNear = farDisturbance.times(toNear.part(0, near.states(), 0, near.states()));
        ComplexVector farToNearSums = far.disturbanceSums()
                .minus(farDisturbance.times(toNear.column(near.states()).resized(near.states())));
        ComplexMatrix nearToFar = near.disturbance()
                .times(toFar.part(0, far.states(), 0, far.states()))
                .times(farVisits);
        ComplexMatrix nearVisits = ComplexMatrix.fundamental(
                near.nextArrival().plus(nearToFar.times(farToNear)),
                near.noNextArrival().minus(nearToFar.times(farToNearSums)));
        ComplexVector undisturbedFar = firstFar.times(farVisits);
        ComplexVector atNear = firstNear.plus(undisturbedFar.times(farToNear)).times(nearVisits);
        return new Arrivals(atNear, undisturbedFar.plus(atNear.times(nearToFar)));
    }

    private static Sample sample(Total total, Complex divisor) {
        return new Sample(
                total.value().over(divisor.times(1 / divisor.abs())),
                -Math.log(divisor.abs()),
                ROUNDING * total.size() + UNDERFLOW);
    }
}
