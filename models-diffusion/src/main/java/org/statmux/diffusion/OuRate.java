package org.statmux.diffusion;

import java.util.List;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.model.GaussianTraffic;
import org.statmux.api.model.GaussianTraffic.Activity;
import org.statmux.api.model.GaussianTraffic.GaussianClass;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Initial;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.RateMoments;
import org.statmux.numerics.scalar.Normal;

/**
 * The total rate as a sum of Ornstein-Uhlenbeck processes, from a given start (Ren and Kobayashi 1993, eqs. 12 and 13).
 * Each mean relaxes as exp(−ηt), and each variance as exp(−2ηt). A time of infinity is the steady state.
 */
record OuRate(List<OuClass> classes) {
    /** One class in all: its steady mean Λ, variance Σ² and decay η, and its mean and variance at time 0. */
    record OuClass(String name, double mean, double variance, double decay, double startMean, double startVariance) {
        /** Eq. 12. */
        double meanAt(double time) {
            return startMean == mean ? mean : startMean * Math.exp(-decay * time) - mean * Math.expm1(-decay * time);
        }

        /** Eq. 13. */
        double varianceAt(double time) {
            return startVariance == variance
                    ? variance
                    : startVariance * Math.exp(-2 * decay * time) - variance * Math.expm1(-2 * decay * time);
        }

        boolean isPeriodic() {
            return variance > 0 && Double.isInfinite(decay);
        }
    }

    /**
     * Starts the classes that are named from that many active sources, and the others in their steady state.
     *
     * @throws DeclinedException if a class has no rate, or cannot start so
     */
    static OuRate of(GaussianTraffic arrivals, Initial initial) {
        return new OuRate(arrivals.classes().stream()
                .map(source -> start(source, initial))
                .toList());
    }

    private static OuClass start(GaussianClass source, Initial initial) {
        String name = source.name();
        RateMoments moments = source.moments()
                .get()
                .orElseThrow(() -> new DeclinedException(
                        "source '" + name + "' has no rate to describe, as when its work arrives in batches"));
        double mean = source.count() * moments.meanRate();
        double variance = source.count() * moments.variance();
        double decay = variance == 0 ? 1 : moments.decay();
        if (decay == 0) {
            throw new DeclinedException("the rate of source '" + name + "' has no time scale");
        }
        Long active = initial.active().get(name);
        if (active == null) {
            return new OuClass(name, mean, variance, decay, mean, variance);
        }
        Activity activity = source.activity()
                .filter(unused -> Double.isFinite(decay))
                .orElseThrow(
                        () -> new DeclinedException(
                                "source '" + name
                                        + "' is periodic or has no on and off states, so it cannot start from initial.active; leave it out there"));
        long parts = Math.round(source.count() * source.parts());
        long least = activity.canBeSilent() ? 0 : parts;
        long most = activity.meanRate() > 0 ? parts : 0;
        if (active < least || active > most) {
            throw new InvalidInputException(
                    "initial.active." + name, "must be from " + least + " to " + most + ", not " + active);
        }
        return new OuClass(name, mean, variance, decay, active * activity.meanRate(), active * activity.variance());
    }

    /** Eq. 16. */
    double meanAt(double time) {
        return classes.stream().mapToDouble(c -> c.meanAt(time)).sum();
    }

    /** Eq. 17. */
    double varianceAt(double time) {
        return classes.stream().mapToDouble(c -> c.varianceAt(time)).sum();
    }

    /** Returns v = Σ Σ²/η: half the variance that the offered work gains each second in the long run. */
    double diffusivity() {
        return classes.stream().mapToDouble(c -> c.variance() / c.decay()).sum();
    }

    /** Returns how many standard deviations the capacity lies above the mean rate: √2·θ of eq. 32. */
    double headroom(Link link, double time) {
        double drift = link.drift(meanAt(time));
        double variance = varianceAt(time);
        if (variance == 0) {
            return drift > 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return -drift / Math.sqrt(variance);
    }

    /** Returns log P(rate &gt; capacity), by eq. 31. */
    double logOverload(Link link, double time) {
        return Normal.logTail(headroom(link, time));
    }

    /** Returns the overload at a point, between the bounds of eqs. 34 to 37. */
    Value overload(Point point, Link link, double time) {
        double headroom = headroom(link, time);
        Value value = point.hasLog(Normal.logTail(headroom));
        if (value.interval().isPresent() || Double.isInfinite(headroom)) {
            return value;
        }
        double theta = Math.abs(headroom) / Math.sqrt(2);
        double scale = Math.exp(-theta * theta) / Math.sqrt(Math.PI);
        double lower = scale / (theta + Math.sqrt(theta * theta + 2));
        double upper = scale / (theta + Math.sqrt(theta * theta + 4 / Math.PI));
        double low = headroom > 0 ? lower : 1 - upper;
        double high = headroom > 0 ? upper : 1 - lower;
        // A bound is attained at θ = 0, where rounding could put it on the wrong side.
        return value.withBounds(Math.min(low, value.value()), Math.max(high, value.value()));
    }
}
