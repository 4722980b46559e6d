package org.statmux.formats.input;

import java.util.List;
import java.util.Optional;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.job.Job;

/**
 * What a user asks, as text. Start from {@link #of}.
 *
 * @param text the scenario
 * @param methods methods that replace the scenario's, if any
 * @param overrides changes such as {@code sources.voice.count=50}
 * @param sweeps axes such as {@code link.load=0.6..0.9:0.05}
 * @param requirements targets that decide the verdict
 * @param find for a search: {@code capacity}, {@code buffer} or {@code count:NAME}
 * @param targets for a search: what the value must meet
 * @param isStrict whether an answer that is not confirmed counts as none
 */
public record Request(
        ScenarioText text,
        List<String> methods,
        List<String> overrides,
        List<String> sweeps,
        List<String> requirements,
        Optional<String> find,
        List<String> targets,
        boolean isStrict) {
    public static Request of(ScenarioText text) {
        return new Request(text, List.of(), List.of(), List.of(), List.of(), Optional.empty(), List.of(), false);
    }

    public Request withMethods(List<String> all) {
        return new Request(text, all, overrides, sweeps, requirements, find, targets, isStrict);
    }

    public Request withOverrides(List<String> all) {
        return new Request(text, methods, all, sweeps, requirements, find, targets, isStrict);
    }

    public Request withSweeps(List<String> all) {
        return new Request(text, methods, overrides, all, requirements, find, targets, isStrict);
    }

    public Request withRequirements(List<String> all) {
        return new Request(text, methods, overrides, sweeps, all, find, targets, isStrict);
    }

    /** Returns this request as a search. */
    public Request seeking(String unknown, List<String> all) {
        return new Request(text, methods, overrides, sweeps, requirements, Optional.of(unknown), all, isStrict);
    }

    /**
     * Reads this request.
     *
     * @throws BadInputException if it is wrong
     * @throws SourceFailedException if a source's plug-in threw
     */
    public Job prepare(Catalog catalog) {
        return new Job(catalog, new RequestReader(catalog, this).study(), text.text(), overrides);
    }

    public Request strict(boolean strict) {
        return new Request(text, methods, overrides, sweeps, requirements, find, targets, strict);
    }
}
