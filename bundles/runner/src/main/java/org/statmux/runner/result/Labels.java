package org.statmux.runner.result;

import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Value;
import org.statmux.runner.scenario.Amount;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.SourceEntry;
import org.statmux.runner.scenario.Target;
import org.statmux.runner.text.Numbers;
import org.statmux.runner.text.Units;

/** Results in words and units, the same in tables, messages and reports. */
public final class Labels {
    private static final MathContext USUAL = new MathContext(4);

    /** Rounded up, so that the figure shown still meets the target. */
    private static final MathContext SIZED = new MathContext(6, RoundingMode.CEILING);

    private static final Pattern FIGURE = Pattern.compile("\\d[\\d.,e-]*( ?([num]?s|[kMGT]?[Bb]|cells?)\\b)?");

    private Labels() {}

    /** Returns a point without its time, as a target names it: "overflow(20 ms)". A level keeps the unit it was given in. */
    public static String point(Point point, Result result) {
        Stream<Amount> targeted =
                result.answered().stream().flatMap(a -> a.checks().stream()).flatMap(c -> c.target().level().stream());
        return point(point, result.scenario(), Stream.concat(result.scenario().asked().levels().stream(), targeted));
    }

    /** Returns a point of a scenario that has no result yet. */
    public static String point(Point point, Scenario scenario) {
        return point(point, scenario, scenario.asked().levels().stream());
    }

    private static String point(Point point, Scenario scenario, Stream<Amount> typedLevels) {
        String name = point.trafficClass().map(owner -> owner + ".").orElse("")
                + point.metric().name();
        if (point.quantile().isPresent()) {
            return name + "(" + Numbers.format(point.quantile().getAsDouble(), new MathContext(13)) + ")";
        }
        return point.level().isPresent()
                ? name + "(" + level(point.level().getAsDouble(), scenario, typedLevels) + ")"
                : name;
    }

    /** Returns a value with its unit and its interval. */
    public static String value(Value value, Units units) {
        Metric metric = value.point().metric();
        DoubleFunction<String> show = number -> number(number, metric, units);
        String text = show.apply(value.value());
        if (value.interval().isEmpty()) {
            return text;
        }
        Value.Interval interval = value.interval().get();
        if (interval.low() == 0 && interval.high() > 0 && (value.value() == 0 || value.value() == interval.high())) {
            return "< " + show.apply(interval.high());
        }
        double half = (interval.high() - interval.low()) / 2;
        boolean centred = Math.abs(interval.low() + half - value.value()) <= half / 4;
        if (interval.isConfidence() && centred && half > 0 && half < value.value() / 2) {
            return text + " \u00B1" + Numbers.format(100 * half / value.value(), new MathContext(2)) + "%";
        }
        String low = show.apply(interval.low());
        String high = show.apply(interval.high());
        return low.equals(high) ? text : text + " [" + low + ", " + high + "]";
    }

    /** Returns a value with its own quality too, if that differs from its answer's. */
    public static String qualified(Value value, Units units) {
        return value(value, units)
                + value.quality()
                        .filter(own -> own != Quality.BOUND)
                        .map(own -> " (" + own.word() + ")")
                        .orElse("");
    }

    /** Returns the word that results use for an interval. */
    public static String kind(Value.Interval interval) {
        return interval.isConfidence() ? "confidence" : "bounds";
    }

    /** Returns the value of a swept path. */
    public static String coordinate(String path, Detail.Quantity value, Units units) {
        MathContext typed = new MathContext(8);
        return path.equals("link.capacity") && value.dimension() == Dimension.RATE
                ? units.formatCapacity(value.value(), typed)
                : units.format(value.value(), value.dimension(), typed);
    }

    /** Returns the method with its point: "fluid/spectral at link.load=0.8". */
    public static String result(Result result) {
        String point = result.point().entrySet().stream()
                .map(e -> e.getKey() + "="
                        + coordinate(e.getKey(), e.getValue(), result.scenario().units()))
                .collect(Collectors.joining(", "));
        return result.method().label() + (point.isEmpty() ? "" : " at " + point);
    }

    /** Returns "yes" or "no", for a table's cell. */
    public static String confirmed(Result result) {
        return result.answered().filter(found -> found.trust().isConfirmed()).isPresent() ? "yes" : "no";
    }

    /** Returns the link in a line. */
    public static String link(Scenario scenario) {
        Units units = scenario.units();
        Link link = scenario.link();
        String buffer = link.hasFiniteBuffer()
                ? "buffer " + units.format(link.buffer(), Dimension.WORK) + " ("
                        + units.format(link.buffer() / link.capacity(), Dimension.TIME) + ")"
                : "infinite buffer";
        return units.formatCapacity(link.capacity(), USUAL) + ", load " + Numbers.format(scenario.load()) + ", "
                + buffer;
    }

    /** Returns a class of sources in a line. */
    public static String source(SourceEntry source, Units units) {
        double peak = source.traffic().peakRate();
        return source.count() + " \u00D7 " + source.name() + " ("
                + source.model().name() + "), " + (source.count() == 1 ? "" : "each ")
                + "with mean " + units.format(source.traffic().meanRate(), Dimension.RATE)
                + (Double.isFinite(peak) ? " and peak " + units.format(peak, Dimension.RATE) : "");
    }

    /** Returns whether a target is met, and by how much. */
    public static String check(Check check, Units units) {
        String when = check.value().point().time().stream()
                .mapToObj(t -> " at " + units.format(t, Dimension.TIME))
                .collect(Collectors.joining());
        String margin = Double.isFinite(check.margin()) && check.isMet()
                ? ", a margin of \u00D7" + Numbers.format(check.margin(), new MathContext(3))
                : "";
        return check.target().text()
                + (check.isMet() ? " is met: " : " is not met: ")
                + value(check.value(), units)
                + when
                + margin;
    }

    /** Returns what a search found, as a sentence. */
    public static String sized(Goal goal, Result result) {
        String targets = goal.targets().stream().map(Target::text).collect(Collectors.joining(" and "));
        Optional<String> found = result.values().stream()
                .filter(value -> value.point().metric().equals(goal.metric()))
                .map(value -> value(value, result.scenario().units()))
                .findFirst();
        if (found.isEmpty()) {
            return "No " + goal.metric().name() + " meets " + targets
                    + result.answered()
                            .flatMap(Finding.Answered::shortfall)
                            .map(why -> ": " + why)
                            .orElse("") + ".";
        }
        String sought = goal.metric().equals(Goal.COUNT)
                ? "greatest count of "
                        + result.scenario().sources().get(goal.source()).name()
                : "least " + goal.metric().name();
        return "The " + sought + " that meets " + targets + " is " + found.get() + ".";
    }

    /** Returns a sentence without its figures, by which a sweep's repeats of it are known. */
    public static String wording(String sentence) {
        return FIGURE.matcher(sentence).replaceAll("#");
    }

    private static String number(double number, Metric metric, Units units) {
        if (metric.equals(Goal.CAPACITY)) {
            return units.formatCapacity(number, SIZED);
        }
        return units.format(number, metric.dimension(), metric.equals(Goal.BUFFER) ? SIZED : USUAL);
    }

    private static String level(double work, Scenario scenario, Stream<Amount> typedLevels) {
        MathContext typed = new MathContext(6);
        return typedLevels
                .filter(level -> level.isTime() && level.work(scenario.capacity()) == work)
                .map(level -> scenario.units().format(level.value(), Dimension.TIME, typed))
                .findFirst()
                .orElseGet(() -> scenario.units().format(work, Dimension.WORK, typed));
    }
}
