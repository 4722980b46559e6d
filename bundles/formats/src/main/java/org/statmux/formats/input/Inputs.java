package org.statmux.formats.input;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.queue.Detail;
import org.statmux.formats.document.Field;
import org.statmux.formats.document.Node;
import org.statmux.formats.reader.MethodReader;
import org.statmux.formats.reader.ParameterReader;
import org.statmux.formats.reader.ScenarioReader;
import org.statmux.formats.reader.SourceReader;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.input.Origin;
import org.statmux.runner.resolve.MethodResolver;
import org.statmux.runner.resolve.ParameterResolver;
import org.statmux.runner.resolve.ScenarioResolver;
import org.statmux.runner.resolve.SourceResolver;
import org.statmux.runner.resolve.Values;
import org.statmux.runner.scenario.MethodChoice;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.SourceEntry;
import org.statmux.runner.spec.Place;
import org.statmux.runner.spec.ScenarioSpec;
import org.statmux.runner.spec.Settings;
import org.statmux.runner.units.Units;

/** Reads the parts of a request, for commands that build their own scenarios or run no method. */
public final class Inputs {
    private Inputs() {}

    /** A scenario, with the files that it reads. */
    public record Loaded(Scenario scenario, List<Path> files) {}

    /** Reads a scenario for its sources, so its link need have no capacity. */
    public static Loaded scenario(Catalog catalog, ScenarioText text, List<String> overrides) {
        ScenarioSpec spec =
                spec(catalog, Request.of(text).withOverrides(overrides).withMethods(List.of("auto")));
        ScenarioResolver resolver = new ScenarioResolver(catalog, link -> false);
        return new Loaded(ScenarioResolver.inEitherUnit(unit -> resolver.resolve(spec, unit)), resolver.files());
    }

    /** Reads a request's scenario as it is stated, with its overrides and methods. It need have no link. */
    public static ScenarioSpec spec(Catalog catalog, Request request) {
        return new ScenarioReader(catalog, request.text(), false).read(new RequestReader(catalog, request).document());
    }

    /**
     * Reads entries of {@code sources} whose values are all texts, such as "64 kb/s".
     *
     * @throws BadInputException if one is wrong
     */
    public static List<SourceEntry> sources(Catalog catalog, List<Detail.Group> entries, Units units, Origin origin) {
        Field list = new Field(node(new Detail.Sequence(List.copyOf(entries)), origin), "sources");
        return new SourceResolver(catalog).resolve(new SourceReader(catalog, reader()).read(list), resolver(units));
    }

    /**
     * Reads the value of {@code --method}.
     *
     * @throws BadInputException if it is wrong
     */
    public static MethodChoice method(Catalog catalog, String typed, Units units) {
        Field field = new Field(new Node.Scalar(typed, Origin.of("--method")), "methods.1");
        return new MethodResolver(catalog, resolver(units))
                .resolve(new MethodReader(catalog, reader()).read(field), false);
    }

    /**
     * Reads a plug-in's parameters from flags, by name without the dashes. Files are relative to the working folder.
     *
     * @throws BadInputException if a value is wrong
     */
    public static Parameters parameters(List<Parameter<?>> declared, Map<String, String> flags, WorkUnit unit) {
        Map<String, Node> values = new LinkedHashMap<>();
        Origin origin = Origin.of("the command line");
        flags.forEach((key, value) -> values.put(key, new Node.Scalar(value, origin)));
        Settings given = reader().read(Field.ofEntries(values, new Place(origin, "")), declared);
        return resolver(Units.of(unit)).resolve(given, declared);
    }

    private static ParameterReader reader() {
        return new ParameterReader(ScenarioText.of("", "")::resolve);
    }

    private static ParameterResolver resolver(Units units) {
        return new ParameterResolver(new Values(units), file -> {});
    }

    private static Node node(Detail detail, Origin origin) {
        if (detail instanceof Detail.Group group) {
            Map<String, Node> values = new LinkedHashMap<>();
            group.entries().forEach((key, value) -> values.put(key, node(value, origin)));
            return Field.ofEntries(values, new Place(origin, "")).node();
        }
        return detail instanceof Detail.Sequence sequence
                ? new Node.Sequence(
                        sequence.items().stream()
                                .map(item -> node(item, origin))
                                .toList(),
                        origin)
                : new Node.Scalar(((Detail.Text) detail).text(), origin);
    }
}
