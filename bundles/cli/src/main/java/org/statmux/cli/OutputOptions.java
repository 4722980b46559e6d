package org.statmux.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.statmux.formats.output.Format;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.input.Origin;
import picocli.CommandLine.Option;

/** The picocli mixin for {@code --format} and {@code --output}. */
public final class OutputOptions {
    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "table, json or csv. Default: by the ending of --output, else table.")
    private @Nullable Format format;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write to this file instead of standard output.")
    private @Nullable Path output;

    public Format format() {
        String file = String.valueOf(output).toLowerCase(Locale.ROOT);
        Format byEnding = file.endsWith(".json") ? Format.JSON : file.endsWith(".csv") ? Format.CSV : Format.TABLE;
        return Objects.requireNonNullElse(format, byEnding);
    }

    /** Returns whether the results are a table on standard output. */
    public boolean isTableOnScreen() {
        return format() == Format.TABLE && file().toString().equals("-");
    }

    /** Returns the file, or "-" for standard output. */
    Path file() {
        return Objects.requireNonNullElse(output, Path.of("-"));
    }

    /** Opens the output, which may be none of these input files. */
    public Destination open(List<Path> inputs, Terminal terminal) {
        if (format == null && file().toString().toLowerCase(Locale.ROOT).endsWith(".html")) {
            throw new BadInputException(
                    Origin.of("--output " + output), "", "takes a table, JSON or CSV; --report writes a page");
        }
        return Destination.open("--output", output, inputs, terminal);
    }
}
