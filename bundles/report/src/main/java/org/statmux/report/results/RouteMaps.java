package org.statmux.report.results;

import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.statmux.api.network.Hop;
import org.statmux.api.queue.Dimension;
import org.statmux.report.RouteMap;
import org.statmux.runner.result.Goal;
import org.statmux.runner.result.Labels;
import org.statmux.runner.result.LinkLabels;
import org.statmux.runner.scenario.LinkEntry;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.SourceEntry;

/** Chooses the links and queues of a network's map, and puts them in the order in which traffic passes them. */
final class RouteMaps {
    private static final int MOST_LINKS = 16;
    private static final int BUSIEST_LINKS = 4;
    private static final int MOST_QUEUES = 9;
    private static final int MOST_HOPS = 8;
    private static final int MOST_FEEDERS = 4;

    private final NetworkView view;
    private final Scenario scenario;
    private final LinkLabels labels;
    private final double[][] loads;

    /** For each link, those that hand it traffic. */
    private final Map<Integer, SortedSet<Integer>> feeders = new HashMap<>();

    RouteMaps(NetworkView view) {
        this.view = view;
        this.scenario = view.result().scenario();
        this.labels = new LinkLabels(scenario);
        this.loads = scenario.network().loads();
        scenario.active().map(SourceEntry::route).forEach(route -> {
            for (int hop = 1; hop < route.size(); hop++) {
                feeders.computeIfAbsent(route.get(hop).link(), unused -> new TreeSet<>())
                        .add(route.get(hop - 1).link());
            }
        });
    }

    RouteMap map() {
        List<Integer> links = upstreamFirst(chosenLinks());
        String place = Labels.place(view.result());
        String caption = (place.isEmpty() ? "" : "At " + place + ". ")
                + (loads.length > 1
                        ? "Each class's line stops at the links of its route, numbered in order. A bar is the share of a link's time that the classes ask for, as if nothing were lost on the way."
                        : "Each class's line ends at its queue. A bar is the share of the link's time that the classes ask for.")
                + view.omission()
                + (links.size() < loads.length
                        ? " Of " + loads.length + " links, these are " + links.size()
                                + ": those with a target, the busiest, and some on the routes. Grey is the other classes' load."
                        : "");
        return new RouteMap(
                caption,
                view.classes().stream().map(this::line).toList(),
                links.stream().flatMap(this::rows).toList());
    }

    private List<Integer> chosenLinks() {
        Set<String> targeted = view.targets().stream()
                .flatMap(target -> target.link().stream())
                .collect(Collectors.toSet());
        List<Integer> byLoad = IntStream.range(0, loads.length)
                .boxed()
                .sorted(Comparator.comparingDouble(link -> -load(link)))
                .toList();
        return Stream.of(
                        view.outcome().heading().goal().stream()
                                .filter(goal -> !goal.metric().equals(Goal.COUNT))
                                .map(Goal::link),
                        byLoad.stream().filter(link -> targeted.contains(name(link))),
                        byLoad.stream().limit(BUSIEST_LINKS),
                        view.classes().stream()
                                .map(source -> Collections.min(
                                        source.route().stream().map(Hop::link).toList(),
                                        Comparator.comparingInt(byLoad::indexOf))),
                        view.classes().stream()
                                .flatMap(source -> source.route().stream())
                                .map(Hop::link),
                        byLoad.stream())
                .flatMap(some -> some)
                .distinct()
                .limit(MOST_LINKS)
                .sorted()
                .toList();
    }

    /** A topological order, which cuts a ring at its first link. */
    private List<Integer> upstreamFirst(List<Integer> links) {
        List<Integer> left = new ArrayList<>(links);
        List<Integer> order = new ArrayList<>();
        while (!left.isEmpty()) {
            Integer next = left.stream()
                    .filter(link -> Collections.disjoint(feedersOf(link), left))
                    .findFirst()
                    .orElse(left.get(0));
            left.remove(next);
            order.add(next);
        }
        return order;
    }

    private RouteMap.Line line(SourceEntry source) {
        String rate = scenario.units()
                .format(source.count() * source.traffic().meanRate(), Dimension.RATE, new MathContext(3));
        String route = source.route().stream()
                .limit(MOST_HOPS)
                .map(hop -> name(hop.link()))
                .collect(Collectors.joining(
                        " \u2192 ", ", over ", source.route().size() > MOST_HOPS ? " \u2192 \u2026" : ""));
        return new RouteMap.Line(source.name(), "mean " + rate + (loads.length > 1 ? route : ""));
    }

    private Stream<RouteMap.Row> rows(int link) {
        LinkEntry entry = scenario.links().get(link);
        List<Integer> queues = chosenQueues(link);
        Set<Integer> from = feedersOf(link);
        String facts = words(labels.link(link, true), "load ")
                + (queues.size() < entry.queues().size()
                        ? "; " + queues.size() + " of its " + entry.queues().size() + " queues are shown"
                        : "")
                + (from.isEmpty()
                        ? ""
                        : "; fed by "
                                + (from.size() > MOST_FEEDERS
                                        ? from.size() + " links"
                                        : from.stream().map(this::name).collect(Collectors.joining(", "))));
        RouteMap.Row own = new RouteMap.Row(
                entry.name().isEmpty() ? "link" : entry.name(),
                facts,
                false,
                load(link),
                parts(hop -> hop.link() == link));
        return Stream.concat(
                Stream.of(own),
                queues.stream().filter(queue -> entry.queues().size() > 1).map(queue -> queue(new Hop(link, queue))));
    }

    /** Keeps the queues of the classes that are drawn, and then the busiest. */
    private List<Integer> chosenQueues(int link) {
        return IntStream.range(0, loads[link].length)
                .boxed()
                .sorted(Comparator.<Integer, Boolean>comparing(
                                queue -> parts(new Hop(link, queue)::equals).isEmpty())
                        .thenComparingDouble(queue -> -loads[link][queue]))
                .limit(MOST_QUEUES)
                .sorted()
                .toList();
    }

    private RouteMap.Row queue(Hop hop) {
        String name = scenario.links().get(hop.link()).queues().get(hop.queue()).name();
        return new RouteMap.Row(
                name, words(labels.queue(hop, true), "for "), true, loads[hop.link()][hop.queue()], parts(hop::equals));
    }

    private List<RouteMap.Part> parts(Predicate<Hop> isHere) {
        List<RouteMap.Part> parts = new ArrayList<>();
        for (int line = 0; line < view.classes().size(); line++) {
            SourceEntry source = view.classes().get(line);
            for (int place = 0; place < source.route().size(); place++) {
                Hop hop = source.route().get(place);
                if (isHere.test(hop)) {
                    double load = source.offersWork()
                            ? source.flow()
                                    .load(scenario.links().get(hop.link()).inNetwork())
                            : 0;
                    parts.add(new RouteMap.Part(line, load, place + 1));
                }
            }
        }
        return parts;
    }

    /** Joins the fullest form of each fact, but for the one that the picture shows. */
    private static String words(List<List<String>> facts, String drawn) {
        return facts.stream()
                .map(forms -> forms.get(0))
                .filter(fact -> !fact.startsWith(drawn))
                .collect(Collectors.joining(", "));
    }

    private Set<Integer> feedersOf(int link) {
        return feeders.getOrDefault(link, Collections.emptySortedSet());
    }

    private double load(int link) {
        return Arrays.stream(loads[link]).sum();
    }

    private String name(int link) {
        return scenario.links().get(link).name();
    }
}
