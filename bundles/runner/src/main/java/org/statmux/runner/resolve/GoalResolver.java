package org.statmux.runner.resolve;

import java.util.List;
import java.util.Optional;
import org.statmux.api.input.Parameter;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Metric;
import org.statmux.runner.result.Goal;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.SourceEntry;
import org.statmux.runner.scenario.Target;
import org.statmux.runner.spec.GoalSpec;
import org.statmux.runner.spec.Place;
import org.statmux.runner.spec.Stated;
import org.statmux.runner.spec.TargetSpec;
import org.statmux.runner.units.Quantity;
import org.statmux.runner.words.Names;

/** Checks targets, and what a search seeks, against a scenario. */
public record GoalResolver(Scenario scenario) {
    public List<Target> targets(List<TargetSpec> specs) {
        return specs.stream().map(this::target).toList();
    }

    /** Returns the goal of a search in a sweep of these paths. */
    public Goal goal(GoalSpec spec, List<String> swept) {
        Metric metric = spec.metric();
        Place place = spec.place();
        List<SourceEntry> sources = scenario.sources();
        if (metric.equals(Goal.COUNT)
                ? (spec.source().isEmpty() && sources.size() > 1)
                : spec.source().isPresent()) {
            throw place.error("needs capacity, buffer, or count with a source's name, as in count:"
                    + sources.get(0).name());
        }
        SourceEntry source = spec.source().map(name -> source(name, place)).orElse(sources.get(0));
        String path =
                metric.equals(Goal.COUNT) ? "sources." + Names.key(source.name()) + ".count" : "link." + metric.name();
        if (swept.contains(path) || (metric.equals(Goal.CAPACITY) && swept.contains("link.load"))) {
            throw place.error("what is sought cannot also be swept");
        }
        List<Target> targets = targets(spec.targets());
        if (targets.isEmpty()) {
            throw place.error("needs a target, such as 'loss<=1e-6'");
        }
        if (!metric.equals(Goal.BUFFER)
                && !scenario.link().hasFiniteBuffer()
                && targets.stream().allMatch(target -> target.metric().equals(Metric.LOSS))) {
            throw place.error(
                    "an infinite buffer loses nothing; give link.buffer, or a target such as 'overflow(20 ms)<=1e-4'");
        }
        return new Goal(metric, sources.indexOf(source), targets);
    }

    private Target target(TargetSpec spec) {
        Metric metric = spec.metric();
        Place place = spec.text().place();
        Optional<String> trafficClass =
                spec.trafficClass().map(name -> source(name, place).name());
        if (trafficClass.isPresent() && !Metric.BY_CLASS.contains(metric)) {
            throw place.error(
                    metric.name() + " belongs to the whole queue; a class has loss, mean-delay and delay-quantile");
        }
        Values values = new Values(scenario.units());
        double limit = values.number(place.states(spec.limit()), metric.dimension(), Parameter.Range.NOT_NEGATIVE);
        if (metric.dimension() == Dimension.PROBABILITY && limit > 1) {
            throw place.error("a probability is at most 1; is the exponent's minus sign missing?");
        }
        Optional<Stated<Quantity>> argument = spec.argument().map(place::states);
        boolean hasLevel = metric.argument() == Metric.Argument.LEVEL;
        return new Target(
                spec.text().value(),
                trafficClass,
                metric,
                argument.filter(level -> hasLevel).map(values::amount),
                argument.filter(share -> !hasLevel).stream()
                        .mapToDouble(values::quantile)
                        .findFirst(),
                limit,
                spec.isUpper());
    }

    private SourceEntry source(String name, Place place) {
        return place.choose("source", name, scenario.sources(), SourceEntry::name);
    }
}
