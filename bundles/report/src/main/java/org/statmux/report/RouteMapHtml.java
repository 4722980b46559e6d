package org.statmux.report;

import java.math.MathContext;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.statmux.runner.words.Numbers;

/** Writes a route map as rows of HTML, so that its words wrap on a narrow screen. It needs no script. */
final class RouteMapHtml {
    private final RouteMap map;
    private final List<IntSummaryStatistics> stopRows;
    private final boolean numbersStops;
    private final StringBuilder html = new StringBuilder();

    private RouteMapHtml(RouteMap map) {
        this.map = map;
        this.stopRows = IntStream.range(0, map.classes().size())
                .mapToObj(line -> IntStream.range(0, map.rows().size())
                        .filter(row -> stop(map, row, line).isPresent())
                        .summaryStatistics())
                .toList();
        this.numbersStops = map.rows().stream().filter(row -> !row.isQueue()).count() > 1;
    }

    static String of(RouteMap map) {
        RouteMapHtml out = new RouteMapHtml(map);
        out.html.append("<figure class=\"routes\">");
        IntStream.range(0, map.classes().size()).forEach(out::heading);
        IntStream.range(0, map.rows().size()).forEach(out::row);
        return out.html + "<figcaption>" + Html.escape(map.caption()) + "</figcaption></figure>";
    }

    /** A class stops at its queue where the link's queues are listed, and else at the link. */
    private static Optional<RouteMap.Part> stop(RouteMap map, int row, int line) {
        List<RouteMap.Row> rows = map.rows();
        boolean headsQueues = !rows.get(row).isQueue()
                && row + 1 < rows.size()
                && rows.get(row + 1).isQueue();
        return rows.get(row).parts().stream()
                .filter(part -> part.line() == line && !headsQueues)
                .findFirst();
    }

    private void heading(int line) {
        html.append("<div class=\"row class\">");
        for (int other = 0; other <= line; other++) {
            String lead =
                    stopRows.get(other).getCount() == 0 ? "" : other < line ? "lead-above lead-below" : "lead-below";
            lane(other, lead, other == line ? "<b></b>" : "");
        }
        words(map.classes().get(line).name(), map.classes().get(line).facts());
        html.append("</div></div>\n");
    }

    private void row(int index) {
        RouteMap.Row row = map.rows().get(index);
        html.append(row.isQueue() ? "<div class=\"row queue\">" : "<div class=\"row link\">");
        for (int line = 0; line < stopRows.size(); line++) {
            int first = stopRows.get(line).getMin();
            int last = stopRows.get(line).getMax();
            String above = index > last ? "" : index > first ? "route-above" : "lead-above";
            String below = index >= last ? "" : index >= first ? " route-below" : " lead-below";
            lane(
                    line,
                    above + below,
                    stop(map, index, line)
                            .map(part -> "<b>" + (numbersStops ? String.valueOf(part.hop()) : "") + "</b>")
                            .orElse(""));
        }
        words(row.name(), row.facts());
        load(row);
        html.append("</div></div>\n");
    }

    private void lane(int line, String lines, String stop) {
        html.append("<span class=\"lane " + lines + "\" style=\"" + colour(line) + "\" aria-hidden=\"true\">" + stop
                + "</span>");
    }

    private void words(String name, String facts) {
        html.append(
                "<div class=\"about\"><p><strong>" + Html.escape(name) + "</strong> " + Html.escape(facts) + "</p>");
    }

    private void load(RouteMap.Row row) {
        double full = Math.max(1, row.load());
        double others = row.load();
        html.append(row.load() >= 1 ? "<div class=\"load over\">" : "<div class=\"load\">")
                .append("<span class=\"meter\">");
        for (RouteMap.Part part : row.parts()) {
            String name = map.classes().get(part.line()).name();
            segment(name, part.load(), full, colour(part.line()));
            others -= part.load();
        }
        if (others > 1e-9 * full) {
            segment("other classes", others, full, "");
        }
        html.append("</span><span>load " + figure(row.load()) + "</span></div>");
    }

    private void segment(String name, double load, double full, String colour) {
        html.append(String.format(
                Locale.ROOT,
                "<span style=\"width:%.2f%%;%s\" title='%s: %s'></span>",
                100 * load / full,
                colour,
                Html.escape(name),
                figure(load)));
    }

    private static String figure(double load) {
        return Numbers.format(load, new MathContext(3));
    }

    private static String colour(int line) {
        return "--colour:var(--c" + line + ")";
    }
}
