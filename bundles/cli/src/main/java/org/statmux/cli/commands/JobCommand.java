package org.statmux.cli.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.statmux.api.queue.DeclinedException;
import org.statmux.cli.Destination;
import org.statmux.cli.OutputOptions;
import org.statmux.cli.ReportOption;
import org.statmux.cli.Terminal;
import org.statmux.cli.traces.TraceAsScenario;
import org.statmux.formats.input.Request;
import org.statmux.formats.input.ScenarioText;
import org.statmux.formats.output.Format;
import org.statmux.formats.output.ResultWriter;
import org.statmux.report.results.ResultPage;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.catalog.Catalogs;
import org.statmux.runner.job.Job;
import org.statmux.runner.result.Outcome;
import org.statmux.runner.result.Result;
import org.statmux.runner.result.Verdict;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code run} and {@code size} share: their options, and the way from a request to printed results. */
abstract class JobCommand implements Callable<Integer> {
    private static final Pattern SCENARIO_FILE = Pattern.compile("(?i).*\\.(ya?ml|json)");

    @Parameters(
            paramLabel = "SCENARIO",
            description =
                    "A YAML or JSON file; - reads standard input. Or a trace, which becomes the source 'trace', as in --set sources.trace.size-unit=B.")
    private Path scenario = Path.of("-");

    @Option(
            names = {"-m", "--method"},
            paramLabel = "METHOD",
            description = "PROCESS/SOLVER[:option=value,...], either half alone, auto or all. Repeatable.")
    private List<String> methods = new ArrayList<>();

    @Option(
            names = "--set",
            paramLabel = "PATH=VALUE",
            description = "Change the scenario, as in sources.voice.count=50; null removes a key. Repeatable.")
    private List<String> overrides = new ArrayList<>();

    @Option(
            names = "--sweep",
            paramLabel = "PATH=VALUES",
            description = "Answer for each of 0.6..0.9:0.05, 10..1000:x10 or 10,20,50. Several make a grid.")
    private List<String> sweeps = new ArrayList<>();

    @Option(
            names = "--require",
            paramLabel = "TARGET",
            description = "Exit with 1 unless a target such as 'loss<=1e-6' is met. Repeatable.")
    private List<String> requirements = new ArrayList<>();

    @Option(names = "--per-class", description = "Give each class's own loss and delay too.")
    private boolean perClass;

    @Option(
            names = "--strict",
            description =
                    "Exit with 3 unless every answer is confirmed: exact, or sampled from the scenario's sources.")
    private boolean strict;

    @Mixin
    private ReportOption report = new ReportOption();

    @Mixin
    private OutputOptions output = new OutputOptions();

    private final Catalogs catalogs;
    private final Terminal terminal;

    JobCommand(Catalogs catalogs, Terminal terminal) {
        this.catalogs = catalogs;
        this.terminal = terminal;
    }

    /** Adds what the command itself asks. */
    abstract Request complete(Request request);

    @Override
    public final Integer call() throws IOException {
        Catalog catalog = catalogs.current();
        Request request = Request.of(text(catalog))
                .withMethods(methods)
                .withOverrides(
                        Stream.concat(overrides.stream(), perClass ? Stream.of("per-class=true") : Stream.empty())
                                .toList())
                .withSweeps(sweeps)
                .withRequirements(requirements)
                .strict(strict);
        Job job = complete(request).prepare(catalog);
        if (catalog.methods().isEmpty()) {
            throw new DeclinedException("no method is installed: the bundles folder holds no process with a solver");
        }
        List<Path> inputs =
                Stream.concat(Stream.of(scenario), job.files().stream()).toList();
        try (Destination results = output.open(inputs, terminal);
                Destination page = report.open(output, inputs, terminal)) {
            ResultWriter writer = output.format().open(job.heading(), results.writer());
            Remarks remarks = new Remarks(job.heading(), terminal, output);
            List<Result> kept = new ArrayList<>();
            Verdict verdict = job.run(
                    result -> {
                        writer.write(result);
                        remarks.accept(result);
                        if (report.isWanted()) {
                            kept.add(result);
                        }
                    },
                    terminal);
            writer.finish();
            if (remarks.sawAnswer() || output.format() == Format.JSON) {
                results.commit();
            }
            if (remarks.sawAnswer()) {
                Outcome outcome = new Outcome(job.heading(), kept, verdict);
                report.write(page, () -> ResultPage.of(Job.withSurroundings(outcome, terminal)));
            }
            remarks.finish(verdict);
            return verdict.exitCode();
        }
    }

    private ScenarioText text(Catalog catalog) {
        boolean mayBeTrace = Files.isRegularFile(scenario)
                && !SCENARIO_FILE.matcher(scenario.toString()).matches();
        Optional<ScenarioText> adapted = mayBeTrace ? TraceAsScenario.adapt(scenario, catalog) : Optional.empty();
        return adapted.orElseGet(() -> ScenarioText.read(scenario));
    }
}
