package org.statmux.formats.input;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.statmux.api.Description;
import org.statmux.api.input.Parameters;
import org.statmux.api.input.WorkUnit;
import org.statmux.formats.document.Field;
import org.statmux.formats.document.Node;
import org.statmux.formats.reader.ParameterReader;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.input.Origin;
import org.statmux.runner.job.Grid;
import org.statmux.runner.scenario.Scenario;

/** Reads input for commands that run no method. */
public final class Inputs {
    private Inputs() {}

    /** A scenario, with the files that it reads. */
    public record Loaded(Scenario scenario, List<Path> files) {}

    /** Reads a scenario for its sources, so its link need have no capacity. */
    public static Loaded scenario(Catalog catalog, ScenarioText text, List<String> overrides) {
        Request request = Request.of(text).withOverrides(overrides).withMethods(List.of("auto"));
        TaskReader reader = new TaskReader(catalog, request, new Grid(List.of()), false);
        return new Loaded(reader.first().scenario(), reader.files());
    }

    /**
     * Reads a plug-in's parameters from flags, by name without the dashes. Files are relative to the working folder.
     *
     * @throws BadInputException if a value is wrong
     */
    public static Parameters parameters(Description description, Map<String, String> flags, WorkUnit unit) {
        Map<String, Node.Entry> entries = new LinkedHashMap<>();
        Origin origin = Origin.of("the command line");
        flags.forEach((key, value) -> entries.put(key, new Node.Entry(key, origin, new Node.Scalar(value, origin))));
        return ParameterReader.read(new Field(new Node.Mapping(entries, origin), ""), description, unit);
    }
}
