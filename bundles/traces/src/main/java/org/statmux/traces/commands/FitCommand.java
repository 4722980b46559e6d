package org.statmux.traces.commands;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.api.traffic.RateMoments;
import org.statmux.cli.Destination;
import org.statmux.cli.OutputOptions;
import org.statmux.cli.ReportOption;
import org.statmux.cli.Terminal;
import org.statmux.report.Html;
import org.statmux.runner.catalog.Catalogs;
import org.statmux.runner.words.Names;
import org.statmux.runner.words.Numbers;
import org.statmux.traces.fit.Fits;
import org.statmux.traces.fit.FittedModel;
import org.statmux.traces.measure.Drift;
import org.statmux.traces.measure.MeasuredVariance;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "fit",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Fit source models to a trace, and compare their queues with its replay.",
        footer = {
            "%nExamples:",
            "  statmux fit capture.pcapng",
            "  statmux fit frames.txt --frame-rate 25 --size-unit b --model video --count 20 --load 0.9"
        })
final class FitCommand implements Callable<Integer> {
    private static final int MOST_COPIES = 10_000;

    @Option(
            names = "--model",
            paramLabel = "MODEL",
            split = ",",
            description = "descriptor, video, on-off, mmpp or scales. Repeatable. Default: all.")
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
    private TraceFlags trace = new TraceFlags();

    @Mixin
    private ReportOption report = new ReportOption();

    @Mixin
    private OutputOptions output = new OutputOptions();

    private final Catalogs catalogs;
    private final Terminal terminal;

    FitCommand(Catalogs catalogs, Terminal terminal) {
        this.catalogs = catalogs;
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Map<String, Function<Fits, FittedModel>> chosen = chosenModels();
        if (count < 1 || count > MOST_COPIES) {
            throw new InvalidInputException("--count", "must be from 1 to " + MOST_COPIES + ", not " + count);
        }
        if (load != null && !(load >= 1e-6 && load < 1)) {
            throw new InvalidInputException("--load", "must be at least 1e-6 and below 1, not " + Numbers.format(load));
        }
        try (Destination results = output.open(List.of(trace.file()), terminal);
                Destination page = report.open(output, List.of(trace.file()), terminal)) {
            Measured measured = trace.read(terminal);
            Fits fits = new Fits(new MeasuredVariance(measured.trace()), measured.bin());
            Comparison comparison = new Comparison(catalogs.current(), measured, count, capacity(fits), terminal);
            List<FitOutput.Model> fitted = new ArrayList<>();
            chosen.forEach((name, fit) -> {
                FittedModel model = fit.apply(fits);
                List<Detail.Group> entries = named(model.entries(), measured.name());
                Comparison.Row queue = comparison.queueOf(Yaml.entries(entries, measured.units()), method);
                fitted.add(new FitOutput.Model(name, model.method(), entries, queue));
            });
            FitOutput shown = new FitOutput(measured, count, comparison, fitted);
            Optional<String> drift = Drift.warning(measured.trace());
            switch (output.format()) {
                case TABLE -> results.writer().write(shown.text());
                case JSON ->
                    shown.document().writeJson(results.writer(), drift.stream().toList());
                case CSV ->
                    shown.document()
                            .writeCsv(
                                    results.writer(),
                                    List.of("model", "source", "metric", "level", "value", "low", "high", "interval"),
                                    terminal);
            }
            results.commit();
            report.write(page, () -> Html.document(Pages.of(shown, drift)));
            drift.ifPresent(warning -> terminal.warn("warning: " + warning));
        }
        return 0;
    }

    private Map<String, Function<Fits, FittedModel>> chosenModels() {
        Map<String, Function<Fits, FittedModel>> all = new LinkedHashMap<>();
        all.put("descriptor", Fits::descriptor);
        all.put("video", Fits::video);
        all.put("on-off", Fits::onOff);
        all.put("mmpp", Fits::mmpp);
        all.put("scales", Fits::scales);
        List<String> wanted = models.stream().map(Names::key).toList();
        for (String name : wanted) {
            if (!all.containsKey(name)) {
                throw new InvalidInputException("--model", Names.unknown("model", name, all.keySet()));
            }
        }
        all.keySet().removeIf(name -> !wanted.isEmpty() && !wanted.contains(name));
        return all;
    }

    /** By default the link is half a standard deviation above the mean, so that bursts queue often enough to measure. */
    private double capacity(Fits fits) {
        RateMoments one = fits.descriptor().moments();
        double busy = 1 / (1 + 0.5 * Math.sqrt(one.variance() / count) / one.meanRate());
        double rounded = Math.min(0.98, new BigDecimal(busy, new MathContext(2)).doubleValue());
        return count * one.meanRate() / Objects.requireNonNullElse(load, rounded);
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
