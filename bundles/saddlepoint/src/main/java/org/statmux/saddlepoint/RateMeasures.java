package org.statmux.saddlepoint;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.statmux.api.Progress;
import org.statmux.api.model.CumulantTraffic;
import org.statmux.api.model.CumulantTraffic.CumulantClass;
import org.statmux.api.traffic.Cumulant;

/** The two measures that do not depend on the buffer: from the shortest windows, and from the longest. */
final class RateMeasures {
    /** The windows, in seconds, that are tried in place of an endless one: none so short as to miss a slow source. */
    private static final double FIRST_WINDOW = 1e6;

    private static final double LAST_WINDOW = 1e12;
    private static final double SETTLED = 1e-3;

    private RateMeasures() {}

    /** Returns log P(arrival rate &gt; capacity), if every class has a rate: how often a buffer of no size is full. */
    static OptionalDouble logOverload(CumulantTraffic traffic, double capacity, Progress progress) {
        List<CumulantClass> classes = new ArrayList<>();
        for (CumulantClass sources : traffic.classes()) {
            Optional<Cumulant> rate = sources.rate().get();
            if (rate.isEmpty()) {
                return OptionalDouble.empty();
            }
            classes.add(
                    new CumulantClass(sources.name(), sources.count(), rate.get(), sources.parts(), sources.rate()));
        }
        CumulantTraffic fluid = new CumulantTraffic(classes, false);
        double instant = capacity * NetInput.INSTANT;
        if (fluid.meanRate() <= capacity) {
            return OptionalDouble.of(Crossing.withoutTail(NetInput.ofQueue(fluid, capacity, progress), instant)
                    .logFull());
        }
        Crossing room = Crossing.withoutTail(NetInput.ofRoom(fluid, capacity, progress), instant);
        return OptionalDouble.of(Math.log1p(-Math.exp(room.logFull())));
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
