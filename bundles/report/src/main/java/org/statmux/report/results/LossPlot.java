package org.statmux.report.results;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.statmux.api.network.Hop;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Value;
import org.statmux.formats.output.summary.Sample;
import org.statmux.report.Chart;
import org.statmux.report.Curve;
import org.statmux.report.Scale;
import org.statmux.runner.result.Labels;
import org.statmux.runner.result.Result;
import org.statmux.runner.scenario.LinkEntry;
import org.statmux.runner.scenario.SourceEntry;

/** Where each class loses: its loss at each link and queue of its route. */
final class LossPlot {
    private static final int MOST_PLACES = 18;

    private static final int MOST_NAMED = 4;

    /** A smaller loss matters to no link, and would flatten the axis. */
    static final double LEAST = 1e-15;

    private record Place(String name, int pen, Sample loss) {}

    private final NetworkView view;
    private final Result result;
    private final List<LinkEntry> links;
    private final Map<Point, Value> values = new HashMap<>();
    private final List<Place> losing = new ArrayList<>();

    /** The places that lose next to nothing, and those of which nothing is known. */
    private final List<String> lossless = new ArrayList<>();

    private final List<String> unknown = new ArrayList<>();

    private LossPlot(NetworkView view) {
        this.view = view;
        this.result = view.result();
        this.links = result.scenario().links();
        result.answered().orElseThrow().answer().values().forEach(value -> values.put(value.point(), value));
    }

    /** Returns nothing if no class is known to lose anything. */
    static Optional<Chart> of(NetworkView view) {
        LossPlot plot = new LossPlot(view);
        IntStream.range(0, view.classes().size())
                .filter(pen -> view.classes().get(pen).offersWork())
                .forEach(plot::addClass);
        return plot.chart();
    }

    /** A class whose loss is not known at every link also gets that of its whole route. */
    private void addClass(int pen) {
        SourceEntry source = view.classes().get(pen);
        Point whole = Point.of(Metric.LOSS).ofClass(source.name());
        boolean isKnown = true;
        for (Hop hop : source.route()) {
            LinkEntry link = links.get(hop.link());
            String name = source.name()
                    + (link.name().isEmpty() ? "" : " at " + link.name())
                    + (link.statesQueues()
                            ? " in " + link.queues().get(hop.queue()).name()
                            : "");
            Point there = whole.onLink(link.name());
            if (!add(name, pen, source.route().size() == 1 && values.containsKey(whole) ? whole : there)) {
                unknown.add(name);
                isKnown = false;
            }
        }
        if (!isKnown) {
            add(source.name() + ", end to end", pen, whole);
        }
    }

    private boolean add(String name, int pen, Point point) {
        Value value = values.get(point);
        if (value == null) {
            return false;
        }
        Sample loss = new Sample(result, value, Map.of());
        if (loss.high() < LEAST) {
            lossless.add(name);
        } else {
            boolean standsIn = value.quality().equals(Optional.of(Quality.APPROXIMATION));
            losing.add(new Place(name + (standsIn ? " (approximation)" : ""), pen, loss));
        }
        return true;
    }

    private Optional<Chart> chart() {
        List<Place> greatest = losing.stream()
                .sorted(Comparator.comparingDouble(
                        place -> Labels.isOnlyBelow(place.loss().value())
                                ? 0
                                : -place.loss().value().value()))
                .limit(MOST_PLACES)
                .toList();
        List<Place> drawn = losing.stream().filter(greatest::contains).toList();
        if (drawn.isEmpty()) {
            return Optional.empty();
        }
        List<Sample> shown = drawn.stream().map(Place::loss).toList();
        String caption = (links.size() == 1
                        ? "The share of each class's work that its queue drops."
                        : "The share of a class's work that a link drops, of what reaches it.")
                + Plots.intervals(shown)
                + (shown.stream().anyMatch(loss -> Labels.isOnlyBelow(loss.value()))
                        ? " A hollow triangle is an upper limit."
                        : "")
                + (drawn.size() < losing.size()
                        ? " These are the greatest " + drawn.size() + " of " + losing.size() + "."
                        : "")
                + listed(" Below 1e-15, and not drawn: ", lossless)
                + listed(" Not known: ", unknown)
                + view.omission();
        return Optional.of(new Chart(
                view.title("Where each class loses"),
                caption,
                Scale.ofNames("class and place", drawn.stream().map(Place::name).toList()),
                Scale.plain("loss").logarithmic(),
                IntStream.range(0, drawn.size())
                        .mapToObj(row -> Curve.of(
                                        drawn.get(row).name(),
                                        Curve.Style.MARKS,
                                        List.of(Curve.Dot.of(row, shown.get(row).value())))
                                .withPen(drawn.get(row).pen(), 0))
                        .toList(),
                Plots.limits(shown)));
    }

    private static String listed(String lead, List<String> names) {
        String rest = names.size() > MOST_NAMED ? "; and " + (names.size() - MOST_NAMED) + " more." : ".";
        return names.isEmpty() ? "" : names.stream().limit(MOST_NAMED).collect(Collectors.joining("; ", lead, rest));
    }
}
