package org.statmux.cli.traces;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.statmux.api.input.Encodings;
import org.statmux.api.input.Parameters;
import org.statmux.api.input.SizeUnit;
import org.statmux.formats.input.ScenarioText;
import org.statmux.runner.catalog.Catalog;

/** Lets {@code run} and {@code size} take a trace for a scenario, in which it is the one source, called "trace". */
public final class TraceAsScenario {
    private static final int HEAD = 1 << 16;

    private TraceAsScenario() {}

    /** Returns a scenario around the file, unless it is a scenario itself or no {@code trace} source is installed. */
    public static Optional<ScenarioText> adapt(Path file, Catalog catalog) {
        if (catalog.sources().stream().noneMatch(source -> source.name().equals("trace")) || isScenario(file)) {
            return Optional.empty();
        }
        boolean isHeadedAsBytes = catalog.traceReader()
                .sizeUnit(file, Parameters.NONE)
                .filter(SizeUnit::isHeadedAsBytes)
                .isPresent();
        String text = "link: {load: 0.8}\nsources:\n  - {name: trace, model: trace, file: "
                + SourceYaml.quote(file.toString()) + (isHeadedAsBytes ? ", size-unit: B" : "") + "}\n";
        return Optional.of(ScenarioText.of(file.toString(), text));
    }

    /** A scenario under any name has the key {@code sources}; a file that cannot be read is left for its reader to report. */
    private static boolean isScenario(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return Pattern.compile("(?im)^\\{|^(sources|link): *([\\[{#]|$)")
                    .matcher(Encodings.decode(in.readNBytes(HEAD)).split("\0", 2)[0])
                    .find();
        } catch (IOException unreadable) {
            return true;
        }
    }
}
