package org.statmux.runner.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Value;
import org.statmux.runner.catalog.Method;
import org.statmux.runner.scenario.LinkEntry;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.SourceEntry;

/**
 * One method at one point.
 *
 * @param method the method
 * @param scenario the scenario at this point; after a search, with the value that was found
 * @param point in a sweep, the value of each swept path in the base units, in the order of the sweeps
 * @param seconds how long it took
 * @param finding the answer, or why there is none
 */
public record Result(
        Method method, Scenario scenario, Map<String, Detail.Quantity> point, double seconds, Finding finding) {
    public Optional<Finding.Answered> answered() {
        return finding instanceof Finding.Answered answered ? Optional.of(answered) : Optional.empty();
    }

    /** Returns this result with its answer changed, if it has one. */
    public Result map(UnaryOperator<Finding.Answered> change) {
        return answered()
                .map(answered -> new Result(method, scenario, point, seconds, change.apply(answered)))
                .orElse(this);
    }

    /** Returns why a search gave no value, if it gave none. */
    public Optional<NoValue.Cause> noValue() {
        return answered().flatMap(Finding.Answered::noValue).map(NoValue::cause);
    }

    /** Returns whether it has any value: a total, a class's or a link's. */
    public boolean hasValues() {
        return all().findAny().isPresent();
    }

    /** Returns the values of all the traffic together; none if there is no answer. */
    public List<Value> values() {
        return all().filter(value -> value.point().trafficClass().isEmpty()
                        && value.point().link().isEmpty())
                .toList();
    }

    /** Returns each class's own values, end to end, by its name, in the scenario's order; a class with none is left out. */
    public Map<String, List<Value>> classValues() {
        return grouped(all().filter(value -> value.point().link().isEmpty()), Point::trafficClass);
    }

    /**
     * Returns each link's own values by its name, in the scenario's order, starting with its {@link LinkEntry#LOAD load}.
     * There are none unless the scenario has {@code links} and the result has values.
     */
    public Map<String, List<Value>> linkValues() {
        if (!scenario.namesLinks() || all().findAny().isEmpty()) {
            return Map.of();
        }
        List<LinkEntry> links = scenario.links();
        double[] loads = scenario.loads();
        Stream<Value> ofLoads = IntStream.range(0, loads.length)
                .mapToObj(link -> Point.of(LinkEntry.LOAD)
                        .onLink(links.get(link).name())
                        .has(loads[link])
                        .withQuality(Quality.EXACT));
        Stream<Value> own = links.size() > 1
                ? all().filter(value -> value.point().trafficClass().isEmpty())
                : values().stream()
                        .filter(value -> Metric.BY_CLASS.contains(value.point().metric()))
                        .map(value -> new Value(
                                value.point().onLink(links.get(0).name()),
                                value.value(),
                                value.interval(),
                                value.quality(),
                                value.isTail()));
        return grouped(Stream.concat(ofLoads, own), Point::link);
    }

    /** Returns the values of each class at single links of its route, by the class's name, as far as the method gives them. */
    public Map<String, List<Value>> hopValues() {
        return grouped(all().filter(value -> value.point().link().isPresent()), Point::trafficClass);
    }

    /** Returns the version of each bundle that the result came from. */
    public Map<String, String> bundles() {
        Map<String, String> versions = new TreeMap<>();
        Stream.concat(method.parts().stream(), scenario.sources().stream().map(SourceEntry::model))
                .forEach(service -> versions.put(service.bundle(), service.version()));
        return versions;
    }

    private static Map<String, List<Value>> grouped(Stream<Value> values, Function<Point, Optional<String>> owner) {
        Map<String, List<Value>> byName = new LinkedHashMap<>();
        values.forEach(value -> owner.apply(value.point())
                .ifPresent(name -> byName.computeIfAbsent(name, unused -> new ArrayList<>())
                        .add(value)));
        return byName;
    }

    private Stream<Value> all() {
        return answered().stream().flatMap(answered -> answered.answer().values().stream());
    }
}
