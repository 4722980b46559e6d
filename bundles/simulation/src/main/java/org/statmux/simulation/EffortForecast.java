package org.statmux.simulation;

import java.util.List;
import java.util.Map;
import org.statmux.api.Forecast;
import org.statmux.api.queue.DeclinedException;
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
import org.statmux.numerics.scalar.Digits;
import org.statmux.simulation.network.FlowSource;
import org.statmux.simulation.network.Topology;
import org.statmux.simulation.network.Topology.Leg;
import org.statmux.simulation.network.Topology.Server;
import org.statmux.simulation.rare.ImportanceSampling;
import org.statmux.simulation.sampling.RatioEstimator;
import org.statmux.simulation.sampling.Setting;
import org.statmux.simulation.sampling.SimulatedSystem;
import org.statmux.simulation.sampling.SteadyRuns;
import org.statmux.simulation.sampling.StoppingRule;
import org.statmux.simulation.traffic.Inflow;

/** Guesses a simulation's time and error from a Gaussian picture of its queue, without simulating. */
final class EffortForecast {
    /** The runs for an interval of ±100% on a value that is not rare, in the queue's relaxation times. */
    private static final double RELAXATIONS = 30;

    private static final double START_SECONDS = 0.1;
    private static final double WORST_ERROR_FACTOR = 1000;

    private static final double LEAST_SPARE = 1e-3;

    /**
     * A queue with Gaussian arrivals.
     *
     * @param spare the distance between its capacity and its load
     * @param spread half the variance of the work offered in a unit of time, over long times
     */
    private record GaussianQueue(boolean drains, double spare, double spread, double burst, double buffer) {
        double relaxation() {
            return burst + Math.min(spread / (spare * spare), buffer * buffer / spread);
        }

        /** Returns minus the logarithm of the chance of reaching a level. */
        double exponent(double level, Map<Point, Double> limits) {
            double exponent = drains ? Math.min(100, (level + spare * burst / 2) * spare / spread) : 0;
            // A search ends where the value meets its limit, however common the event is at the start.
            for (Map.Entry<Point, Double> limit : limits.entrySet()) {
                if (limit.getKey().metric().dimension() == Dimension.PROBABILITY) {
                    exponent = Math.max(exponent, Math.min(100, -Math.log(limit.getValue())));
                }
            }
            return exponent;
        }

        /** Returns the time that plain runs need for a precision of 1. */
        double plainTime(double level, Map<Point, Double> limits) {
            return RELAXATIONS * relaxation() * Math.exp(exponent(level, limits));
        }
    }

    private EffortForecast() {}

    static Forecast of(Setting setting, Question question, StoppingRule rule) {
        return of(
                setting, question.isTransient() ? 0 : SteadyRuns.leastEffort(setting), effort(setting, question), rule);
    }

    /**
     * Returns the forecast for a network, which is that of the link where losses are commonest.
     *
     * @throws DeclinedException if its runs cannot become sound in the time
     */
    static Forecast of(NetworkSetting setting, List<RatioEstimator> estimators, Question question, StoppingRule rule) {
        if (estimators.isEmpty()) {
            return new Forecast(Quality.ESTIMATE, 1, 0);
        }
        double least = SteadyRuns.leastEffort(setting);
        if (least > rule.budget()) {
            throw new DeclinedException("runs that outlast the sources' periods would take about "
                    + Digits.count(Math.ceil(least / StoppingRule.EFFORT_PER_SECOND)) + " s, and it has "
                    + Digits.of(rule.timeLimit()) + " s; "
                    + (rule.isPlanned() ? "allow more time" : "raise time-limit"));
        }
        boolean countsLosses = estimators.stream().anyMatch(RatioEstimator::isProbability);
        Topology topology = setting.topology();
        double time = topology.servers().stream()
                .filter(server -> !server.legs().isEmpty())
                .map(server -> picture(topology, server))
                .mapToDouble(link -> link.plainTime(
                        countsLosses && Double.isFinite(link.buffer()) ? link.buffer() : 0,
                        countsLosses ? question.limits() : Map.of()))
                .min()
                .orElse(0);
        return of(setting, least, time * setting.effortRate(), rule);
    }

    private static GaussianQueue picture(Topology topology, Server server) {
        double load = 0;
        double spread = Double.MIN_NORMAL;
        double bursts = 0;
        double buffer = 0;
        for (Leg leg : server.legs()) {
            FlowSource source = topology.source(leg);
            double own = spread(
                    source.inflow(),
                    topology.capacity(),
                    source.packet()
                            .map(size -> size.mean() * (1 + Math.min(size.scv(), 100)))
                            .orElse(1.0));
            load += source.inflow().load() + server.overhead() * source.packetRate();
            spread += own;
            bursts += own * source.inflow().burstTime(topology.capacity());
            buffer = Math.max(buffer, server.queues().get(leg.queue()).buffer());
        }
        double speed = server.speed();
        return new GaussianQueue(
                load < speed, Math.max(Math.abs(speed - load), LEAST_SPARE * speed), spread, bursts / spread, buffer);
    }

    /** Takes the effort for sound runs, and that for a precision of 1. */
    private static Forecast of(SimulatedSystem setting, double least, double effort, StoppingRule rule) {
        double precision = rule.precision();
        double timeLimit = rule.timeLimit();
        double seconds =
                START_SECONDS + Math.max(least, effort / (precision * precision)) / StoppingRule.EFFORT_PER_SECOND;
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
        GaussianQueue queue = new GaussianQueue(
                setting.load() < 1,
                Math.max(Math.abs(1 - setting.load()), LEAST_SPARE),
                Math.max(setting.sum(inflow -> spread(inflow, setting.capacity(), 1)), Double.MIN_NORMAL),
                setting.burstTime(),
                buffer);
        boolean tilts = ImportanceSampling.suits(setting);
        double tiltedRuns = 4 * ImportanceSampling.RELATIVE_VARIANCE;
        if (question.isTransient()) {
            double length = setting.timeAt(question.times().get(question.times().size() - 1));
            double runs = 4 * Math.exp(queue.exponent(level, question.limits()) + 1);
            return (tilts ? Math.min(runs, tiltedRuns * question.times().size()) : runs)
                    * (20 + length * setting.effortRate());
        }
        double plain = queue.plainTime(level, question.limits());
        double tilted = tiltedRuns * (2 * level / queue.spare() + 6 * queue.relaxation());
        return (tilts ? Math.min(plain, tilted) : plain) * setting.effortRate();
    }

    /** Half the variance of the work that a class offers in a unit of time, over long times, in cells of a size. */
    private static double spread(Inflow inflow, double capacity, double cell) {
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
        double cells = inflow.emission() == Emission.POISSON || inflow.emission() == Emission.SLOTTED
                ? cell * inflow.load() / 2
                : 0;
        double sources = (double) inflow.copies() / inflow.path().parts();
        return cells
                + Traffic.of(inflow.model())
                        .view(RateMoments.class)
                        .filter(moments -> moments.decay() > 0 && Double.isFinite(moments.decay()))
                        .map(moments -> sources * moments.variance() / (moments.decay() * capacity))
                        .orElse(fallback);
    }
}
