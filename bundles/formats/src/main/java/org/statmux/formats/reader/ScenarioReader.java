package org.statmux.formats.reader;

import java.util.List;
import org.statmux.api.input.Parameter;
import org.statmux.formats.document.Field;
import org.statmux.formats.document.Node;
import org.statmux.formats.input.ScenarioText;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.resolve.Values;
import org.statmux.runner.spec.LinkSpec;
import org.statmux.runner.spec.MethodSpec;
import org.statmux.runner.spec.ScenarioSpec;
import org.statmux.runner.spec.SourceSpec;
import org.statmux.runner.spec.Stated;
import org.statmux.runner.words.Names;

/** Reads the documents of one command: the scenario, with the changes of each point of a sweep. */
public final class ScenarioReader {
    private static final int FORMAT = 1;
    private static final int MAX_METHODS = 100;
    private static final List<String> KEYS = List.of(
            "format",
            "name",
            "link",
            "links",
            "sources",
            "methods",
            "metrics",
            "levels",
            "quantiles",
            "times",
            "initial",
            "per-class");

    private final Catalog catalog;
    private final ScenarioText text;
    private final boolean needsLink;
    private final MethodReader methods;
    private final SourceReader sources;

    /** Prepares to read; the link may be left out where the capacity will be sought or is of no interest. */
    public ScenarioReader(Catalog catalog, ScenarioText text, boolean needsLink) {
        ParameterReader parameters = new ParameterReader(text::resolve);
        this.catalog = catalog;
        this.text = text;
        this.needsLink = needsLink;
        this.methods = new MethodReader(catalog, parameters);
        this.sources = new SourceReader(catalog, parameters);
    }

    public ScenarioSpec read(Node document) {
        Field root = new Field(document, "");
        if (!root.isMapping()) {
            throw root.error((root.isEmpty() ? "is empty" : "is no scenario")
                    + "; a scenario has the keys 'link' and 'sources'");
        }
        checkFormat(document);
        root.allowOnly(KEYS);
        Stated<List<LinkSpec>> links = LinkReader.read(root, needsLink);
        Stated<List<SourceSpec>> classes = sources.read(root.get("sources", "a list of the sources"));
        List<MethodSpec> choices = root.find("methods").stream()
                .flatMap(list -> list.items(MAX_METHODS).stream())
                .map(methods::read)
                .toList();
        String name = root.find("name")
                .filter(field -> !field.isEmpty())
                .map(field -> Names.tidy(field.text()))
                .orElse(text.name());
        return new ScenarioSpec(name, links, classes, choices, new QuestionReader(catalog).read(root, classes.value()));
    }

    /** Refuses a document of another format. */
    public static void checkFormat(Node document) {
        new Field(document, "").find("format").ifPresent(field -> {
            long format = Values.whole(field.quantity(), Parameter.Range.POSITIVE, Long.MAX_VALUE);
            if (format != FORMAT) {
                throw field.error("this statmux reads format " + FORMAT + "; format " + format + " needs a newer one");
            }
        });
    }
}
