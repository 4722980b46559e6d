package org.statmux.cli.traces;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.api.trace.FittedModel;
import org.statmux.api.trace.Fitter;
import org.statmux.api.traffic.Traffic;
import org.statmux.cli.Destination;
import org.statmux.cli.OutputOptions;
import org.statmux.cli.ReportOption;
import org.statmux.cli.Terminal;
import org.statmux.numerics.trace.BinnedRate;
import org.statmux.numerics.trace.Stationarity;
import org.statmux.numerics.trace.VarianceTimeCurve;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.catalog.Installed;
import org.statmux.runner.words.Names;
import org.statmux.runner.words.Numbers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "fit",
        description = "Fit source models to a trace, and compare their queues with its replay.",
        footer = {
            "%nExamples:",
            "  statmux fit capture.pcapng",
            "  statmux fit frames.txt --frame-rate 25 --size-unit b --model video --count 20 --load 0.9"
        })
public final class FitCommand implements Callable<Integer> {
    private static final int MOST_COPIES = 10_000;

    @Option(
            names = "--model",
            paramLabel = "MODEL",
            split = ",",
            description = "descriptor, video, on-off, mmpp, scales or a plug-in's. Repeatable. Default: all.")
    private List<String> models = new ArrayList<>();

    @Option(names = "--count", paramLabel = "N", description = "Compare so many copies on one link. Default: 1.")
    private int count = 1;

    @Option(
            names = "--load",
            paramLabel = "LOAD",
            description = "Compare at this load. Default: one at which the bursts overload the link.")
    private @Nullable Double load;

    @Option(
            names = {"-m", "--method"},
            paramLabel = "METHOD",
            description = "The method that solves the models' queues. Default: simulation.")
    private String method = Comparison.USUAL_METHOD;

    @Mixin
    private final TraceFlags trace;

    @Mixin
    private ReportOption report = new ReportOption();

    @Mixin
    private OutputOptions output = new OutputOptions();

    private final Catalog catalog;
    private final Terminal terminal;

    public FitCommand(Catalog catalog, Terminal terminal) {
        this.catalog = catalog;
        this.trace = new TraceFlags(
                catalog,
                Stream.concat(
                                Stream.<Parameter<?>>of(Fitter.BIN),
                                catalog.fitters().stream()
                                        .flatMap(fitter -> fitter.description().parameters().stream()))
                        .toList());
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        List<Installed<Fitter>> fitters = chosenFitters();
        if (count < 1 || count > MOST_COPIES) {
            throw new InvalidInputException("--count", "must be from 1 to " + MOST_COPIES + ", not " + count);
        }
        if (load != null && !(load >= 1e-6 && load < 1)) {
            throw new InvalidInputException("--load", "must be at least 1e-6 and below 1, not " + Numbers.format(load));
        }
        try (Destination results = output.open(List.of(trace.file()), terminal);
                Destination page = report.open(output, List.of(trace.file()), terminal)) {
            LoadedTrace measured = trace.read(terminal);
            VarianceTimeCurve variance = new VarianceTimeCurve(measured.trace());
            List<String> warnings = new ArrayList<>();
            Map<String, FittedModel> fits =
                    fit(fitters, Traffic.of(measured.trace()).with(variance), measured.options(), warnings);
            double capacity = capacity(variance, measured.options());
            Comparison comparison = new Comparison(catalog, measured, count, capacity, method, terminal);
            List<FitOutput.Model> fitted = new ArrayList<>();
            fits.forEach((name, model) -> {
                List<Detail.Group> entries = named(model.entries(), measured.name());
                fitted.add(new FitOutput.Model(name, model.method(), entries, comparison.queueOf(entries)));
            });
            FitOutput shown = new FitOutput(measured, count, comparison, fitted);
            Stationarity.warning(measured.trace()).ifPresent(warnings::add);
            switch (output.format()) {
                case TABLE -> results.writer().write(shown.text());
                case JSON -> shown.document().writeJson(results.writer(), warnings);
                case CSV ->
                    shown.document()
                            .writeCsv(
                                    results.writer(),
                                    List.of("model", "source", "metric", "level", "value", "low", "high", "interval"),
                                    terminal);
            }
            results.commit();
            report.write(page, () -> Pages.of(shown, warnings));
            warnings.forEach(warning -> terminal.warn("warning: " + warning));
        }
        return 0;
    }

    private List<Installed<Fitter>> chosenFitters() {
        List<String> installed = catalog.fitters().stream().map(Installed::name).toList();
        List<String> wanted = models.stream().map(Names::key).toList();
        for (String name : wanted) {
            if (!installed.contains(name)) {
                throw new InvalidInputException("--model", Names.unknown("model", name, installed));
            }
        }
        return catalog.fitters().stream()
                .filter(fitter -> wanted.isEmpty() || wanted.contains(fitter.name()))
                .toList();
    }

    /** Returns the models by name. A fitter that gives none adds a warning, unless all do: then there is no answer. */
    private Map<String, FittedModel> fit(
            List<Installed<Fitter>> fitters, Traffic traffic, Parameters options, List<String> warnings) {
        Map<String, FittedModel> fits = new LinkedHashMap<>();
        Map<String, String> reasons = new LinkedHashMap<>();
        for (Installed<Fitter> fitter : fitters) {
            try {
                fits.put(
                        fitter.name(),
                        Objects.requireNonNull(
                                fitter.service().fit(traffic, options, terminal), "it returned no model"));
            } catch (DeclinedException declined) {
                reasons.put(fitter.name(), declined.reason());
            } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError failure) {
                reasons.put(
                        fitter.name(),
                        "the fitter " + fitter.name() + " failed in " + fitter.bundle() + " " + fitter.version() + ": "
                                + failure);
            }
            terminal.checkCancelled();
        }
        if (fits.isEmpty()) {
            throw new DeclinedException(
                    fitters.isEmpty()
                            ? "no fitter is installed"
                            : reasons.values().stream().distinct().collect(Collectors.joining("; ")));
        }
        reasons.forEach((name, reason) -> warnings.add("The model " + name + " is left out: " + reason + "."));
        return fits;
    }

    /** By default the link is half a standard deviation above the mean, so that bursts queue often enough to measure. */
    private double capacity(VarianceTimeCurve variance, Parameters options) {
        double mean = variance.meanRate();
        double busy = 1 / (1 + 0.5 * Math.sqrt(BinnedRate.of(variance, options).variance() / count) / mean);
        double rounded = Math.min(0.98, new BigDecimal(busy, new MathContext(2)).doubleValue());
        return count * mean / Objects.requireNonNullElse(load, rounded);
    }

    /** Names the entries after the file, in a form that needs no quotes and that --set can address. */
    private List<Detail.Group> named(List<Detail.Group> entries, String file) {
        String stem = file.replaceFirst("\\..*", "")
                .replaceAll("[^\\p{L}\\p{N}]+", "-")
                .replaceAll("^[^\\p{L}]+|-$", "");
        List<Detail.Group> named = new ArrayList<>();
        for (Detail.Group entry : entries) {
            String name = (stem.isEmpty() || stem.equalsIgnoreCase("null") ? "trace" : stem)
                    + (entries.size() > 1 ? "-" + (named.size() + 1) : "");
            Map<String, Detail> fields = new LinkedHashMap<>(Map.of("name", new Detail.Text(name)));
            fields.putAll(entry.entries());
            Detail.Group group = new Detail.Group(fields);
            named.add(count == 1 ? group : group.with("count", count, Dimension.NUMBER));
        }
        return named;
    }
}
