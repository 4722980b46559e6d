package org.statmux.saddlepoint;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.statmux.api.Progress;
import org.statmux.api.model.CumulantTraffic;
import org.statmux.api.model.CumulantTraffic.CumulantClass;
import org.statmux.api.queue.Link;
import org.statmux.api.traffic.Cumulant;

/** The two measures that do not depend on the buffer: from the shortest windows, and from the longest. */
final class RateMeasures {
    /** The windows, in seconds, that are tried in place of an endless one: none so short as to miss a slow source. */
    private static final double FIRST_WINDOW = 1e6;

    private static final double LAST_WINDOW = 1e12;
    private static final double SETTLED = 1e-3;

    private RateMeasures() {}

    /** Returns how fluids fill, or above a load of 1 empty, a buffer of no size. */
    static Crossing atAnInstant(CumulantTraffic fluids, Link link, Progress progress) {
        NetInput input = link.drift(fluids.meanRate()) > 0
                ? NetInput.ofRoom(fluids, link.capacity(), progress)
                : NetInput.ofQueue(fluids, link.capacity(), progress);
        return Crossing.withoutTail(input, link.capacity() * NetInput.INSTANT);
    }

    /** Returns log P(arrival rate &gt; capacity): how often that buffer is full. */
    static double logOverload(Crossing instant, CumulantTraffic fluids, Link link) {
        return link.drift(fluids.meanRate()) > 0 ? Math.log1p(-Math.exp(instant.logFull())) : instant.logFull();
    }

    /** Returns the traffic with each batch and cell at its mean rate, if every class has a rate. */
    static Optional<CumulantTraffic> asFluids(CumulantTraffic traffic) {
        List<CumulantClass> classes = new ArrayList<>();
        for (CumulantClass sources : traffic.classes()) {
            Optional<Cumulant> rate = sources.rate().get();
            if (rate.isEmpty()) {
                return Optional.empty();
            }
            classes.add(
                    new CumulantClass(sources.name(), sources.count(), rate.get(), sources.parts(), sources.rate()));
        }
        return Optional.of(new CumulantTraffic(classes, false));
    }

    /**
     * Returns whether less than one source makes up the tilted rate, which a skewness above 1 shows. The rate then has no
     * density to speak of, and would be counted as above the capacity when a fraction of that source is on.
     */
    static boolean isLumpy(Crossing instant, CumulantTraffic fluids, Link link, Progress progress) {
        if (link.drift(fluids.meanRate()) > 0 || instant.critical().isEmpty()) {
            return false;
        }
        Saddlepoint point = instant.critical().get();
        double spread = Math.sqrt(point.variance());
        double step = 0.01 / spread;
        NetInput input = NetInput.ofQueue(fluids, link.capacity(), progress);
        double skewness = (input.at(point.tilt() + step, point.seconds()).variance() - point.variance())
                / (step * spread * point.variance());
        return skewness > 1;
    }

    /** Returns the θ &gt; 0 at which lim Λ(θ, t) / t = θ·C, unless ever longer windows do not settle on one. */
    static OptionalDouble decayRate(NetInput input) {
        double before = Double.NaN;
        for (double seconds = FIRST_WINDOW; seconds <= LAST_WINDOW; seconds *= 100) {
            double root = root(input, seconds);
            if (Math.abs(root - before) < SETTLED * root) {
                return OptionalDouble.of(root);
            }
            before = root;
        }
        return OptionalDouble.empty();
    }

    private static double root(NetInput input, double seconds) {
        double low = input.drift() * seconds / input.at(0, seconds).variance();
        double high = low;
        for (int k = 0; k < 100 && !isBelowRoot(input, low, seconds); k++) {
            high = low;
            low /= 2;
        }
        for (int k = 0; k < 100 && isBelowRoot(input, high, seconds); k++) {
            low = high;
            high *= 2;
        }
        for (int k = 0; k < 24; k++) {
            double middle = (low + high) / 2;
            if (isBelowRoot(input, middle, seconds)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return (low + high) / 2;
    }

    private static boolean isBelowRoot(NetInput input, double tilt, double seconds) {
        return input.at(tilt, seconds).value() < 0;
    }
}
