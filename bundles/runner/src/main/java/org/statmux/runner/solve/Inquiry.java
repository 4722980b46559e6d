package org.statmux.runner.solve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.statmux.api.Feature;
import org.statmux.api.queue.Breakdown;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.SamplingPlan;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.runner.catalog.Method;
import org.statmux.runner.scenario.Asked;
import org.statmux.runner.scenario.Definedness;
import org.statmux.runner.scenario.LinkEntry;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.Target;

/**
 * A scenario with what is wanted of it.
 *
 * @param scenario the scenario
 * @param targets the targets, whose points must be answered
 * @param extent what is asked besides them
 * @param plan how far to sample, for a method that follows a plan
 */
public record Inquiry(Scenario scenario, List<Target> targets, Extent extent, Optional<SamplingPlan> plan) {
    /** What is asked besides the targets. */
    public enum Extent {
        NOTHING,
        STATED,
        STATED_OR_USUAL
    }

    private static final int MOST_INCIDENTAL_CLASSES = 12;
    private static final List<Double> USUAL_QUANTILES = List.of(0.99, 0.999);

    public Inquiry(Scenario scenario, List<Target> targets, Extent extent) {
        this(scenario, targets, extent, Optional.empty());
    }

    public Inquiry withPlan(Optional<SamplingPlan> terms) {
        return new Inquiry(scenario, targets, extent, terms);
    }

    /** Returns whether there is traffic whose service times vary. */
    boolean variesService() {
        return scenario.service().variance() > 0 && !scenario.mix().classes().isEmpty();
    }

    /** Returns the metrics that the user named, in the scenario or in a target. */
    List<Metric> named() {
        Stream<Metric> stated = extent == Extent.NOTHING ? Stream.empty() : scenario.asked().metrics().stream();
        return Stream.concat(stated, targets.stream().map(Target::metric))
                .distinct()
                .toList();
    }

    /** Returns the metrics by which a method is judged able to answer. */
    List<Metric> essential() {
        if (!named().isEmpty()) {
            return named();
        }
        if (scenario.isNetwork()) {
            return scenario.hasFiniteBuffer()
                    ? List.of(Metric.LOSS, Metric.DELAY_QUANTILE)
                    : List.of(Metric.DELAY_QUANTILE);
        }
        return List.of(scenario.hasFiniteBuffer() ? Metric.LOSS : Metric.OVERFLOW);
    }

    /** Returns the metrics that can be had from a method. */
    List<Metric> offered(Method method) {
        List<Metric> own = method.metrics(scenario.asked().isTransient());
        return method instanceof Method.Paired
                ? Stream.concat(own.stream(), PlainAttempt.derived(own, scenario))
                        .toList()
                : own;
    }

    /**
     * Returns the question for a method: only what it lists.
     *
     * @throws DeclinedException if that leaves out a target, or everything
     */
    Question question(Method method) {
        Asked asked = scenario.asked();
        Capabilities.require(method, scenario);
        List<Metric> own = method.metrics(asked.isTransient());
        List<Metric> offered = offered(method);
        if (offered.isEmpty()) {
            throw new DeclinedException(
                    asked.isTransient() ? "it answers only the steady state; remove 'times'" : "it needs 'times'");
        }
        if (variesService() && method.servesOnly(Feature.FIXED_SERVICE)) {
            throw new DeclinedException(
                    "it serves every cell in the same time, but link.service varies; remove link.service");
        }
        List<Metric> general =
                extent == Extent.STATED_OR_USUAL && asked.metrics().isEmpty()
                        ? usual(own)
                        : asked.metrics().stream()
                                .filter(metric -> extent != Extent.NOTHING && offered.contains(metric))
                                .toList();
        if (asked.perClass() && extent == Extent.STATED && general.isEmpty()) {
            general = usual(own).stream()
                    .filter(Metric.BY_CLASS::contains)
                    .limit(1)
                    .toList();
        }
        List<Metric> targeted = targets.stream().map(Target::metric).toList();
        if (!offered.containsAll(targeted) || (general.isEmpty() && targeted.isEmpty())) {
            throw new DeclinedException(
                    "it does not give " + words(named().stream().filter(m -> !offered.contains(m)))
                            + (asked.isTransient() ? " at given times" : "") + ", only " + words(own.stream()));
        }
        List<Double> levels = new ArrayList<>();
        List<Double> quantiles = new ArrayList<>();
        if (general.stream().anyMatch(metric -> metric.argument() == Metric.Argument.LEVEL)) {
            levels.addAll(
                    asked.levels().isEmpty()
                            ? DefaultLevels.of(scenario)
                            : asked.levels().stream()
                                    .map(level -> level.work(scenario.capacity()))
                                    .toList());
        }
        if (general.stream().anyMatch(metric -> metric.argument() == Metric.Argument.QUANTILE)) {
            quantiles.addAll(asked.quantiles().isEmpty() ? USUAL_QUANTILES : asked.quantiles());
        }
        Map<Point, Double> limits = new HashMap<>();
        for (Target target : targets) {
            for (Point point : target.points(scenario)) {
                point.level().ifPresent(levels::add);
                point.quantile().ifPresent(quantiles::add);
                limits.merge(point, target.limit(), Math::min);
            }
        }
        List<Metric> metrics =
                Stream.concat(general.stream(), targeted.stream()).toList();
        return new Question(
                metrics, levels, quantiles, asked.times(), scenario.initial(), limits, breakdown(method), plan);
    }

    /** A search's trials need only the classes that have targets, so there the others are incidental, or left out if many. */
    private Breakdown breakdown(Method method) {
        Asked asked = scenario.asked();
        if (asked.perClass() && !method.answersByClass()) {
            throw new DeclinedException("it gives no values for each class");
        }
        List<String> names =
                scenario.mix().classes().stream().map(TrafficClass::name).toList();
        if (scenario.isNetwork() && extent == Extent.NOTHING && names.size() > MOST_INCIDENTAL_CLASSES) {
            return new Breakdown(
                    targets.stream()
                            .flatMap(target -> target.trafficClass().stream())
                            .distinct()
                            .filter(names::contains)
                            .toList(),
                    false,
                    targets.stream()
                            .flatMap(target -> target.link().stream())
                            .distinct()
                            .toList());
        }
        List<String> links = scenario.links().size() > 1
                ? scenario.links().stream().map(LinkEntry::name).toList()
                : List.of();
        boolean fitsATable = scenario.showsClasses() || (names.size() > 1 && names.size() <= MOST_INCIDENTAL_CLASSES);
        return asked.perClass() || (fitsATable && method.answersByClass() && !asked.isTransient())
                ? new Breakdown(names, asked.perClass() && extent != Extent.NOTHING, links)
                : Breakdown.NONE;
    }

    static String words(Stream<Metric> metrics) {
        return metrics.map(Metric::name).collect(Collectors.joining(", "));
    }

    private List<Metric> usual(List<Metric> offered) {
        if (scenario.isNetwork()) {
            boolean hasPackets = scenario.features().contains(Feature.PACKETS);
            List<Metric> suiting = Metric.BY_CLASS.stream()
                    .filter(metric -> scenario.hasFiniteBuffer() || !Definedness.isLoss(metric))
                    .filter(metric -> hasPackets || Metric.STANDARD.contains(metric))
                    .filter(offered::contains)
                    .toList();
            return suiting.isEmpty() ? offered : suiting;
        }
        List<Metric> fitting = scenario.link().hasFiniteBuffer()
                ? List.of(
                        Metric.LOSS,
                        Metric.FULL,
                        Metric.OVERFLOW,
                        Metric.MEAN_QUEUE,
                        Metric.MEAN_DELAY,
                        Metric.DELAY_QUANTILE,
                        Metric.OVERLOAD)
                : List.of(
                        Metric.OVERFLOW,
                        Metric.MEAN_QUEUE,
                        Metric.MEAN_DELAY,
                        Metric.DELAY_QUANTILE,
                        Metric.OVERLOAD,
                        Metric.DECAY_RATE);
        List<Metric> usual = Stream.concat(
                        fitting.stream().filter(offered::contains),
                        offered.stream().filter(metric -> !Metric.STANDARD.contains(metric)))
                .toList();
        return usual.isEmpty() ? offered : usual;
    }
}
