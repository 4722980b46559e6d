package org.statmux.spectral.timed;

import org.statmux.numerics.complex.Complex;
import org.statmux.numerics.complex.ComplexMatrix;
import org.statmux.numerics.complex.ComplexVector;
import org.statmux.numerics.laplace.Transform.Sample;
import org.statmux.spectral.timed.Echo.Sides;
import org.statmux.spectral.timed.Measure.Overflow;
import org.statmux.spectral.timed.Measure.Plain;

/**
 * The queue when it is stopped at the rate s: the fluid without walls, plus what each arrival at a wall changes.
 *
 * <p>Rows and columns that go through a {@link Direction#ladder} have a last entry for the fluid that stops on the way.
 */
final class StoppedQueue {
    private static final double ROUNDING = 3e-15;

    /** The error from numbers that have underflowed. */
    private static final double UNDERFLOW = 1e-305;

    /**
     * The mean number of arrivals in each state at two walls.
     *
     * @param cancellation by how much rounding errors have grown; it is large only at late times and a load near 1
     */
    private record Arrivals(ComplexVector near, ComplexVector far, double cancellation) {}

    private final Direction up;
    private final Direction down;
    private final double backlog;
    private final double buffer;
    private final ComplexVector startUp;
    private final ComplexVector startDown;
    private final ComplexVector atBuffer;

    private final Echo fromEmpty;
    private final Echo fromFull;
    private final Sides rising;
    private final Sides falling;
    private final Complex stopsUnmoved;
    private final double cancellation;

    StoppedQueue(MovingChain chain, Direction up, Direction down, double backlog, double buffer, boolean driftsUp) {
        this.up = up;
        this.down = down;
        this.backlog = backlog;
        this.buffer = buffer;
        stopsUnmoved = chain.stopsUnmoved();
        startUp = up.firstPassage(chain.startUp(), chain.startDown(), stopsUnmoved);
        startDown = down.firstPassage(chain.startDown(), chain.startUp(), stopsUnmoved);
        ComplexVector stopsAbove = up.stopsAhead();
        ComplexVector stopsBelow = down.stopsAhead();
        rising = new Sides(
                stopsAbove.followedBy(Complex.ZERO), up.stopsBehind(stopsBelow).followedBy(Complex.ONE));
        falling = new Sides(
                stopsBelow.followedBy(Complex.ZERO),
                down.stopsBehind(stopsAbove).followedBy(Complex.ONE));

        ComplexVector firstEmpty = down.ladder().advance(startDown, backlog).resized(down.states());
        ComplexVector atEmpty;
        if (Double.isFinite(buffer)) {
            ComplexVector firstFull =
                    up.ladder().advance(startUp, buffer - backlog).resized(up.states());
            Arrivals arrivals =
                    driftsUp ? arrivals(up, down, firstFull, firstEmpty) : arrivals(down, up, firstEmpty, firstFull);
            atEmpty = driftsUp ? arrivals.far() : arrivals.near();
            atBuffer = driftsUp ? arrivals.near() : arrivals.far();
            cancellation = arrivals.cancellation();
        } else {
            atEmpty = firstEmpty.times(ComplexMatrix.fundamental(down.nextArrival(), down.noNextArrival()));
            atBuffer = ComplexVector.zeros(up.states());
            cancellation = 0;
        }
        fromEmpty = new Echo(atEmpty, down, up, rising);
        fromFull = new Echo(atBuffer, up, down, falling);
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
        return backlog == buffer ? arrived.plus(Total.of(stopsUnmoved)) : arrived;
    }

    private Total above(double level) {
        Total free = level < backlog
                ? Total.of(down.ladder().advance(startDown, backlog - level), falling.behind())
                : Total.of(up.ladder().advance(startUp, level - backlog), rising.ahead());
        Total total = free.plus(fromEmpty.beyond(level));
        return Double.isFinite(buffer) ? total.minus(fromFull.beyond(buffer - level)) : total;
    }

    /** Integrates {@link #above} over the levels. */
    private Total mean() {
        Total belowBacklog = Total.of(startDown, down.ladder().integral(falling.behind(), backlog));
        if (!Double.isFinite(buffer)) {
            ComplexVector height =
                    up.endlessIntegral(rising.ahead().resized(up.states())).followedBy(Complex.ZERO);
            return belowBacklog.plus(Total.of(startUp, height)).plus(fromEmpty.against(height));
        }
        return belowBacklog
                .plus(Total.of(startUp, up.ladder().integral(rising.ahead(), buffer - backlog)))
                .plus(fromEmpty.integral(buffer))
                .minus(fromFull.integral(buffer));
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
        ComplexVector farToNearSums = Total.values(far.disturbanceSums())
                .minus(farDisturbance.times(toNear.column(near.states()).resized(near.states())));

        ComplexMatrix crossing = toFar.part(0, far.states(), 0, far.states());
        ComplexMatrix nearToFar = near.disturbance().times(crossing).times(farVisits);

        ComplexMatrix nearVisits = ComplexMatrix.fundamental(
                near.nextArrival().plus(nearToFar.times(farToNear)),
                near.noNextArrival().minus(nearToFar.times(farToNearSums)));
        ComplexVector undisturbedFar = firstFar.times(farVisits);
        ComplexVector atNear = firstNear.plus(undisturbedFar.times(farToNear)).times(nearVisits);
        ComplexVector comesBack = crossing.times(farVisits.times(farToNearSums));
        // The disturbance is a difference of probabilities, so its entries err by the rounding of those.
        double cancellation = atNear.dotOfSizes(near.release().times(comesBack));
        return new Arrivals(atNear, undisturbedFar.plus(atNear.times(nearToFar)), cancellation);
    }

    private Sample sample(Total total, Complex divisor) {
        // A tiny probability is a product of many factors, about one for each of its leading zeros.
        double growth = 1 + Math.max(0, -Math.log10(total.size() + UNDERFLOW)) + cancellation;
        return new Sample(
                total.value().over(divisor.times(1 / divisor.abs())),
                -Math.log(divisor.abs()),
                ROUNDING * growth * total.size() + UNDERFLOW);
    }
}
