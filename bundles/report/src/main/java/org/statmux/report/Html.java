package org.statmux.report;

import java.util.List;

/** Writes pages as HTML. Words and tables need no script; only the charts do. */
public final class Html {
    private static final String DOCUMENT = """
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data: blob:; \
            style-src 'unsafe-inline'; script-src 'unsafe-inline'">
            <title>%s</title>
            <style>%s</style>
            </head>
            <body>
            <main class="page">%s</main>
            <footer>Made by statmux. Charts by Apache ECharts, under the Apache License 2.0.</footer>
            <script>%s
            statmuxCharts.draw(document.body);</script>
            </body>
            </html>
            """;

    private final StringBuilder html = new StringBuilder();

    private Html() {}

    /** Returns a whole file, to be saved in UTF-8, that needs no other. */
    public static String document(Page page) {
        return DOCUMENT.formatted(escape(page.title()), Assets.style(), content(page), Assets.script());
    }

    /** Returns what goes inside an element of class {@code page}, in a document that has the {@link Assets}. */
    public static String content(Page page) {
        Html out = new Html();
        out.element("h1", page.title());
        out.raw(page.isDoubtful() ? "<div class=\"answer doubtful\">" : "<div class=\"answer\">");
        page.answer().forEach(sentence -> out.element("p", sentence));
        out.raw("</div>");
        page.warnings().forEach(warning -> out.raw("<p class=\"warning\">" + escape(warning) + "</p>\n"));
        page.sections().stream().filter(section -> !section.blocks().isEmpty()).forEach(out::section);
        return out.html.toString();
    }

    private void section(Page.Section section) {
        raw(section.isFolded() ? "<details><summary>" : "<section>");
        element("h2", section.title());
        raw(section.isFolded() ? "</summary><div class=\"blocks\">" : "<div class=\"blocks\">");
        section.blocks().forEach(this::block);
        raw(section.isFolded() ? "</div></details>\n" : "</div></section>\n");
    }

    private void block(Block block) {
        if (block instanceof Chart chart) {
            chart(chart);
        } else if (block instanceof RouteMap map) {
            raw(RouteMapHtml.of(map));
        } else if (block instanceof Block.Table table) {
            table(table);
        } else if (block instanceof Block.Facts facts) {
            facts(facts);
        } else if (block instanceof Block.Notes notes) {
            raw("<ul>");
            notes.sentences().forEach(sentence -> element("li", sentence));
            raw("</ul>");
        } else if (block instanceof Block.Code code) {
            element("pre", code.text());
        }
    }

    private void chart(Chart chart) {
        raw("<figure data-chart='" + escape(ChartJson.of(chart)) + "'><header>");
        element("h3", chart.title());
        raw("</header><div class=\"plot\"></div>");
        element("figcaption", chart.caption());
        raw("</figure>");
    }

    private void table(Block.Table table) {
        raw("<div class=\"table\" tabindex=\"0\"><table><thead>");
        row("th", table.header(), table.labels());
        raw("</thead><tbody>");
        table.rows().forEach(cells -> row("td", cells, table.labels()));
        raw("</tbody></table></div>");
    }

    private void row(String tag, List<String> cells, int labels) {
        raw("<tr>");
        for (int i = 0; i < cells.size(); i++) {
            raw("<" + tag + (i < labels ? ">" : " class=\"figure\">") + escape(cells.get(i)) + "</" + tag + ">");
        }
        raw("</tr>\n");
    }

    private void facts(Block.Facts facts) {
        raw("<div class=\"facts\">");
        if (!facts.title().isEmpty()) {
            element("h3", facts.title());
        }
        raw("<dl>");
        facts.values().forEach((name, value) -> {
            element("dt", name);
            element("dd", value);
        });
        raw("</dl></div>");
    }

    private void element(String tag, String text) {
        raw("<" + tag + ">" + escape(text) + "</" + tag + ">\n");
    }

    private void raw(String markup) {
        html.append(markup);
    }

    /** Makes text safe in an element, and in an attribute between single quotes. */
    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("'", "&#39;");
    }
}
