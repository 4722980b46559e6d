package org.statmux.runner.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Value;
import org.statmux.runner.catalog.Method;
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

    /** Returns the values of all the traffic together; none if there is no answer. */
    public List<Value> values() {
        return all().filter(value -> value.point().trafficClass().isEmpty()).toList();
    }

    /** Returns each class's own values by its name, in the scenario's order; a class with none is left out. */
    public Map<String, List<Value>> classValues() {
        Map<String, List<Value>> byClass = new LinkedHashMap<>();
        all().forEach(value -> value.point()
                .trafficClass()
                .ifPresent(name -> byClass.computeIfAbsent(name, unused -> new ArrayList<>())
                        .add(value)));
        return byClass;
    }

    /** Returns the version of each bundle that the result came from. */
    public Map<String, String> bundles() {
        Map<String, String> versions = new TreeMap<>();
        Stream.concat(
                        Stream.of(method.process(), method.solver()),
                        scenario.sources().stream().map(SourceEntry::model))
                .forEach(service -> versions.put(service.bundle(), service.version()));
        return versions;
    }

    private Stream<Value> all() {
        return answered().stream().flatMap(answered -> answered.answer().values().stream());
    }
}
