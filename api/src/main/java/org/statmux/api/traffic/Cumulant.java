package org.statmux.api.traffic;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Traffic known by Λ(θ, t) = log E exp(θ·A(t)), the cumulant generating function of the work A(t) that one source offers
 * in t seconds of its steady state. A source need only give {@link #at} and its mean rate. For Poisson packets of one
 * size:
 *
 * <pre>{@code
 * public Tilted at(double tilt, double seconds) {
 *     double tilted = rate * seconds * Math.exp(tilt * size);
 *     return new Tilted(rate * seconds * Math.expm1(tilt * size), tilted * size, tilted * size * size);
 * }
 * }</pre>
 *
 * <p>"Under the tilt" means with each path weighted by exp(θ·A(t) - Λ).
 */
@ConsumerType
public interface Cumulant extends View {
    /**
     * Λ and its first two derivatives in θ.
     *
     * @param value Λ
     * @param mean ∂Λ/∂θ, the mean of A(t) under the tilt
     * @param variance ∂²Λ/∂θ², its variance under the tilt
     */
    record Tilted(double value, double mean, double variance) {
        /** At a tilt for which E exp(θ·A(t)) does not exist, or is beyond a double. */
        public static final Tilted INFINITE =
                new Tilted(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /**
     * The work at one end of a window, under the tilt of the whole window.
     *
     * @param mean its mean
     * @param variance its variance
     * @param covariance its covariance with A(t)
     */
    record Edge(double mean, double variance, double covariance) {}

    /**
     * Returns Λ(θ, t) with its derivatives.
     *
     * @param tilt θ, per unit of work; of either sign
     * @param seconds t, above 0
     */
    Tilted at(double tilt, double seconds);

    /**
     * Returns the work in the last {@code part} seconds of a window. The default spreads the tilted work evenly, and scales
     * the plain covariances to it. That is exact for independent increments, and errs towards more loss otherwise.
     */
    default Edge last(double tilt, double seconds, double part) {
        Tilted whole = at(tilt, seconds);
        double total = variance(seconds);
        double own = variance(part);
        double scale = total > 0 ? whole.variance() / total : 0;
        return new Edge(
                whole.mean() * part / seconds, scale * own, scale * (total + own - variance(seconds - part)) / 2);
    }

    /** Returns the work in the first {@code part} seconds of a window. Override it with {@link #isReversible}. */
    default Edge first(double tilt, double seconds, double part) {
        return last(tilt, seconds, part);
    }

    /** Returns whether the traffic looks the same backwards in time, so that both ends of a window are alike. */
    default boolean isReversible() {
        return true;
    }

    /** Returns Var A(t), which may be infinite. */
    default double variance(double seconds) {
        return at(0, seconds).variance();
    }

    /** Returns the part of the mean rate that arrives at instants, as batches do; 0 for a fluid. */
    default double jumpRate() {
        return 0;
    }

    /** Returns the work per second by which single batches exceed this size, Σ rate·E(S - size)⁺; 0 if not known. */
    default double jumpExcess(double size) {
        return 0;
    }

    /** Returns whether batch sizes have so heavy a tail that Λ is infinite at every tilt above 0. */
    default boolean hasHeavyJumps() {
        return false;
    }

    /** Returns the longest window that was measured or fitted. Longer ones are continued from it. */
    default double horizon() {
        return Double.POSITIVE_INFINITY;
    }

    /** Returns the rough time in seconds that one call of {@link #at} takes, for forecasts. */
    default double cost() {
        return 2e-7;
    }

    /**
     * Returns, if this only stands in for the traffic, the words that say so and follow the source's name: "is known only
     * by its variance, so …". Whatever rests on it must show these words.
     */
    default Optional<String> standIn() {
        return Optional.empty();
    }

    /** Returns whether the work is taken as Gaussian, which is as good as its {@link Traffic#parts() parts} are many. */
    default boolean isGaussian() {
        return false;
    }
}
