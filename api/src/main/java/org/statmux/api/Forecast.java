package org.statmux.api;

import org.statmux.api.queue.Quality;

/**
 * What half a method expects of itself on one scenario. {@code auto} takes an exact method if one is quick, and else
 * starts from the quick one with the least error. An answer that is not confirmed states that error and its side.
 *
 * @param quality the quality that the result will have
 * @param errorFactor the factor by which a small probability may typically be off: 1 if exact, 1.05 for 5%
 * @param seconds the rough time on two cores; a factor of three is close enough
 * @param bias the side to which the error is likely to lie
 */
public record Forecast(Quality quality, double errorFactor, double seconds, Bias bias) {
    public Forecast {
        if (!(errorFactor >= 1 && seconds >= 0)) {
            throw new IllegalArgumentException("a forecast needs an error factor of 1 or more and a time of 0 or more");
        }
    }

    /** Creates a forecast whose error may lie to either side. */
    public Forecast(Quality quality, double errorFactor, double seconds) {
        this(quality, errorFactor, seconds, Bias.EITHER);
    }

    /** Returns a forecast that makes no claim to accuracy unless it is exact: its error factor is 1 or 1,000. */
    public static Forecast of(Quality quality, double seconds) {
        return new Forecast(quality, quality == Quality.EXACT ? 1 : 1000, seconds);
    }

    public Forecast withBias(Bias side) {
        return new Forecast(quality, errorFactor, seconds, side);
    }

    /** Returns the forecast for this step followed by another; the one with the greater error decides the side. */
    public Forecast then(Forecast next) {
        return new Forecast(
                quality.and(next.quality),
                errorFactor * next.errorFactor,
                seconds + next.seconds,
                errorFactor > next.errorFactor ? bias : next.bias);
    }
}
