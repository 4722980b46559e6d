package org.statmux.library;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.statmux.api.Bias;
import org.statmux.api.network.Network;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Value;
import org.statmux.formats.output.summary.Headline;
import org.statmux.runner.input.Origin;
import org.statmux.runner.resolve.Values;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Heading;
import org.statmux.runner.result.Labels;
import org.statmux.runner.result.NoValue;
import org.statmux.runner.scenario.Amount;
import org.statmux.runner.scenario.LinkEntry;
import org.statmux.runner.spec.Place;
import org.statmux.runner.units.Units;

/**
 * What one method made of one scenario. Numbers are in the base units: seconds, and cells or bytes as {@link #link}
 * says. Without an answer, the lists are empty, and what must return a value throws {@link NoSuchElementException} with
 * the reason.
 */
public final class Result {
    /** Whether the method has an answer. */
    public enum Status {
        /** It answered. */
        ANSWERED,
        /** It cannot take the scenario. */
        DECLINED,
        /** It went wrong, or the scenario is wrong at this point of a sweep. */
        FAILED
    }

    final org.statmux.runner.result.Result row;
    private final Heading heading;

    Result(Heading heading, org.statmux.runner.result.Result row) {
        this.heading = heading;
        this.row = row;
    }

    /** Returns the method as {@link Scenario.Builder#methods} takes it: PROCESS/SOLVER, with any options. */
    public String method() {
        return row.method().label();
    }

    /** Returns the value of each swept path in the base units, in the order of the axes. */
    public Map<String, Double> point() {
        Map<String, Double> point = new LinkedHashMap<>();
        row.point().forEach((path, at) -> point.put(path, at.value()));
        return Collections.unmodifiableMap(point);
    }

    /** Returns whether there is an answer. */
    public Status status() {
        return row.finding() instanceof Finding.Unanswered none
                ? (none.failed() ? Status.FAILED : Status.DECLINED)
                : Status.ANSWERED;
    }

    /** Returns why there is no answer, or why a search found no value. */
    public Optional<String> reason() {
        return row.finding() instanceof Finding.Unanswered none
                ? Optional.of(none.reason())
                : answered().noValue().map(NoValue::why);
    }

    /**
     * Returns what a search found: a count, a weight, a buffer in cells or bytes, or a capacity with the link's overhead, in b/s
     * or else in cells/s. It is empty after a run, without an answer, and if no value or any value meets the targets.
     */
    public Optional<Quantity> found() {
        return heading.goal().flatMap(goal -> find(Point.of(goal.metric()))).map(this::withUnit);
    }

    /**
     * Returns a metric that has one value, such as {@link Metric#LOSS}, in the steady state.
     *
     * @throws NoSuchElementException if the result has none, with what it has
     */
    public Value value(Metric metric) {
        return value(Point.of(metric));
    }

    /**
     * Returns a metric in the steady state at one of the levels that were asked for.
     *
     * @throws NoSuchElementException if the result has none, with what it has
     */
    public Value value(Metric metric, Quantity level) {
        Amount amount = ScenarioException.guard(() ->
                new Values(row.scenario().units()).amount(new Place(Origin.of("the level"), "").states(level.stated)));
        return value(Point.of(metric).atLevel(amount.work(row.scenario().capacity())));
    }

    /**
     * Returns any value, as in {@code value(Point.of(Metric.DELAY_QUANTILE).atQuantile(0.99).ofClass("voice"))}.
     *
     * @throws NoSuchElementException if the result has none, with what it has
     */
    public Value value(Point point) {
        List<Value> values = answered().answer().values();
        return find(point)
                .orElseThrow(() -> new NoSuchElementException(method() + " has no value for " + label(point) + "; "
                        + reason().orElseGet(() -> "it has "
                                + values.stream()
                                        .map(value -> label(value.point()))
                                        .limit(20)
                                        .collect(Collectors.joining(", "))
                                + (values.size() > 20 ? ", ..." : ""))));
    }

    /** Returns the values of all the traffic together, each with its interval if it has one. */
    public List<Value> values() {
        return row.values();
    }

    /** Returns each class's own values by its name, in the scenario's order. */
    public Map<String, List<Value>> classes() {
        return row.classValues();
    }

    /** Returns each link's own values by its name, starting with its load; none unless the links have names. */
    public Map<String, List<Value>> links() {
        return row.linkValues();
    }

    /** Returns each class's loss at single links of its route, by the class's name, as far as the method gives it. */
    public Map<String, List<Value>> lossesByLink() {
        return row.hopValues();
    }

    /** Returns the links, queues and flows that the values are for. After a search, it has the value that was found. */
    public Network network() {
        return scenario().network();
    }

    /** Returns whether the values come from an exact method, or from sampling the scenario's own sources. */
    public boolean isConfirmed() {
        return row.answered().filter(answered -> answered.trust().isConfirmed()).isPresent();
    }

    /** Returns the quality of the answer. A single value may have {@link Value#quality its own}. */
    public Quality quality() {
        return answered().answer().quality();
    }

    /** Returns the factor by which a small probability may typically be off; 1 if it is confirmed, or if that is unknown. */
    public double errorFactor() {
        return answered().trust().errorFactor();
    }

    /** Returns the side to which an answer that is not confirmed is likely to err. */
    public Bias errorSide() {
        return answered().trust().bias();
    }

    /** Returns whether there is an answer, and it meets every target. Only a confirmed one shows that they are truly met. */
    public boolean meetsTargets() {
        return row.answered().filter(Finding.Answered::meetsAll).isPresent();
    }

    /** Returns each target beside its value: those of a search, and then the requirements. */
    public List<Check> checks() {
        return row.answered().stream()
                .flatMap(answered -> answered.checks().stream())
                .map(check -> new Check(check, row))
                .toList();
    }

    /** Returns sentences on the method: why it was chosen, where it errs, and what it left out. */
    public List<String> notes() {
        return row.answered().map(answered -> answered.answer().notes()).orElse(List.of());
    }

    /** Returns sentences on the scenario itself, such as that the link is overloaded. */
    public List<String> warnings() {
        return row.answered().map(Finding.Answered::warnings).orElse(List.of());
    }

    /** Returns what the method derived on the way. */
    public Detail.Group details() {
        return answered().answer().details();
    }

    /**
     * Returns the link that the values are for, with the unit of work. After a search, it has the value that was found. Of
     * a {@link #network}, it is the first link, without its queues.
     */
    public Link link() {
        return scenario().link();
    }

    /** Returns the share of the link's time that the sources ask for; of several links, that of the busiest. */
    public double load() {
        return scenario().load();
    }

    /**
     * Returns the load of the link with this name.
     *
     * @throws NoSuchElementException if there is no such link
     */
    public double load(String link) {
        return value(Point.of(LinkEntry.LOAD).onLink(link)).value();
    }

    /** Returns the version of each bundle that the result came from. */
    public Map<String, String> bundles() {
        return row.bundles();
    }

    /** Returns the answer in the sentences that open the command line's table, or why there is none. */
    @Override
    public String toString() {
        Heading alone = new Heading(row.scenario(), List.of(), heading.goal(), "", List.of());
        String text = row.finding() instanceof Finding.Unanswered none
                ? method() + " " + none.status() + ": " + none.reason()
                : String.join(
                        " ",
                        Headline.of(
                                        alone,
                                        List.of(new org.statmux.runner.result.Result(
                                                row.method(), row.scenario(), Map.of(), row.seconds(), row.finding())))
                                .sentences());
        return row.point().isEmpty() ? text : Labels.place(row) + ": " + text;
    }

    private Finding.Answered answered() {
        return row.answered().orElseThrow(() -> new NoSuchElementException(toString()));
    }

    /** Without values, the scenario may be another point's, or hold a placeholder for what was sought. */
    private org.statmux.runner.scenario.Scenario scenario() {
        if (values().isEmpty()) {
            throw new NoSuchElementException(toString());
        }
        return row.scenario();
    }

    private Optional<Value> find(Point point) {
        return row.answered()
                .flatMap(answered -> answered.answer().find(point))
                .or(() -> point.link().stream()
                        .flatMap(name -> links().getOrDefault(name, List.of()).stream())
                        .filter(value -> value.point().equals(point))
                        .findFirst());
    }

    private String label(Point point) {
        Units units = row.scenario().units();
        return Labels.point(point, row)
                + point.time().stream()
                        .mapToObj(time -> " at " + units.format(time, Dimension.TIME))
                        .collect(Collectors.joining());
    }

    private Quantity withUnit(Value found) {
        Units units = row.scenario().units();
        OptionalDouble payload = units.work().bytes();
        return switch (found.point().metric().dimension()) {
            case WORK -> units.work().isCell() ? Quantity.cells(found.value()) : Quantity.bytes(found.value());
            case RATE ->
                payload.isPresent()
                        ? Quantity.of(found.value() * (payload.getAsDouble() + units.overhead()) * 8, "b/s")
                        : Quantity.of(found.value(), "cells/s");
            default -> Quantity.of(found.value());
        };
    }
}
