package org.statmux.benchmarks.trust;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What the audit of mixes has seen, and its tables by kind of source and of question. */
final class MixFigures {
    /** What can happen to a mix. */
    enum Event {
        DRAWN,
        SIZED,
        AGREES,
        CONFIRMED,
        MEETS,
        MAY_MEET,
        MISSES,
        TIGHT,
        MAY_BE_TIGHT,
        WASTEFUL,
        RUN,
        RUN_CONFIRMED
    }

    /** A value over the reference's. */
    enum Ratio {
        LOSS,
        CAPACITY,
        CONFIRMED_CAPACITY
    }

    private record Sighting(MixScenario mix, Event event) {}

    private record Measurement(MixScenario mix, Ratio ratio, double value) {}

    private record Group(String name, Predicate<MixScenario> holds) {}

    private static final Group ALL = new Group("all", mix -> true);

    private final List<Sighting> sightings = new ArrayList<>();
    private final List<Measurement> measurements = new ArrayList<>();

    synchronized void count(MixScenario mix, Event event) {
        sightings.add(new Sighting(mix, event));
    }

    synchronized void add(MixScenario mix, Ratio ratio, double value) {
        measurements.add(new Measurement(mix, ratio, value));
    }

    synchronized long total(Event event) {
        return seen(ALL, event);
    }

    synchronized void print() {
        List<Group> kinds = Arrays.stream(MixKind.values())
                .map(kind -> new Group(kind.label, mix -> mix.kind() == kind))
                .toList();
        List<Group> asks = Arrays.stream(MixScenario.Ask.values())
                .map(ask -> new Group(ask.label, mix -> mix.ask() == ask))
                .toList();
        table(
                kinds,
                this::errors,
                "sources",
                "mixes",
                "saddlepoint's loss",
                "saddlepoint's capacity",
                "confirmed capacity",
                "`run` confirmed",
                "`size` confirmed");
        verdictTable("sources", kinds);
        verdictTable("question", asks);
    }

    private void verdictTable(String heading, List<Group> groups) {
        table(
                groups,
                this::verdicts,
                heading,
                "mixes",
                "`--require` agrees",
                "confirmed",
                "meets / undecided / misses",
                "within 3% / undecided / not");
    }

    private void table(List<Group> groups, Function<Group, Stream<String>> cells, String... headings) {
        Tables.head(Stream.of(headings));
        Stream.concat(groups.stream(), Stream.of(ALL))
                .filter(group -> seen(group, Event.DRAWN) > 0)
                .forEach(group -> Tables.line(Stream.concat(
                        Stream.of(group.name, Long.toString(seen(group, Event.DRAWN))), cells.apply(group))));
        System.out.println();
    }

    private Stream<String> errors(Group group) {
        DoubleFunction<String> fine = ratio -> String.format(Locale.ROOT, "%.3f", ratio);
        return Stream.of(
                spread(group, Ratio.LOSS, Tables::figure),
                spread(group, Ratio.CAPACITY, fine),
                spread(group, Ratio.CONFIRMED_CAPACITY, fine),
                share(group, Event.RUN_CONFIRMED, Event.RUN),
                share(group, Event.CONFIRMED, Event.SIZED));
    }

    private Stream<String> verdicts(Group group) {
        return Stream.of(
                share(group, Event.AGREES, Event.SIZED),
                Long.toString(seen(group, Event.CONFIRMED)),
                seen(group, Event.MEETS) + " / " + seen(group, Event.MAY_MEET) + " / " + seen(group, Event.MISSES),
                seen(group, Event.TIGHT) + " / " + seen(group, Event.MAY_BE_TIGHT) + " / "
                        + seen(group, Event.WASTEFUL));
    }

    private String spread(Group group, Ratio ratio, DoubleFunction<String> figure) {
        double[] values = measurements.stream()
                .filter(measured -> measured.ratio == ratio && group.holds.test(measured.mix))
                .mapToDouble(Measurement::value)
                .toArray();
        return values.length == 0 ? "no reference" : Tables.spread(values, figure) + ", of " + values.length;
    }

    private String share(Group group, Event part, Event whole) {
        return seen(group, part) + " of " + seen(group, whole);
    }

    private long seen(Group group, Event event) {
        return sightings.stream()
                .filter(sighting -> sighting.event == event && group.holds.test(sighting.mix))
                .count();
    }
}
