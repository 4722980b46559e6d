package org.statmux.bmmpp.process;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.statmux.api.Forecast;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.queue.Link;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.BatchMatrices.BatchStream;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.numerics.markov.ChernoffEstimate;
import org.statmux.numerics.markov.ChernoffEstimate.Cumulant;
import org.statmux.numerics.markov.EffectiveBandwidth;
import org.statmux.numerics.scalar.Roots;

/**
 * How far a matching's tail strays from that of the sources, by the Chernoff estimate of each. A matching keeps the
 * mean rate but not the decay rate, so its error grows exponentially with the queue. Both are taken as Poisson cells,
 * which are near enough to slots for their ratio.
 */
record MatchingError(List<OnOffClass> bursty, List<TrafficClass> steady, Link link) {
    Forecast forecast(TwoStates matched, double seconds) {
        if (link.drift(meanRate()) >= 0) {
            return ChernoffEstimate.forecast(new double[0], 1, seconds);
        }
        double level = link.hasFiniteBuffer() ? link.buffer() : ChernoffEstimate.USUAL_DEPTH / decayRate();
        ChernoffEstimate ofSources = estimate(bursty.stream()
                .map(source -> Cumulant.ofTwoStates(
                        (double) source.copies(), source.peak(), 1 / source.offPeriod(), 1 / source.onPeriod()))
                .toList());
        List<TwoStates.State> states = matched.states();
        ChernoffEstimate ofMatched = estimate(
                states.size() == 1
                        ? List.of()
                        : List.of(Cumulant.ofTwoStates(
                                1,
                                states.get(1).rate() - states.get(0).rate(),
                                states.get(0).leavingRate(),
                                states.get(1).leavingRate())));
        double logRatio = ChernoffEstimate.logRatio(ofMatched.logOverflow(level), ofSources.logOverflow(level));
        return ChernoffEstimate.forecast(new double[] {logRatio}, 1, seconds);
    }

    /** Poisson cells at a random rate have the rate's cumulant at exp(θ) − 1. */
    private ChernoffEstimate estimate(List<Cumulant> rates) {
        double mean = meanRate();
        Stream<Cumulant> bursts = rates.stream().map(rate -> t -> rate.over(t).compose(Math::expm1));
        Cumulant noise = t -> theta -> t * (atMeanRates(Math.expm1(theta)) - mean * theta);
        return new ChernoffEstimate(Stream.concat(bursts, Stream.of(noise)).toList(), mean, link.capacity() - mean);
    }

    /** Returns the z at which the sources' cumulant per second, a function of θ = exp(z) − 1, equals z × capacity. */
    private double decayRate() {
        DoubleUnaryOperator excess = theta -> bursty.stream()
                .mapToDouble(source -> source.copies()
                        * EffectiveBandwidth.excessOfTwoStates(
                                theta, source.peak(), 1 / source.offPeriod(), 1 / source.onPeriod()))
                .sum();
        return Math.log1p(Roots.ofRising(
                theta -> (theta * excess.applyAsDouble(theta) + atMeanRates(theta)) / Math.log1p(theta)
                        - link.capacity(),
                0.1));
    }

    /** Returns the cumulant per second if the bursty classes sent at their mean rates. */
    private double atMeanRates(double theta) {
        double sum = 0;
        for (OnOffClass source : bursty) {
            sum += theta * source.meanRate();
        }
        for (TrafficClass source : steady) {
            sum += growth(source, theta);
        }
        return sum;
    }

    private double meanRate() {
        return bursty.stream().mapToDouble(OnOffClass::meanRate).sum()
                + steady.stream().mapToDouble(TrafficClass::meanRate).sum();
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
