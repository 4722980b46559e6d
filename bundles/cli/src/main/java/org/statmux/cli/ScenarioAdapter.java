package org.statmux.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;
import org.statmux.formats.input.ScenarioText;

/** A service that lets {@code run} and {@code size} take another kind of file, such as a trace, for a scenario. */
@ConsumerType
public interface ScenarioAdapter {
    /** Returns a scenario around the file if it is of this adapter's kind. It is not asked about YAML or JSON files. */
    Optional<ScenarioText> adapt(Path file);
}
