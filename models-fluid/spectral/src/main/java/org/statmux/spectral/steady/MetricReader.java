package org.statmux.spectral.steady;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.numerics.scalar.Roots;
import org.statmux.spectral.chain.FluidQueue;
import org.statmux.spectral.steady.queue.QueueDistribution;
import org.statmux.spectral.steady.queue.SteadyState;
import org.statmux.spectral.steady.queue.Substream;

/** Reads the metrics off one computation of the steady state, in total and by class. */
final class MetricReader {
    private final FluidQueue queue;
    private final Map<String, Substream> substreams;
    private final SteadyState steadyState;
    private final Map<Substream, QueueDistribution> views = new HashMap<>();

    MetricReader(FluidQueue queue, Map<String, Substream> substreams, SteadyState steadyState) {
        this.queue = queue;
        this.substreams = substreams;
        this.steadyState = steadyState;
    }

    double value(Point point) {
        Metric metric = point.metric();
        QueueDistribution distribution = distribution(point);
        if (metric.equals(Metric.OVERFLOW)) {
            return distribution.tail(point.level().orElseThrow());
        }
        if (metric.equals(Metric.LOSS)) {
            return distribution.lostRate()
                    / point.trafficClass()
                            .map(substreams::get)
                            .map(Substream::meanRate)
                            .orElse(queue.meanRate());
        }
        if (metric.equals(Metric.FULL)) {
            return distribution.tail(queue.link().buffer());
        }
        if (metric.equals(Metric.MEAN_DELAY)) {
            return distribution.mean() / distribution.carriedRate();
        }
        if (metric.equals(Metric.DELAY_QUANTILE)) {
            return delayQuantile(queue.link(), point.quantile().orElseThrow(), distribution);
        }
        // No fluid is ever in service, so mean-waiting is mean-queue.
        return distribution.mean();
    }

    /** Returns the last bit of the terms that cancel in a value. What is no tail is taken to cancel as P(Q &gt; 0) does. */
    double granularity(Point point, double value) {
        QueueDistribution distribution = distribution(point);
        if (point.metric().equals(Metric.OVERFLOW) || point.metric().equals(Metric.FULL)) {
            return distribution.granularity(point.level().orElse(queue.link().buffer()));
        }
        return value == 0
                ? 0
                : Math.abs(value)
                        * (distribution.granularity(0) / Math.max(Math.abs(distribution.tail(0)), Double.MIN_NORMAL));
    }

    private QueueDistribution distribution(Point point) {
        return point.trafficClass()
                .map(substreams::get)
                .map(substream -> views.computeIfAbsent(substream, steadyState.seenBy()))
                .map(seen -> point.metric().equals(Metric.LOSS) ? seen : new ClassBacklog(seen, queue.link()))
                .orElse(steadyState.total());
    }

    /** The share of carried fluid that waits longer than d is P(Q &gt; C·d)·C / carried rate. */
    private static double delayQuantile(Link link, double quantile, QueueDistribution distribution) {
        double target = (1 - quantile) * distribution.carriedRate() / link.capacity();
        double busy = distribution.tail(0);
        if (!Double.isFinite(busy + target + distribution.mean())) {
            return Double.NaN;
        }
        if (busy <= target) {
            return 0;
        }
        double buffer = link.buffer();
        if (link.hasFiniteBuffer() && distribution.tail(buffer) >= target) {
            return buffer / link.capacity();
        }
        DoubleUnaryOperator shortfall = level -> target - distribution.tail(Math.min(level, buffer));
        return Math.min(buffer, Roots.ofRising(shortfall, Math.abs(distribution.mean() / busy))) / link.capacity();
    }
}
