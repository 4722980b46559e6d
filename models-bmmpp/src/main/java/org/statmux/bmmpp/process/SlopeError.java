package org.statmux.bmmpp.process;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.queue.Link;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.BatchMatrices.BatchStream;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.numerics.markov.EffectiveBandwidth;
import org.statmux.numerics.scalar.Digits;
import org.statmux.numerics.scalar.Roots;

/**
 * How far a matching's tail strays from that of the sources, judged by the two decay rates. A matching keeps the mean
 * rate but not the decay rate, so its error grows exponentially with the queue.
 *
 * @param level the queue at which it is judged: the buffer, or where the tail is rare if that comes first
 * @param logRatio the logarithm of the matched tail over the true one there
 */
record SlopeError(double level, double logRatio) {
    /** The fall of the tail at which an infinite buffer is judged: about 1e-6. */
    private static final double USUAL_DEPTH = 14;

    /** A finite buffer is judged no further out than about 1e-12. */
    private static final double GREATEST_DEPTH = 28;

    private static final double WORTH_A_NOTE = 10;
    private static final double LARGEST_FACTOR = 1e12;

    /** Both decay rates are those of Poisson cells, which are near enough to those of slots for their difference. */
    static SlopeError of(List<OnOffClass> bursty, TwoStates matched, List<TrafficClass> steady, Link link) {
        double burstyMean = bursty.stream().mapToDouble(OnOffClass::meanRate).sum();
        double mean =
                burstyMean + steady.stream().mapToDouble(TrafficClass::meanRate).sum();
        if (link.drift(mean) >= 0) {
            return new SlopeError(0, 0);
        }
        TwoStates.State low = matched.states().get(0);
        TwoStates.State high = matched.states().get(matched.states().size() - 1);
        DoubleUnaryOperator ofSources = theta -> bursty.stream()
                .mapToDouble(source -> source.copies()
                        * EffectiveBandwidth.excessOfTwoStates(
                                theta, source.peak(), 1 / source.offPeriod(), 1 / source.onPeriod()))
                .sum();
        DoubleUnaryOperator ofMatched = theta -> EffectiveBandwidth.excessOfTwoStates(
                theta, high.rate() - low.rate(), low.leavingRate(), high.leavingRate());
        double exact = decayRate(theta -> theta * (burstyMean + ofSources.applyAsDouble(theta)), steady, link);
        double reduced = decayRate(theta -> theta * (burstyMean + ofMatched.applyAsDouble(theta)), steady, link);
        double level = Math.min(link.buffer(), (link.hasFiniteBuffer() ? GREATEST_DEPTH : USUAL_DEPTH) / exact);
        double logRatio = level * (exact - reduced);
        return Double.isFinite(logRatio) ? new SlopeError(level, logRatio) : new SlopeError(0, 0);
    }

    double factor() {
        return Math.min(LARGEST_FACTOR, Math.exp(Math.abs(logRatio)));
    }

    /** Returns a warning if the error is large. */
    Optional<String> note() {
        if (factor() < WORTH_A_NOTE) {
            return Optional.empty();
        }
        String times = (factor() < LARGEST_FACTOR ? "roughly " : "over ")
                + Digits.of(Math.pow(10, Math.rint(Math.log10(factor()))));
        return Optional.of("The tail of the matched states falls " + (logRatio < 0 ? "faster" : "more slowly")
                + " than that of the sources, so loss and overflow at " + Digits.of(Math.ceil(level)) + " cells may be "
                + times + " times too " + (logRatio < 0 ? "low" : "high") + "; check them with paths/simulation.");
    }

    /** Returns the z at which the arrivals' cumulant, a function of θ = exp(z) - 1, equals z × capacity. */
    private static double decayRate(DoubleUnaryOperator bursts, List<TrafficClass> steady, Link link) {
        return Math.log1p(Roots.ofRising(
                theta -> (bursts.applyAsDouble(theta)
                                        + steady.stream()
                                                .mapToDouble(source -> growth(source, theta))
                                                .sum())
                                / Math.log1p(theta)
                        - link.capacity(),
                0.1));
    }

    /** Takes each kind of batch as a geometric one with the same ratio of its first two moments. */
    private static double growth(TrafficClass source, double theta) {
        Optional<BatchMatrices> batches = source.traffic().faithfulView(BatchMatrices.class);
        if (batches.isEmpty()) {
            return source.meanRate() * theta;
        }
        double sum = 0;
        for (BatchStream stream : batches.get().streams()) {
            Distribution size = stream.size();
            double rate = source.count() * stream.rates()[0][0] * size.mean();
            if (rate > 0) {
                double extra = Math.max(0, size.mean() + size.variance() / size.mean() - 1) / 2;
                sum += extra * theta < 1 ? rate * theta / (1 - extra * theta) : Double.POSITIVE_INFINITY;
            }
        }
        return sum;
    }
}
