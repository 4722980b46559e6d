package org.statmux.runner.resolve;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.statmux.api.input.Parameter;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.runner.result.Goal;
import org.statmux.runner.scenario.Definedness;
import org.statmux.runner.scenario.LinkEntry;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.SourceEntry;
import org.statmux.runner.scenario.Target;
import org.statmux.runner.spec.GoalSpec;
import org.statmux.runner.spec.Place;
import org.statmux.runner.spec.Stated;
import org.statmux.runner.spec.TargetSpec;
import org.statmux.runner.units.Quantity;
import org.statmux.runner.words.LinkPaths;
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
        List<Target> targets = targets(spec.targets());
        Goal goal = new SoughtResolver(scenario, spec, targets).goal();
        if (swept.stream().map(LinkPaths::effect).anyMatch(Names.key(goal.path(scenario))::equals)) {
            throw place.error("what is sought cannot also be swept");
        }
        if (targets.isEmpty()) {
            throw place.error("needs a target, such as 'loss<=1e-6'");
        }
        if (!metric.equals(Goal.BUFFER)
                && !scenario.hasFiniteBuffer()
                && targets.stream().allMatch(target -> Definedness.isLoss(target.metric()))) {
            throw place.error("an infinite buffer loses nothing; give "
                    + LinkPaths.of(scenario.links().get(goal.link()).name()) + ".buffer" + ", or a target such as '"
                    + (scenario.isNetwork() ? "delay-quantile(0.999)<=20 ms" : "overflow(20 ms)<=1e-4") + "'");
        }
        return goal;
    }

    private Target target(TargetSpec spec) {
        Metric metric = spec.metric();
        Place place = spec.text().place();
        Point owner = spec.trafficClass()
                .map(name -> owned(Point.of(metric), name, place))
                .orElse(Point.of(metric));
        if (!owner.equals(owner.inTotal()) && !Metric.BY_CLASS.contains(metric)) {
            throw place.error(metric.name() + " belongs to the whole queue; a "
                    + (owner.link().isPresent() ? "link of a path" : "class")
                    + " has loss, packet-loss, mean-delay, delay-quantile and jitter");
        }
        new Definedness(scenario).whyNone(owner).ifPresent(why -> {
            throw place.error(why);
        });
        Values values = new Values(scenario.units());
        double limit = values.number(place.states(spec.limit()), metric.dimension(), Parameter.Range.NOT_NEGATIVE);
        if (metric.dimension() == Dimension.PROBABILITY && limit > 1) {
            throw place.error("a probability is at most 1; is the exponent's minus sign missing?");
        }
        Optional<Stated<Quantity>> argument = spec.argument().map(place::states);
        boolean hasLevel = metric.argument() == Metric.Argument.LEVEL;
        return new Target(
                spec.text().value(),
                owner.trafficClass(),
                owner.link(),
                metric,
                argument.filter(level -> hasLevel).map(values::amount),
                argument.filter(share -> !hasLevel).stream()
                        .mapToDouble(values::quantile)
                        .findFirst(),
                limit,
                spec.isUpper());
    }

    /** Gives a point to the class or the link of a name, which may start with "sources." or "links." to say which. */
    private Point owned(Point point, String name, Place place) {
        if (!scenario.namesLinks()) {
            return point.ofClass(source(name, place).name());
        }
        List<String> sources =
                scenario.sources().stream().map(SourceEntry::name).toList();
        List<String> links = scenario.links().stream().map(LinkEntry::name).toList();
        Optional<String> source = named(name, "sources.", sources);
        Optional<String> link = named(name, "links.", links);
        if (source.isPresent() && link.isPresent()) {
            throw place.error(
                    Names.quote(name) + " is both a source and a link; write sources." + name + " or links." + name);
        }
        return source.map(point::ofClass)
                .or(() -> link.map(found -> links.size() > 1 ? point.onLink(found) : point))
                .orElseThrow(() -> place.error(Names.unknown(
                        "source or link",
                        name,
                        Stream.concat(sources.stream(), links.stream()).toList())));
    }

    private static Optional<String> named(String typed, String prefix, List<String> names) {
        String key = Names.key(typed);
        return names.stream()
                .filter(name -> key.equals(Names.key(name)) || key.equals(prefix + Names.key(name)))
                .findFirst();
    }

    private SourceEntry source(String name, Place place) {
        return place.choose("source", name, scenario.sources(), SourceEntry::name);
    }
}
