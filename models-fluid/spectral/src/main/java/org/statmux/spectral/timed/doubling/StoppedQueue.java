package org.statmux.spectral.timed.doubling;

import org.statmux.numerics.complex.Complex;
import org.statmux.numerics.complex.ComplexMatrix;
import org.statmux.numerics.complex.ComplexVector;
import org.statmux.numerics.laplace.Transform.Sample;
import org.statmux.spectral.timed.doubling.BoundaryCorrection.Sides;
import org.statmux.spectral.timed.queue.Measure;
import org.statmux.spectral.timed.queue.Measure.Overflow;
import org.statmux.spectral.timed.queue.Measure.Plain;

/**
 * The queue at a time T that is exponential with the rate s, since E f(T) = s·∫ exp(−st)·f(t) dt. It is the fluid
 * without boundaries, plus a {@link BoundaryCorrection} for each.
 *
 * <p>Rows and columns that go through a {@link FirstPassage#ladder} have a last entry for the fluid that stops on the
 * way.
 */
final class StoppedQueue {
    private static final double ROUNDING = 3e-15;

    /** The error from numbers that have underflowed. */
    private static final double UNDERFLOW = 1e-305;

    /**
     * The mean number of arrivals in each state at two boundaries.
     *
     * @param cancellation by how much rounding errors have grown; it is large only at late times and a load near 1
     */
    private record Arrivals(ComplexVector near, ComplexVector far, double cancellation) {}

    private final FirstPassage up;
    private final FirstPassage down;
    private final double backlog;
    private final double buffer;
    private final ComplexVector startUp;
    private final ComplexVector startDown;
    private final ComplexVector atBuffer;

    private final BoundaryCorrection fromEmpty;
    private final BoundaryCorrection fromFull;
    private final Sides rising;
    private final Sides falling;
    private final Complex stopsUnmoved;
    private final double cancellation;

    StoppedQueue(
            CensoredChain chain, FirstPassage up, FirstPassage down, double backlog, double buffer, boolean driftsUp) {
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
        fromEmpty = new BoundaryCorrection(atEmpty, down, up, rising);
        fromFull = new BoundaryCorrection(atBuffer, up, down, falling);
    }

    /** Returns the Laplace transform of a measure. */
    Sample transform(Measure measure, Complex s) {
        if (measure == Plain.LOSS_RATE) {
            return sample(CancellingSum.of(atBuffer, up.turnedAway()), Complex.ONE);
        }
        if (measure instanceof Overflow overflow) {
            return sample(above(overflow.level()), s);
        }
        return sample(measure == Plain.FULL ? full() : mean(), s);
    }

    private CancellingSum full() {
        CancellingSum arrived = CancellingSum.of(atBuffer, up.stopsAtBoundary());
        return backlog == buffer ? arrived.plus(CancellingSum.of(stopsUnmoved)) : arrived;
    }

    private CancellingSum above(double level) {
        CancellingSum free = level < backlog
                ? CancellingSum.of(down.ladder().advance(startDown, backlog - level), falling.behind())
                : CancellingSum.of(up.ladder().advance(startUp, level - backlog), rising.ahead());
        CancellingSum total = free.plus(fromEmpty.beyond(level));
        return Double.isFinite(buffer) ? total.minus(fromFull.beyond(buffer - level)) : total;
    }

    /** Integrates {@link #above} over the levels. */
    private CancellingSum mean() {
        CancellingSum belowBacklog = CancellingSum.of(startDown, down.ladder().integral(falling.behind(), backlog));
        if (!Double.isFinite(buffer)) {
            ComplexVector height =
                    up.endlessIntegral(rising.ahead().resized(up.states())).followedBy(Complex.ZERO);
            return belowBacklog.plus(CancellingSum.of(startUp, height)).plus(fromEmpty.against(height));
        }
        return belowBacklog
                .plus(CancellingSum.of(startUp, up.ladder().integral(rising.ahead(), buffer - backlog)))
                .plus(fromEmpty.integral(buffer))
                .minus(fromFull.integral(buffer));
    }

    /**
     * Counts the arrivals at both boundaries, each of which disturbs those at the other. The near boundary is the one
     * that the mean drift leads to: only there does the count grow as 1/s, so it is solved for last, with row sums that
     * do not cancel.
     */
    private static Arrivals arrivals(
            FirstPassage near, FirstPassage far, ComplexVector firstNear, ComplexVector firstFar) {
        ComplexMatrix toNear = near.ladder().atHorizon();
        ComplexMatrix toFar = far.ladder().atHorizon();
        ComplexMatrix farVisits = ComplexMatrix.fundamental(far.nextArrival(), far.noNextArrival());
        ComplexMatrix farDisturbance = far.disturbance();
        ComplexMatrix farToNear = farDisturbance.times(toNear.part(0, near.states(), 0, near.states()));
        ComplexVector farToNearSums = CancellingSum.values(far.disturbanceSums())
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

    private Sample sample(CancellingSum total, Complex divisor) {
        // A tiny probability is a product of many factors, about one for each of its leading zeros.
        double growth = 1 + Math.max(0, -Math.log10(total.size() + UNDERFLOW)) + cancellation;
        return new Sample(
                total.value().over(divisor.times(1 / divisor.abs())),
                -Math.log(divisor.abs()),
                ROUNDING * growth * total.size() + UNDERFLOW);
    }
}
