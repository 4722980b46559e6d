package org.statmux.saddlepoint;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * The most that some flows bring in t seconds: burst + rate·t.
 *
 * @param rate their peak rate, or that of the slowest link that they come over; may be infinite
 * @param burst a packet of each source or link
 */
record Envelope(double rate, double burst) {
    /** Returns the envelope of flows whose work counts with a factor. */
    static Envelope of(Contention contention, List<HopTraffic> flows, ToDoubleFunction<HopTraffic> factors) {
        Envelope sum = new Envelope(0, 0);
        Map<Integer, Envelope> lines = new HashMap<>();
        for (HopTraffic flow : flows) {
            double factor = factors.applyAsDouble(flow);
            double packet = factor
                    * flow.sizes()
                            .map(sizes -> sizes.sizeBiasedMean() + flow.overhead())
                            .orElse(0.0);
            if (flow.upstream().isEmpty()) {
                boolean isRandom = flow.source().isPoisson() && flow.sizes().isPresent();
                double peak = isRandom
                        ? Double.POSITIVE_INFINITY
                        : factor * flow.fluid().peakRate();
                sum = sum.plus(new Envelope(flow.count() * peak, flow.count() * packet));
            } else {
                int slowest = flow.upstream().get(flow.upstream().size() - 1);
                lines.merge(
                        slowest,
                        new Envelope(factor * contention.line(slowest).fluid().meanRate(), packet),
                        (one, other) -> new Envelope(Math.max(one.rate, other.rate), Math.max(one.burst, other.burst)));
            }
        }
        return lines.values().stream().reduce(sum, Envelope::plus);
    }

    private Envelope plus(Envelope other) {
        return new Envelope(rate + other.rate, burst + other.burst);
    }

    /** Returns the longest time that a link takes for this work if the flows are served first. */
    double longest(double work, double capacity) {
        return rate < capacity ? (work + burst) / (capacity - rate) : Double.POSITIVE_INFINITY;
    }
}
