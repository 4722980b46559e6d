package org.statmux.cli.generate;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.queue.Dimension;
import org.statmux.cli.Destination;
import org.statmux.cli.Terminal;
import org.statmux.formats.input.Inputs;
import org.statmux.formats.input.ScenarioText;
import org.statmux.formats.text.Quantities;
import org.statmux.numerics.trace.Generator;
import org.statmux.numerics.trace.RecordSink;
import org.statmux.runner.catalog.Catalogs;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.units.Units;
import org.statmux.runner.words.Names;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "generate",
        description = "Write a synthetic trace of a scenario's sources, as CSV or pcap.",
        footer = {
            "%nExamples:",
            "  statmux generate examples/voice-trunk.yaml --duration 10s -o voice.pcap",
            "  statmux generate examples/voice-trunk.yaml --records 1000000 --seed 7 -o voice.csv.gz"
        })
public final class GenerateCommand implements Callable<Integer> {
    private enum Kind {
        CSV,
        PCAP
    }

    private static final long USUAL_RECORDS = 100_000;
    private static final double USUAL_BYTES = 1500;

    @CommandLine.Parameters(paramLabel = "SCENARIO", description = "A YAML or JSON file; - reads standard input.")
    private Path file = Path.of("-");

    @Option(names = "--duration", paramLabel = "TIME", description = "Stop after this time, such as 60s.")
    private @Nullable String duration;

    @Option(
            names = "--records",
            paramLabel = "N",
            description = "Stop after so many records. Default without --duration: 100000.")
    private @Nullable Long records;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same trace. Default: 1.")
    private long seed = 1;

    @Option(
            names = "--packet-size",
            paramLabel = "SIZE",
            description =
                    "The packets of sources that have a rate. Default: the source's packet, else one cell, or 1500 B without cells.")
    private @Nullable String packetSize;

    @Option(
            names = "--set",
            paramLabel = "PATH=VALUE",
            description = "Change the scenario, as in sources.voice.count=1. Repeatable.")
    private List<String> overrides = new ArrayList<>();

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "csv or pcap. Default: by the ending of --output, else csv.")
    private @Nullable Kind format;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write to this file instead of standard output; gzipped if it ends in .gz.")
    private @Nullable Path output;

    private final Catalogs catalogs;
    private final Terminal terminal;

    public GenerateCommand(Catalogs catalogs, Terminal terminal) {
        this.catalogs = catalogs;
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Inputs.Loaded loaded = Inputs.scenario(catalogs.current(), ScenarioText.read(file), overrides);
        List<Path> inputs =
                Stream.concat(Stream.of(file), loaded.files().stream()).toList();
        Scenario scenario = loaded.scenario();
        Units units = scenario.units();
        double end =
                duration == null ? Double.POSITIVE_INFINITY : positive("--duration", duration, Dimension.TIME, units);
        long most = Objects.requireNonNullElse(records, duration == null ? USUAL_RECORDS : Long.MAX_VALUE);
        if (most < 1) {
            throw new InvalidInputException("--records", "must be 1 or more, not " + most);
        }
        double packet = packetSize != null
                ? positive("--packet-size", packetSize, Dimension.WORK, units)
                : units.work().isCell() ? 1 : USUAL_BYTES;
        String name = String.valueOf(output).toLowerCase(Locale.ROOT);
        boolean isPcap = format == null ? name.matches(".*\\.p?cap(ng)?(\\.gz)?") : format == Kind.PCAP;
        if (isPcap && units.work().bytes().isEmpty()) {
            throw new InvalidInputException(
                    "link.cell", "is needed to write cells as packets; give one, as in --set 'link.cell=200 B'");
        }
        Map<String, Distribution> stated = new HashMap<>();
        if (packetSize == null) {
            scenario.sources().forEach(source -> source.packet().ifPresent(size -> stated.put(source.name(), size)));
        }
        Generator generator = new Generator(scenario.mix(), packet, stated);
        generator.notes().forEach(terminal::warn);
        try (Destination destination = Destination.open("--output", output, inputs, terminal)) {
            OutputStream target =
                    name.endsWith(".gz") ? new GZIPOutputStream(destination.stream(), 1 << 16) : destination.stream();
            OutputStream out = new BufferedOutputStream(target, 1 << 16);
            RecordSink sink = isPcap ? pcap(out, units.work(), packet) : new CsvSink(out, scenario.mix(), units.work());
            generator.generate(seed, end, most, sink, terminal);
            out.flush();
            if (target instanceof GZIPOutputStream packed) {
                packed.finish();
            }
            destination.commit();
        }
        terminal.checkCancelled();
        return 0;
    }

    /** A batch of cells is a packet for each; a batch of bytes stays whole unless a packet size is given. */
    private RecordSink pcap(OutputStream out, WorkUnit unit, double packet) throws IOException {
        double bytes = unit.bytes().orElseThrow();
        return new PcapSink(out, bytes, unit.isCell() || packetSize != null ? packet * bytes : PcapSink.LONGEST_FRAME);
    }

    private static double positive(String option, String typed, Dimension dimension, Units units) {
        double value;
        try {
            value = units.convert(Quantities.parse(typed), dimension);
        } catch (IllegalArgumentException wrong) {
            throw new InvalidInputException(option, String.valueOf(wrong.getMessage()));
        }
        if (value <= 0) {
            throw new InvalidInputException(option, "must be above 0, not " + Names.quote(typed));
        }
        return value;
    }
}
