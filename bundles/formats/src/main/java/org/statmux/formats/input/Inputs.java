package org.statmux.formats.input;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.statmux.api.Description;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.input.WorkUnit;
import org.statmux.formats.document.Field;
import org.statmux.formats.document.Node;
import org.statmux.formats.reader.ParameterReader;
import org.statmux.formats.reader.ScenarioReader;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.input.Origin;
import org.statmux.runner.resolve.ParameterResolver;
import org.statmux.runner.resolve.ScenarioResolver;
import org.statmux.runner.resolve.Values;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.spec.Place;
import org.statmux.runner.spec.ScenarioSpec;
import org.statmux.runner.spec.Settings;
import org.statmux.runner.units.Units;

/** Reads input for commands that run no method. */
public final class Inputs {
    private Inputs() {}

    /** A scenario, with the files that it reads. */
    public record Loaded(Scenario scenario, List<Path> files) {}

    /** Reads a scenario for its sources, so its link need have no capacity. */
    public static Loaded scenario(Catalog catalog, ScenarioText text, List<String> overrides) {
        ScenarioSpec spec =
                spec(catalog, Request.of(text).withOverrides(overrides).withMethods(List.of("auto")));
        ScenarioResolver resolver = new ScenarioResolver(catalog, false);
        return new Loaded(ScenarioResolver.inEitherUnit(unit -> resolver.resolve(spec, unit)), resolver.files());
    }

    /** Reads a request's scenario as it is stated, with its overrides and methods. It need have no link. */
    public static ScenarioSpec spec(Catalog catalog, Request request) {
        return new ScenarioReader(catalog, request.text(), false).read(new RequestReader(catalog, request).document());
    }

    /**
     * Reads a plug-in's parameters from flags, by name without the dashes. Files are relative to the working folder.
     *
     * @throws BadInputException if a value is wrong
     */
    public static Parameters parameters(Description description, Map<String, String> flags, WorkUnit unit) {
        Map<String, Node> values = new LinkedHashMap<>();
        Origin origin = Origin.of("the command line");
        flags.forEach((key, value) -> values.put(key, new Node.Scalar(value, origin)));
        Field mapping = Field.ofEntries(values, new Place(origin, ""));
        mapping.allowOnly(description.parameters().stream().map(Parameter::name).toList());
        Settings given = new ParameterReader(ScenarioText.of("", "")::resolve).read(mapping, description.parameters());
        return new ParameterResolver(new Values(Units.of(unit)), file -> {}).resolve(given, description.parameters());
    }
}
