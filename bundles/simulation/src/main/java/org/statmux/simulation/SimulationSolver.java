package org.statmux.simulation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.statmux.api.Description;
import org.statmux.api.Feature;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.QueueSolver;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.SamplingPlan;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.Recording;
import org.statmux.numerics.budget.Budget;
import org.statmux.numerics.budget.Cost;
import org.statmux.simulation.queue.Station;
import org.statmux.simulation.sampling.RatioEstimator;
import org.statmux.simulation.sampling.Resolution;
import org.statmux.simulation.sampling.Setting;
import org.statmux.simulation.sampling.StoppingRule;
import org.statmux.simulation.traffic.Inflow;
import org.statmux.simulation.traffic.Superposition;

/** Simulates the queue until every value is known to the precision asked for. */
@Component
public final class SimulationSolver implements QueueSolver<Paths> {
    static final Parameter<Double> PRECISION = Parameter.number(
                    "precision", "the relative half-width of each 95% interval")
            .positive()
            .orElse(0.05);
    static final Parameter<Long> SEED = Parameter.wholeNumber("seed", "the same seed gives the same numbers")
            .signed()
            .orElse(1L);
    static final Parameter<Double> TIME_LIMIT = Parameter.time("time-limit", "when to stop, whatever the precision")
            .positive()
            .orElse(60.0);
    static final Parameter<String> DROP = Parameter.choice(
            "drop", "whether what fits of a batch is accepted, or the whole batch is lost", "partial", "whole");

    static final Parameter<String> CLOCK = Parameter.choice(
            "clock",
            "whether time-limit is real time, or the events that two recent cores do in that time, which makes every run"
                    + " repeatable",
            "wall",
            "events");

    private static final double BYTES_PER_COPY = 140;

    /** How far a small probability is typically off when the variation of service times is left out. */
    private static final double SERVICE_ERROR_FACTOR = 3;

    @Override
    public Description description() {
        return Description.of("simulation", "Simulates the queue, with confidence intervals and down to rare events")
                .withParameters(PRECISION, SEED, TIME_LIMIT, CLOCK, DROP)
                .withMetrics(
                        Metric.OVERFLOW,
                        Metric.OVERFLOW_AT_DEPARTURE,
                        Metric.LOSS,
                        Metric.FULL,
                        Metric.MEAN_QUEUE,
                        Metric.MEAN_WAITING,
                        Metric.MEAN_DELAY,
                        Metric.DELAY_QUANTILE,
                        Metric.OVERLOAD)
                .withTransientMetrics(Metric.OVERFLOW, Metric.LOSS, Metric.FULL, Metric.MEAN_QUEUE, Metric.OVERLOAD)
                .withQuality(Quality.ESTIMATE)
                .withFeatures(
                        Feature.CLASSES,
                        Feature.SAMPLING_PLAN,
                        Feature.FIXED_SERVICE,
                        Feature.RANDOM_SERVICE,
                        Feature.FLUID_SERVICE)
                .withPriority(10);
    }

    @Override
    public Class<Paths> accepts() {
        return Paths.class;
    }

    @Override
    public Forecast forecast(Paths paths, Link link, Question question, Parameters options) {
        Setting setting = setting(paths, link, question, options);
        Forecast forecast = paths.loneRecording()
                .map(recording -> Replay.forecast(recording, question))
                .orElseGet(() -> EffortForecast.of(setting, question, rule(setting, question, options)));
        if (!ignoresService(link, setting)) {
            return forecast;
        }
        // Sampling stays an estimate here, since that is how a search knows what repeating it costs.
        Quality quality = forecast.quality() == Quality.EXACT ? Quality.APPROXIMATION : forecast.quality();
        return new Forecast(quality, forecast.errorFactor() * SERVICE_ERROR_FACTOR, forecast.seconds());
    }

    @Override
    public Answer solve(Paths paths, Link link, Question question, Parameters options, Progress progress) {
        Setting setting = setting(paths, link, question, options);
        List<RatioEstimator> estimators = Stream.concat(question.points().stream(), classPoints(question))
                .filter(point -> applies(point, setting))
                .map(point -> RatioEstimator.of(point, question, setting))
                .toList();
        Optional<Recording> recording = paths.loneRecording();
        Quality best = ignoresService(link, setting) ? Quality.APPROXIMATION : Quality.EXACT;
        Answer.Builder answer = Answer.builder(recording.isPresent() ? best : best.and(Quality.ESTIMATE));
        if (recording.isPresent()) {
            new Replay(recording.get(), setting, progress).answer(estimators, answer);
        } else {
            Map<Boolean, List<RatioEstimator>> isZero = estimators.stream()
                    .collect(Collectors.partitioningBy(estimator -> ExactZeros.isZero(estimator, setting)));
            isZero.getOrDefault(true, List.of())
                    .forEach(estimator -> answer.add(
                            estimator.point().has(0).withConfidence(0, 0).withQuality(best)));
            Campaign campaign = new Campaign(
                    setting,
                    question,
                    isZero.getOrDefault(false, List.of()),
                    rule(setting, question, options),
                    progress);
            campaign.run();
            new CampaignReport(campaign).addTo(answer);
        }
        if (estimators.stream()
                        .anyMatch(estimator ->
                                estimator.source() != RatioEstimator.TOTAL && setting.needsFullFlow(estimator))
                && link.hasFiniteBuffer()) {
            answer.note(
                    "A fluid slips in between batches, so it is lost only while the fluids alone exceed the link. Real packets would share in the batches' loss; to count that, give link.cell and state emit: poisson or even.");
        }
        if (ignoresService(link, setting)) {
            answer.note("link.service is ignored, since work is served "
                    + (setting.station().countsCells() ? "in slots" : "as a fluid")
                    + "; service times that vary make the queue longer.");
        }
        return answer.build();
    }

    /** A class's quantiles take a histogram of its own, which is too much to keep unasked. */
    private static Stream<Point> classPoints(Question question) {
        return question.classPoints().stream()
                .filter(point -> point.quantile().isEmpty() || !question.isIncidental(point));
    }

    private static boolean ignoresService(Link link, Setting setting) {
        return link.service().variance() > 0 && setting.station().server() != Station.Server.RANDOM;
    }

    private static StoppingRule rule(Setting setting, Question question, Parameters options) {
        return rule(List.of((float) setting.load(), (float) setting.station().buffer()), question, options);
    }

    /** Under a plan, links with other traits get other random numbers, so that a search's samples do not share their luck. */
    static StoppingRule rule(List<Float> traits, Question question, Parameters options) {
        if (question.plan().isPresent()) {
            SamplingPlan plan = question.plan().get();
            long seed = options.get(SEED) + traits.hashCode();
            return new StoppingRule(plan.precision(), OptionalDouble.of(plan.finest()), seed, plan.seconds(), false);
        }
        double precision = options.get(PRECISION);
        if (precision >= 1) {
            throw new InvalidInputException("precision", "is a share of each value, so it must be below 1: 0.05 is 5%");
        }
        return new StoppingRule(
                precision,
                OptionalDouble.empty(),
                options.get(SEED),
                options.get(TIME_LIMIT),
                options.get(CLOCK).equals("wall"));
    }

    private static boolean applies(Point point, Setting setting) {
        Metric metric = point.metric();
        if (metric.equals(Metric.OVERFLOW_AT_DEPARTURE)) {
            return setting.station().countsCells() && setting.station().buffer() > 0;
        } else if (metric.equals(Metric.OVERLOAD)) {
            return setting.inflows().stream()
                    .anyMatch(inflow -> inflow.isModulated() || !Inflow.bringsBatches(inflow.model()));
        }
        // With no buffer, only a fluid is ever carried.
        return metric.dimension() != Dimension.TIME
                || setting.station().buffer() > 0
                || setting.inflows().stream().anyMatch(Inflow::isFluid);
    }

    private static Setting setting(Paths paths, Link link, Question question, Parameters options) {
        List<Inflow> inflows = paths.inflows().stream()
                .map(inflow -> Optional.ofNullable(question.initial().active().get(inflow.name()))
                        .filter(active -> question.isTransient())
                        .map(inflow::startingWith)
                        .orElse(inflow))
                .toList();
        boolean inCells = paths.inCells() && paths.loneRecording().isEmpty();
        boolean slotted = inflows.stream().anyMatch(inflow -> inflow.emission() == Emission.SLOTTED);
        boolean random = link.service().variance() > 0 && !slotted;
        DoubleUnaryOperator counted = work -> inCells ? Link.wholeCells(work) : work;
        Station station = new Station(
                !inCells ? Station.Server.FLUID : random ? Station.Server.RANDOM : Station.Server.FIXED,
                counted.applyAsDouble(link.buffer()),
                link.service(),
                options.get(DROP).equals("whole"),
                question.levels().stream().map(counted::applyAsDouble).toList(),
                question.asks(Metric.OVERFLOW_AT_DEPARTURE),
                question.asks(Metric.DELAY_QUANTILE),
                inflows.size() > 1 && classPoints(question).findAny().isPresent()
                        ? new Station.Classes(
                                inflows.size(),
                                classPoints(question)
                                        .anyMatch(point -> point.quantile().isPresent()))
                        : Station.Classes.NONE);
        double initial = question.isTransient()
                ? counted.applyAsDouble(question.initial().queue())
                : 0;
        Setting setting = Setting.of(inflows, station, link.capacity(), Math.min(initial, station.buffer()));
        if (!question.isTransient()) {
            link.requireSteadyState(setting.load() * link.capacity());
        }
        if (paths.loneRecording().isEmpty()) {
            Resolution.require(setting, question);
        }
        long copies = Superposition.copiesFollowed(inflows);
        Budget.require(
                new Cost(0, copies * BYTES_PER_COPY * setting.lanes()),
                () -> "following " + copies + " sources one by one",
                "any number of Markov sources can be simulated with emit=fluid or emit=poisson");
        return setting;
    }
}
