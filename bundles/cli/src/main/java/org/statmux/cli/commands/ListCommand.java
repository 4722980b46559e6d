package org.statmux.cli.commands;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.statmux.cli.Destination;
import org.statmux.cli.OutputOptions;
import org.statmux.cli.Terminal;
import org.statmux.formats.output.Listing;
import org.statmux.runner.catalog.Catalogs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "list",
        description = "Show the sources, processes, solvers, formats, fitters and metrics, or one plug-in in full.",
        footer = {
            "%nExamples:",
            "  statmux list",
            "  statmux list on-off",
            "  statmux list fluid/spectral --format json"
        })
final class ListCommand implements Callable<Integer> {
    @Parameters(
            arity = "0..1",
            paramLabel = "NAME",
            description = "A source, process, solver, method, format or fitter.")
    private @Nullable String name;

    @Mixin
    private OutputOptions output = new OutputOptions();

    private final Catalogs catalogs;
    private final Terminal terminal;

    ListCommand(Catalogs catalogs, Terminal terminal) {
        this.catalogs = catalogs;
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Listing listing = Listing.of(catalogs.current(), Optional.ofNullable(name));
        try (Destination destination = output.open(List.of(), terminal)) {
            listing.write(output.format(), destination.writer());
            destination.commit();
        }
        return 0;
    }
}
