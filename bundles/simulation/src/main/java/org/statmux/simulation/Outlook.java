package org.statmux.simulation;

import java.util.Map;
import org.statmux.api.Forecast;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.RateMoments;
import org.statmux.api.traffic.Recording;
import org.statmux.api.traffic.Traffic;
import org.statmux.simulation.rare.ImportanceSampling;
import org.statmux.simulation.sampling.Setting;
import org.statmux.simulation.sampling.SteadyRuns;
import org.statmux.simulation.sampling.Terms;
import org.statmux.simulation.traffic.Inflow;

/** Guesses a simulation's time and error from a Gaussian picture of its queue, without simulating. */
final class Outlook {
    /** The runs for an interval of ±100% on a value that is not rare, in the queue's relaxation times. */
    private static final double RELAXATIONS = 30;

    private static final double START_SECONDS = 0.1;
    private static final double WORST_ERROR_FACTOR = 1000;

    private Outlook() {}

    static Forecast of(Setting setting, Question question, Terms terms) {
        double precision = terms.precision();
        double timeLimit = terms.timeLimit();
        double least = question.isTransient() ? 0 : SteadyRuns.leastEffort(setting);
        double seconds = START_SECONDS
                + Math.max(least, effort(setting, question) / (precision * precision)) / Terms.EFFORT_PER_SECOND;
        double error = precision * Math.sqrt(Math.max(1, seconds / timeLimit));
        double errorFactor = (1 + error) * (setting.inflows().stream().anyMatch(Inflow::hasHeavyTail) ? 1.5 : 1);
        return new Forecast(Quality.ESTIMATE, Math.min(errorFactor, WORST_ERROR_FACTOR), Math.min(seconds, timeLimit));
    }

    /** The effort for a precision of 1. */
    private static double effort(Setting setting, Question question) {
        double buffer = setting.station().buffer();
        double top = question.levels().stream()
                .filter(level -> level < buffer
                        && (question.asks(Metric.OVERFLOW) || question.asks(Metric.OVERFLOW_AT_DEPARTURE)))
                .reduce(0.0, Math::max);
        double level =
                Double.isFinite(buffer) && (question.asks(Metric.LOSS) || question.asks(Metric.FULL)) ? buffer : top;
        double spare = Math.max(Math.abs(1 - setting.load()), 1e-3);
        double spread = Math.max(setting.sum(inflow -> spread(inflow, setting.capacity())), Double.MIN_NORMAL);
        double burst = setting.max(inflow -> inflow.burstTime(setting.capacity()));
        double relaxation = burst + Math.min(spread / (spare * spare), buffer * buffer / spread);
        double exponent = setting.load() < 1 ? Math.min(100, (level + spare * burst / 2) * spare / spread) : 0;
        // A search ends where the value meets its limit, however common the event is at the start.
        for (Map.Entry<Point, Double> limit : question.limits().entrySet()) {
            if (limit.getKey().metric().dimension() == Dimension.PROBABILITY) {
                exponent = Math.max(exponent, Math.min(100, -Math.log(limit.getValue())));
            }
        }
        boolean tilts = ImportanceSampling.suits(setting);
        double tiltedRuns = 4 * ImportanceSampling.RELATIVE_VARIANCE;
        if (question.isTransient()) {
            double length = setting.timeAt(question.times().get(question.times().size() - 1));
            double runs = 4 * Math.exp(exponent + 1);
            return (tilts ? Math.min(runs, tiltedRuns * question.times().size()) : runs)
                    * (20 + length * setting.effortRate());
        }
        double plain = RELAXATIONS * relaxation * Math.exp(exponent);
        double tilted = tiltedRuns * (2 * level / spare + 6 * relaxation);
        return (tilts ? Math.min(plain, tilted) : plain) * setting.effortRate();
    }

    /** Half the variance of the work that a class offers in a unit of time, over long times. */
    private static double spread(Inflow inflow, double capacity) {
        double burst = Math.max(inflow.burstTime(capacity), 1);
        double fallback = inflow.load() * (inflow.isFluid() ? burst * inflow.peakLoad() / inflow.copies() : burst);
        if (inflow.model() instanceof Recording recording) {
            // A trace's bursts are unknown here; those of measured traffic often last a hundredth of it.
            return inflow.load() * inflow.load() / inflow.copies() * recording.period() * capacity / 100;
        } else if (inflow.model() instanceof BatchMatrices batches) {
            double squares = batches.streams().stream()
                    .mapToDouble(stream -> batches.batchRate(stream)
                            * (stream.size().variance() + Math.pow(stream.size().mean(), 2)))
                    .sum();
            double modulation = inflow.load() * inflow.load() / inflow.copies() * inflow.burstTime(capacity);
            return Double.isFinite(squares) ? inflow.copies() * squares / (2 * capacity) + modulation : 100 * fallback;
        }
        double cells =
                inflow.emission() == Emission.POISSON || inflow.emission() == Emission.SLOTTED ? inflow.load() / 2 : 0;
        double sources = (double) inflow.copies() / inflow.path().parts();
        return cells
                + Traffic.of(inflow.model())
                        .view(RateMoments.class)
                        .filter(moments -> moments.decay() > 0 && Double.isFinite(moments.decay()))
                        .map(moments -> sources * moments.variance() / (moments.decay() * capacity))
                        .orElse(fallback);
    }
}
