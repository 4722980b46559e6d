package org.statmux.formats.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.statmux.api.Description;
import org.statmux.api.input.Parameter;
import org.statmux.api.queue.Metric;
import org.statmux.formats.document.Field;
import org.statmux.formats.text.TextTable;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.catalog.Installed;
import org.statmux.runner.catalog.Method;
import org.statmux.runner.input.BadInputException;

/** What is installed, as the plug-ins describe themselves. */
public final class Listing {
    private enum Kind {
        SOURCE("sources"),
        PROCESS("processes"),
        SOLVER("solvers"),
        NETWORK_SOLVER("network-solvers"),
        FORMAT("formats"),
        FITTER("fitters");

        private final String plural;

        Kind(String plural) {
            this.plural = plural;
        }

        boolean isHalfOfAMethod() {
            return this == PROCESS || solves();
        }

        boolean solves() {
            return this == SOLVER || this == NETWORK_SOLVER;
        }

        String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    private record Item(Kind kind, Installed<?> service) {}

    private final List<Item> items;
    private final List<Method> methods;
    private final List<Metric> metrics;
    private final boolean inFull;

    private Listing(List<Item> items, List<Method> methods, List<Metric> metrics, boolean inFull) {
        this.metrics = metrics;
        this.items = items;
        this.methods = methods;
        this.inFull = inFull;
    }

    /**
     * Returns everything, or only what goes by a name.
     *
     * @throws BadInputException if nothing does
     */
    public static Listing of(Catalog catalog, Optional<String> name) {
        List<Item> all = new ArrayList<>();
        catalog.sources().forEach(source -> all.add(new Item(Kind.SOURCE, source)));
        catalog.processes().forEach(process -> all.add(new Item(Kind.PROCESS, process)));
        catalog.solvers().forEach(solver -> all.add(new Item(Kind.SOLVER, solver)));
        catalog.networkSolvers().forEach(solver -> all.add(new Item(Kind.NETWORK_SOLVER, solver)));
        catalog.formats().forEach(format -> all.add(new Item(Kind.FORMAT, format)));
        catalog.fitters().forEach(fitter -> all.add(new Item(Kind.FITTER, fitter)));
        all.sort(Comparator.comparing(Item::kind)
                .thenComparing(item -> item.service().name()));
        List<Method> methods = catalog.methods().stream()
                .sorted(Comparator.comparing(Method::name))
                .toList();
        if (name.isEmpty()) {
            return new Listing(all, methods, catalog.metrics(), false);
        }
        List<String> valid = Stream.concat(
                        all.stream().map(item -> item.service().name()),
                        methods.stream().map(Method::name))
                .toList();
        List<String> halves = List.of(Field.ofOption("list", name.get())
                .choose("name", valid, word -> word)
                .split("/", -1));
        return new Listing(
                all.stream()
                        .filter(item -> halves.contains(item.service().name()))
                        .filter(item -> halves.size() == 1 || item.kind().isHalfOfAMethod())
                        .toList(),
                methods.stream()
                        .filter(method -> List.of(method.name().split("/", -1)).containsAll(halves))
                        .toList(),
                List.of(),
                true);
    }

    public void write(Format format, Writer out) throws IOException {
        switch (format) {
            case TABLE ->
                out.write(inFull ? items.stream().map(this::page).collect(Collectors.joining("\n")) : overview());
            case JSON -> json(out);
            case CSV -> csv(new Csv(out));
        }
    }

    private String overview() {
        StringBuilder text = new StringBuilder();
        for (Kind kind : Kind.values()) {
            text.append(kind.plural.substring(0, 1).toUpperCase(Locale.ROOT))
                    .append(kind.plural.substring(1).replace('-', ' '))
                    .append('\n');
            for (Item item : of(kind)) {
                Description description = item.service().description();
                String parameters =
                        description.parameters().stream().map(Parameter::name).collect(Collectors.joining(", "));
                String features = description.features().isEmpty()
                        ? ""
                        : " (features: " + String.join(", ", features(description)) + ")";
                text.append(TextTable.paragraph(
                                String.format(Locale.ROOT, "  %-15s ", description.name()),
                                description.summary() + features))
                        .append(TextTable.paragraph(" ".repeat(18), "[" + bundle(item) + "] " + parameters));
            }
            text.append('\n');
        }
        return text + "Methods\n" + TextTable.paragraph("  ", methodNames() + "; or auto, or all") + "\nMetrics\n"
                + metricLines() + "\n'statmux list NAME' shows one in full.\n";
    }

    private String metricLines() {
        TextTable table = new TextTable(2);
        metrics.forEach(metric -> table.add(metric.name(), metric.meaning()));
        return table.render("  ");
    }

    private String page(Item item) {
        Description description = item.service().description();
        StringBuilder text = new StringBuilder(TextTable.paragraph(
                "", description.name() + " (" + item.kind().word() + "): " + description.summary()));
        BiConsumer<String, String> line = (label, value) -> text.append(
                value.isEmpty() ? "" : TextTable.paragraph(String.format(Locale.ROOT, "  %-10s", label), value));
        line.accept("Bundle", bundle(item));
        line.accept("From", description.citation());
        if (item.kind().isHalfOfAMethod()) {
            line.accept("Quality", description.quality().word());
            line.accept("Features", String.join(", ", features(description)));
            line.accept("Methods", methodNames());
        }
        line.accept("Metrics", String.join(", ", names(description.metrics())));
        line.accept("At times", String.join(", ", names(description.transientMetrics())));
        text.append(
                description.parameters().isEmpty()
                        ? ""
                        : item.kind() == Kind.SOURCE ? "\n  Parameters\n" : "\n  Options\n");
        for (Parameter<?> parameter : description.parameters()) {
            text.append(TextTable.paragraph(
                    String.format(Locale.ROOT, "    %-14s ", parameter.name()),
                    parameter.help() + " (" + ParameterText.takes(parameter) + "; " + ParameterText.status(parameter)
                            + ")"));
        }
        return text.toString();
    }

    private void json(Writer out) throws IOException {
        JsonGenerator json = Json.start(out);
        for (Kind kind : Kind.values()) {
            Json.objects(json, kind.plural, of(kind), item -> json(json, item));
        }
        Json.strings(json, "methods", methods.stream().map(Method::name).toList());
        Json.finish(json);
    }

    private static void json(JsonGenerator json, Item item) throws IOException {
        Description description = item.service().description();
        json.writeStringField("name", description.name());
        json.writeStringField("summary", description.summary());
        json.writeStringField("bundle", item.service().bundle());
        json.writeStringField("version", item.service().version());
        json.writeStringField("citation", description.citation());
        if (item.kind().isHalfOfAMethod()) {
            json.writeStringField("quality", description.quality().word());
            Json.strings(json, "features", features(description));
        }
        if (item.kind().solves()) {
            Json.strings(json, "metrics", names(description.metrics()));
            Json.strings(json, "transient-metrics", names(description.transientMetrics()));
        }
        Json.objects(json, "parameters", description.parameters(), parameter -> {
            json.writeStringField("name", parameter.name());
            json.writeStringField("help", parameter.help());
            json.writeStringField("takes", ParameterText.takes(parameter));
            json.writeBooleanField("required", parameter.isRequired());
            json.writeStringField("default", ParameterText.fallback(parameter).orElse(null));
        });
    }

    private void csv(Csv csv) {
        csv.row(List.of("kind", "name", "bundle", "version", "parameters", "summary"));
        for (Item item : items) {
            Installed<?> service = item.service();
            String parameters = service.description().parameters().stream()
                    .map(Parameter::name)
                    .collect(Collectors.joining(" "));
            csv.row(List.of(
                    item.kind().word(),
                    service.name(),
                    service.bundle(),
                    service.version(),
                    parameters,
                    service.description().summary()));
        }
        csv.flush();
    }

    private List<Item> of(Kind kind) {
        return items.stream().filter(item -> item.kind() == kind).toList();
    }

    private String methodNames() {
        return methods.stream().map(Method::name).collect(Collectors.joining(", "));
    }

    private static List<String> names(List<Metric> metrics) {
        return metrics.stream().map(Metric::name).toList();
    }

    private static List<String> features(Description description) {
        return description.features().stream()
                .sorted()
                .map(feature -> feature.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
    }

    private static String bundle(Item item) {
        return item.service().bundle() + " " + item.service().version();
    }
}
