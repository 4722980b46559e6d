package org.statmux.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.statmux.report.Html;
import org.statmux.report.Page;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.input.Origin;
import picocli.CommandLine.Option;

/** The picocli mixin for {@code --report}. */
public final class ReportOption {
    @Option(names = "--report", paramLabel = "FILE.html", description = "Also write a self-contained page with plots.")
    private @Nullable Path file;

    public boolean isWanted() {
        return file != null;
    }

    /** Opens the page's file before any work, so that a wrong path is found at once. */
    public Destination open(OutputOptions results, List<Path> inputs, Terminal terminal) {
        if (file != null && place(file).equals(place(results.file()))) {
            throw new BadInputException(Origin.of("--report " + file), "", "is also where the results go");
        }
        return Destination.open("--report", file, inputs, terminal);
    }

    /** Writes the page, if one was asked for. */
    public void write(Destination destination, Supplier<Page> page) throws IOException {
        if (isWanted()) {
            destination.writer().write(Html.document(page.get()));
            destination.commit();
        }
    }

    private static Path place(Path path) {
        return path.toAbsolutePath().normalize();
    }
}
