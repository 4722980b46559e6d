package org.statmux.traces.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.statmux.cli.Destination;
import org.statmux.cli.Terminal;
import org.statmux.report.Html;
import org.statmux.report.Page;
import picocli.CommandLine.Option;

/** The picocli mixin for {@code --report}. */
final class ReportOption {
    @Option(names = "--report", paramLabel = "FILE.html", description = "Also write a self-contained page with plots.")
    private @Nullable Path file;

    /** Opens the page's file before any work, so that a wrong path is found at once. */
    Destination open(Path input, Terminal terminal) {
        return Destination.open("--report", file, List.of(input), terminal);
    }

    /** Writes the page, if one was asked for. */
    void write(Destination destination, Supplier<Page> page) throws IOException {
        if (file != null) {
            destination.writer().write(Html.document(page.get()));
            destination.commit();
        }
    }
}
