package org.statmux.cli.traces;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.statmux.api.trace.Fitter;
import org.statmux.cli.Destination;
import org.statmux.cli.OutputOptions;
import org.statmux.cli.ReportOption;
import org.statmux.cli.Terminal;
import org.statmux.numerics.trace.Inspection;
import org.statmux.runner.catalog.Catalog;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "inspect",
        description = "Describe a trace: its rate, peaks, burstiness and correlation.",
        footer = {
            "%nExamples:",
            "  statmux inspect capture.pcapng --report capture.html",
            "  statmux inspect requests.csv --time-column start --size-column length --size-unit B",
            "  statmux inspect frames.txt --frame-rate 25 --size-unit b"
        })
public final class InspectCommand implements Callable<Integer> {
    @Mixin
    private final TraceFlags trace;

    @Mixin
    private ReportOption report = new ReportOption();

    @Mixin
    private OutputOptions output = new OutputOptions();

    private final Terminal terminal;

    public InspectCommand(Catalog catalog, Terminal terminal) {
        this.trace = new TraceFlags(catalog, List.of(Fitter.BIN));
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        try (Destination results = output.open(List.of(trace.file()), terminal);
                Destination page = report.open(output, List.of(trace.file()), terminal)) {
            LoadedTrace measured = trace.read(terminal);
            terminal.checkCancelled();
            Inspection inspection = Inspection.of(measured.trace(), measured.options());
            InspectOutput shown = new InspectOutput(measured, inspection);
            List<String> warnings = inspection.drift().stream().toList();
            switch (output.format()) {
                case TABLE -> results.writer().write(shown.text());
                case JSON -> shown.document().writeJson(results.writer(), warnings);
                case CSV ->
                    shown.document().writeCsv(results.writer(), List.of("metric", "window", "lag", "value"), terminal);
            }
            results.commit();
            report.write(page, () -> Pages.of(shown));
            warnings.forEach(warning -> terminal.warn("warning: " + warning));
        }
        return 0;
    }
}
