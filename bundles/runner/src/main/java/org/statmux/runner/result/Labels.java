package org.statmux.runner.result;

import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.statmux.api.Bias;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Value;
import org.statmux.runner.scenario.Amount;
import org.statmux.runner.scenario.Imix;
import org.statmux.runner.scenario.LinkEntry;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.SourceEntry;
import org.statmux.runner.units.Units;
import org.statmux.runner.words.LinkPaths;
import org.statmux.runner.words.Numbers;

/** Results in words and units, the same in tables, messages and reports. */
public final class Labels {
    private static final MathContext USUAL = new MathContext(4);

    /** Rounded up, so that the figure shown still meets the target. */
    private static final MathContext SIZED = new MathContext(6, RoundingMode.CEILING);

    private static final Pattern FIGURE = Pattern.compile("\\d[\\d.,e-]*( ?([num]?s|[kMGT]?[Bb]|cells?|packets?)\\b)?");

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
        String name = Stream.concat(point.trafficClass().stream(), point.link().stream())
                        .map(owner -> owner + ".")
                        .collect(Collectors.joining())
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
        if (isOnlyBelow(value)) {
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

    /** Returns whether all that is known of a value is the upper end of its interval. */
    public static boolean isOnlyBelow(Value value) {
        return value.interval()
                .filter(range ->
                        range.low() == 0 && range.high() > 0 && (value.value() == 0 || value.value() == range.high()))
                .isPresent();
    }

    /** Returns a value with its own quality too, if that differs from its answer's. */
    public static String qualified(Value value, Units units) {
        return value(value, units)
                + value.quality()
                        .filter(own ->
                                own != Quality.BOUND && !value.point().metric().equals(LinkEntry.LOAD))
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
        return LinkPaths.isKey(path, "capacity") && value.dimension() == Dimension.RATE
                ? units.formatCapacity(value.value(), typed)
                : units.format(value.value(), value.dimension(), typed);
    }

    /** Returns the method with its point: "fluid/spectral at link.load=0.8". */
    public static String result(Result result) {
        return result.method().label() + (result.point().isEmpty() ? "" : " at " + place(result));
    }

    /** Returns a result's point in a sweep, "link.load=0.8"; empty text if there is no sweep. */
    public static String place(Result result) {
        return result.point().entrySet().stream()
                .map(e -> e.getKey() + "="
                        + coordinate(e.getKey(), e.getValue(), result.scenario().units()))
                .collect(Collectors.joining(", "));
    }

    /** Returns "yes" or "no", for a table's cell. */
    public static String confirmed(Result result) {
        return result.answered().filter(found -> found.trust().isConfirmed()).isPresent() ? "yes" : "no";
    }

    /** Returns the first link in a line. */
    public static String link(Scenario scenario) {
        return String.join(
                ", ",
                new LinkLabels(scenario)
                        .link(0, true).stream().map(forms -> forms.get(0)).toList());
    }

    /** Returns the first link's buffer as it was stated, which needs no capacity. */
    public static String buffer(Scenario scenario) {
        return LinkLabels.stated(scenario.buffer(), scenario.capacity(), scenario.units());
    }

    /** Returns a class of sources in a line. */
    public static String source(SourceEntry source, Units units) {
        double peak = source.traffic().peakRate();
        return source.count() + " \u00D7 " + source.name() + " ("
                + source.model().name() + "), " + (source.count() == 1 ? "" : "each ")
                + "with mean " + units.format(source.traffic().meanRate(), Dimension.RATE)
                + (Double.isFinite(peak) ? " and peak " + units.format(peak, Dimension.RATE) : "")
                + source.packet().map(size -> ", in " + packets(size, units)).orElse("");
    }

    private static String packets(Distribution size, Units units) {
        if (size.equals(Imix.SIZES)) {
            return "imix packets";
        }
        String mean = units.work().isCell() ? Numbers.format(size.mean()) : Numbers.format(size.mean()) + " B";
        return "packets of " + mean + (size.variance() > 0 ? " on average" : "");
    }

    /** Returns whether a target is met, and by how much. */
    public static String check(Check check, Units units) {
        return check(check, " is ", units);
    }

    /** Returns the same of a result's own check, with "probably" if the result is not confirmed. */
    public static String check(Check check, Result result) {
        Trust trust = result.answered().orElseThrow().trust();
        Units units = result.scenario().units();
        boolean isSampled = result.scenario().isNetwork()
                && result.answered().orElseThrow().answer().quality() == Quality.ESTIMATE
                && !check.value().quality().equals(Optional.of(Quality.APPROXIMATION));
        return trust.isConfirmed() || isSampled
                ? check(check, units)
                : check(check, " is probably ", units)
                        + (mayReverse(check, trust) ? ", but the likely error could reverse that" : "");
    }

    /** The error factor is that of a probability, so it says nothing of other metrics' margins. */
    private static boolean mayReverse(Check check, Trust trust) {
        Bias harmless = check.isMet() == check.target().isUpper() ? Bias.OVERSTATES : Bias.UNDERSTATES;
        return check.target().metric().dimension() == Dimension.PROBABILITY
                && trust.bias() != harmless
                && Math.max(check.margin(), 1 / check.margin()) < trust.errorFactor();
    }

    private static String check(Check check, String verb, Units units) {
        String when = check.value().point().time().stream()
                .mapToObj(t -> " at " + units.format(t, Dimension.TIME))
                .collect(Collectors.joining());
        String start = check.target().text()
                + verb
                + (check.isMet() ? "met: " : "not met: ")
                + value(check.value(), units)
                + when;
        if (!check.isMet()) {
            return start
                    + (check.marginOf(check.value().value()) >= 1 ? ", whose interval reaches past the limit" : "");
        }
        return start
                + (Double.isFinite(check.margin())
                        ? ", a margin of \u00D7" + Numbers.format(check.margin(), new MathContext(3))
                        : "");
    }

    /** Returns a sentence without its figures, by which a sweep's repeats of it are known. */
    public static String wording(String sentence) {
        return FIGURE.matcher(sentence).replaceAll("#");
    }

    /** Returns a number with its unit. */
    public static String number(double number, Metric metric, Units units) {
        return number(number, metric, units, SIZED, USUAL);
    }

    /** Returns a number with its unit, rounded so. */
    public static String number(double number, Metric metric, Units units, MathContext rounding) {
        return number(number, metric, units, rounding, rounding);
    }

    /** Returns a number with no more digits than an approximation deserves. */
    public static String rough(double number, Metric metric, Units units) {
        return number(number, metric, units, new MathContext(4, RoundingMode.CEILING), new MathContext(2));
    }

    private static String number(double number, Metric metric, Units units, MathContext sized, MathContext usual) {
        if (metric.equals(Goal.CAPACITY)) {
            return units.formatCapacity(number, sized);
        }
        if (metric.equals(Goal.BUFFER)) {
            return units.formatBuffer(number, sized);
        }
        return units.format(number, metric.dimension(), metric.equals(Goal.WEIGHT) ? sized : usual);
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
