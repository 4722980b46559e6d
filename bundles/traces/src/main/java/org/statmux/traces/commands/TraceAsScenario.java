package org.statmux.traces.commands;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Component;
import org.statmux.api.input.Parameters;
import org.statmux.cli.ScenarioAdapter;
import org.statmux.formats.input.ScenarioText;
import org.statmux.formats.text.Encodings;
import org.statmux.traces.read.Reading;
import org.statmux.traces.read.TraceOptions;
import org.statmux.traces.read.TraceReader;

/** Lets {@code run} and {@code size} take a trace for a scenario, in which it is the one source, called "trace". */
@Component
public final class TraceAsScenario implements ScenarioAdapter {
    private static final int HEAD = 1 << 16;

    @Override
    public Optional<ScenarioText> adapt(Path file) {
        if (isScenario(file)) {
            return Optional.empty();
        }
        boolean isHeadedAsBytes = TraceReader.preview(Parameters.NONE.with(TraceOptions.FILE, file))
                .filter(Reading::isHeadedAsBytes)
                .isPresent();
        String text = "link: {load: 0.8}\nsources:\n  - {name: trace, model: trace, file: "
                + Yaml.quote(file.toString()) + (isHeadedAsBytes ? ", size-unit: B" : "") + "}\n";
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
