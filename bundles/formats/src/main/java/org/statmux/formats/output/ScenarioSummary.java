package org.statmux.formats.output;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.statmux.api.network.Hop;
import org.statmux.formats.output.summary.SearchText;
import org.statmux.formats.text.TextTable;
import org.statmux.runner.result.Heading;
import org.statmux.runner.result.Labels;
import org.statmux.runner.result.LinkLabels;
import org.statmux.runner.result.Result;
import org.statmux.runner.scenario.LinkEntry;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.SourceEntry;

/** The links, queues and sources of some results: what all have in common, so nothing that a sweep or a search varies. */
final class ScenarioSummary {
    private static final int MOST_ENTRIES = 12;
    private static final int MOST_HOPS = 5;

    private final Scenario first;
    private final List<Scenario> scenarios;
    private final List<LinkLabels> labels;

    /** The link whose capacity was sought in vain, or -1. */
    private final int withoutCapacity;

    ScenarioSummary(Heading heading, List<Result> answered) {
        this.first = heading.scenario();
        this.scenarios = answered.stream().map(Result::scenario).toList();
        this.labels = scenarios.stream().map(LinkLabels::new).toList();
        this.withoutCapacity = SearchText.lacksCapacity(heading, answered)
                ? heading.goal().orElseThrow().link()
                : -1;
    }

    void addTo(TextTable table) {
        List<LinkEntry> links = first.links();
        List<Hop> queues = IntStream.range(0, links.size())
                .boxed()
                .filter(link -> links.get(link).queues().size() > 1)
                .flatMap(link ->
                        IntStream.range(0, links.get(link).queues().size()).mapToObj(queue -> new Hop(link, queue)))
                .toList();
        section(table, links.size() > 1 ? "Links" : "Link", links.size(), this::link);
        section(table, "Queues", queues.size(), index -> queue(queues.get(index)));
        section(table, "Sources", first.sources().size(), this::source);
        section(table, "Routes", links.size() > 1 ? first.sources().size() : 0, this::route);
    }

    static <T> Optional<String> common(List<T> items, Function<T, String> label) {
        String first = label.apply(items.get(0));
        return items.stream().map(label).allMatch(first::equals) ? Optional.of(first) : Optional.empty();
    }

    /** Of a network too large to show, a few lines give the idea. */
    private void section(TextTable table, String title, int count, IntFunction<String> line) {
        int shown = count <= MOST_ENTRIES ? count : first.isNetwork() ? MOST_ENTRIES / 4 : MOST_ENTRIES;
        for (int index = 0; index < shown; index++) {
            String text = line.apply(index);
            if (!text.isEmpty()) {
                table.add(index == 0 ? title : "", text);
            }
        }
        if (count > shown) {
            table.add("", "and " + (count - shown) + " more");
        }
    }

    private String link(int index) {
        return named(first.links().get(index).name(), shared(of -> of.link(index, index != withoutCapacity)));
    }

    private String queue(Hop hop) {
        LinkEntry link = first.links().get(hop.link());
        return named(
                (first.links().size() > 1 ? link.name() + "." : "")
                        + link.queues().get(hop.queue()).name(),
                shared(of -> of.queue(hop, hop.link() != withoutCapacity)));
    }

    private String source(int index) {
        SourceEntry source = first.sources().get(index);
        return common(scenarios, scenario -> Labels.source(scenario.sources().get(index), scenario.units()))
                .orElse(source.name() + " (" + source.model().name() + ")");
    }

    private String route(int index) {
        SourceEntry source = first.sources().get(index);
        return named(
                source.name(),
                source.route().stream()
                        .limit(MOST_HOPS)
                        .map(hop -> first.links().get(hop.link()).name())
                        .collect(Collectors.joining(", ", "", source.route().size() > MOST_HOPS ? ", ..." : "")));
    }

    /** Joins the facts that hold at every point, each in the fullest form that does. */
    private String shared(Function<LinkLabels, List<List<String>>> facts) {
        Set<String> everywhere = facts.apply(labels.get(0)).stream()
                .flatMap(List::stream)
                .collect(Collectors.toCollection(HashSet::new));
        labels.forEach(other -> everywhere.retainAll(
                facts.apply(other).stream().flatMap(List::stream).toList()));
        return facts.apply(labels.get(0)).stream()
                .flatMap(forms -> forms.stream().filter(everywhere::contains).limit(1))
                .collect(Collectors.joining(", "));
    }

    private static String named(String name, String facts) {
        return name.isEmpty() || facts.isEmpty() ? name + facts : name + ": " + facts;
    }
}
