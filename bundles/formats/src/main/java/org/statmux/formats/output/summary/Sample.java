package org.statmux.formats.output.summary;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Value;
import org.statmux.runner.result.Heading;
import org.statmux.runner.result.Labels;
import org.statmux.runner.result.Result;
import org.statmux.runner.scenario.Amount;
import org.statmux.runner.units.Units;

/**
 * One value with all that it depends on.
 *
 * @param result where it comes from
 * @param value the value
 * @param place its coordinates: the swept paths first
 */
public record Sample(Result result, Value value, Map<Variable, Double> place) {
    /** Returns the values that a function picks from each result. */
    public static List<Sample> of(Heading heading, List<Result> results, Function<Result, List<Value>> picked) {
        List<Amount> typed = Stream.concat(
                        heading.scenario().asked().levels().stream(),
                        heading.scenario().asked().levels().isEmpty()
                                ? heading.goal().stream()
                                        .flatMap(goal -> goal.targets().stream())
                                        .flatMap(target -> target.level().stream())
                                : Stream.empty())
                .filter(level -> level.value() > 0)
                .toList();
        // Levels typed as times stay the same while a sweep or a search changes the capacity.
        boolean levelsAreTimes = !typed.isEmpty() && typed.stream().allMatch(Amount::isTime);
        Map<String, Dimension> withUnits = new HashMap<>();
        results.forEach(result -> result.point().forEach((path, at) -> {
            if (at.dimension() != Dimension.NUMBER) {
                withUnits.putIfAbsent(path, at.dimension());
            }
        }));
        List<Sample> samples = new ArrayList<>();
        for (Result result : results) {
            Map<Variable, Double> swept = new LinkedHashMap<>();
            result.point().forEach((path, at) -> swept.put(Variable.swept(path, at, withUnits), at.value()));
            picked.apply(result).forEach(value -> samples.add(of(result, value, swept, levelsAreTimes)));
        }
        return samples;
    }

    private static Sample of(Result result, Value value, Map<Variable, Double> swept, boolean levelsAreTimes) {
        Map<Variable, Double> place = new LinkedHashMap<>(swept);
        value.point().time().ifPresent(time -> place.put(Variable.TIME, time));
        value.point().quantile().ifPresent(share -> place.put(Variable.QUANTILE, share));
        value.point().level().ifPresent(work -> {
            if (levelsAreTimes) {
                BigDecimal seconds = BigDecimal.valueOf(work / result.scenario().capacity());
                place.put(
                        Variable.level(Dimension.TIME),
                        seconds.round(new MathContext(12)).doubleValue());
            } else {
                place.put(Variable.level(Dimension.WORK), work);
            }
        });
        return new Sample(result, value, place);
    }

    /** Groups items by a key, in the order in which the keys first appear. */
    public static <K, T> Map<K, List<T>> group(List<T> items, Function<T, K> key) {
        return items.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    /** Returns coordinates as "load 0.8, level 20 ms". */
    public static String spell(Map<Variable, Double> place, Units units) {
        return place.entrySet().stream()
                .map(at -> at.getKey().label() + " " + at.getKey().spell(at.getValue(), units))
                .collect(Collectors.joining(", "));
    }

    public Metric metric() {
        return value.point().metric();
    }

    public String method() {
        return result.method().label();
    }

    public Quality quality() {
        return result.answered().orElseThrow().answer().quality();
    }

    public boolean isConfirmed() {
        return result.answered().orElseThrow().trust().isConfirmed();
    }

    /** Returns the level or the quantile, if the metric has one. */
    public Map<Variable, Double> argument() {
        return placeIn(variable -> variable.isLevel() || variable.equals(Variable.QUANTILE));
    }

    public double at(Variable variable) {
        return place.getOrDefault(variable, Double.NaN);
    }

    /** Returns the coordinates that pass a test. */
    public Map<Variable, Double> placeIn(Predicate<Variable> kept) {
        Map<Variable, Double> part = new LinkedHashMap<>(place);
        part.keySet().removeIf(kept.negate());
        return part;
    }

    /** Returns what the value is of, such as "overflow(20 ms)". */
    public String name() {
        return Labels.point(value.point(), result);
    }

    /** Returns the value with its unit and its interval. */
    String figure() {
        return Labels.value(value, result.scenario().units());
    }

    /** Returns the lower end of the interval, or the value if it has none. */
    public double low() {
        return value.interval().map(Value.Interval::low).orElse(value.value());
    }

    public double high() {
        return value.interval().map(Value.Interval::high).orElse(value.value());
    }

    /** Returns whether the value is known only to be too small for a double, which would flatten a logarithmic axis. */
    public boolean isOffScale() {
        return value.value() > 0 && value.value() <= Point.SMALLEST;
    }
}
