package org.statmux.cli.traces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.statmux.api.Description;
import org.statmux.api.Progress;
import org.statmux.api.QueueSolver;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.trace.FittedModel;
import org.statmux.api.trace.Fitter;
import org.statmux.api.trace.Trace;
import org.statmux.api.traffic.Traffic;
import org.statmux.cli.Terminal;
import org.statmux.cli.generate.GenerateCommand;
import org.statmux.formats.input.Inputs;
import org.statmux.formats.input.ScenarioText;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.scenario.Scenario;
import org.statmux.simulation.PathsProcess;
import org.statmux.simulation.SimulationSolver;
import org.statmux.sources.BmapSource;
import org.statmux.sources.ConstantSource;
import org.statmux.sources.GaussianSource;
import org.statmux.sources.MarkovRenewalSource;
import org.statmux.sources.MarkovSource;
import org.statmux.sources.OnOffSource;
import org.statmux.sources.PoissonSource;
import org.statmux.sources.VideoSource;
import org.statmux.traces.TraceSource;
import org.statmux.traces.capture.PcapFormat;
import org.statmux.traces.fit.StandardFitter;
import org.statmux.traces.text.TextFormat;
import picocli.CommandLine;

class CommandsTest {
    /** Makes a command. */
    private interface Subcommand {
        Callable<Integer> create(Terminal terminal);
    }

    static final Catalog CATALOG = catalog();
    private static final Subcommand INSPECT = terminal -> new InspectCommand(CATALOG, terminal);
    private static final Subcommand FIT = terminal -> new FitCommand(CATALOG, terminal);
    private static final Subcommand GENERATE = terminal -> new GenerateCommand(() -> CATALOG, terminal);

    @TempDir
    Path folder;

    @Test
    void theSameSeedGivesTheSameRecordsInEitherFormat() throws Exception {
        String scenario = write("s.yaml", """
                sources:
                  - {name: "a, \\"b\\"", model: constant, rate: 12 kb/s}
                  - {name: c, model: poisson, count: 3, rate: 2, batch: 70 B}
                """);
        String csv = run(GENERATE, scenario, "--duration", "100 s");
        assertThat(csv).startsWith("time,bytes,source\n").isEqualTo(run(GENERATE, scenario, "--duration", "100 s"));
        assertThat(csv).isNotEqualTo(run(GENERATE, scenario, "--duration", "100 s", "--seed", "2"));
        assertThat(csv.lines().filter(row -> row.endsWith(",1500,\"a, \"\"b\"\"\"")))
                .hasSize(100);
        assertThat(csv.lines().filter(row -> row.endsWith(",70,c")).count()).isBetween(525L, 675L);

        Path capture = folder.resolve("t.pcap.gz");
        run(GENERATE, scenario, "--duration", "100 s", "-o", capture.toString());
        Trace packets = read(Files.readAllBytes(capture));
        Trace rows = read(csv.getBytes(StandardCharsets.UTF_8));
        assertThat(times(packets)).containsExactly(times(rows), within(1e-12));
        assertThat(works(packets)).isEqualTo(works(rows));
    }

    @Test
    void aBatchOfCellsIsAPacketForEachWithAValidHeader() throws Exception {
        String scenario = write("s.yaml", "{link: {cell: 100 B}, sources: [{model: poisson, rate: 1, batch: 3}]}");
        Path capture = folder.resolve("t.pcap");
        run(GENERATE, scenario, "--records", "2", "-o", capture.toString());
        byte[] bytes = Files.readAllBytes(capture);
        assertThat(works(read(bytes))).hasSize(6).containsOnly(100);
        int sum = IntStream.range(0, 10)
                .map(word -> ByteBuffer.wrap(bytes).getChar(24 + 16 + 14 + 2 * word))
                .sum();
        assertThat((sum & 0xffff) + (sum >> 16)).isEqualTo(0xffff);
    }

    @Test
    void tsharkReadsAGeneratedCapture() throws Exception {
        assumeTrue(
                Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                        .anyMatch(directory -> Files.isExecutable(Path.of(directory, "tshark"))),
                "tshark is not installed");
        String scenario = write("s.yaml", "sources: [{model: constant, rate: 48 kb/s}]");
        String capture = folder.resolve("t.pcap").toString();
        run(GENERATE, scenario, "--records", "3", "-o", capture);
        List<String> command =
                new ArrayList<>(List.of("tshark", "-n", "-r", capture, "-o", "ip.check_checksum:TRUE", "-T", "fields"));
        Stream.of("frame.time_relative", "frame.len", "ip.src", "udp.dstport", "ip.checksum.status")
                .forEach(field -> command.addAll(List.of("-e", field)));
        Process tshark = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String rows = new String(tshark.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(tshark.waitFor()).isZero();
        // A checksum's status is 1 if it is good.
        assertThat(rows.lines())
                .containsExactly(
                        "0.000000000\t1500\t198.18.0.1\t50001\t1",
                        "0.250000000\t1500\t198.18.0.1\t50001\t1",
                        "0.500000000\t1500\t198.18.0.1\t50001\t1");
    }

    @Test
    void inspectGivesTheFactsInEveryFormat() throws Exception {
        String trace = write("a&b.txt", "10 80\n12 160\n11 240\n");
        Path page = folder.resolve("page.html");
        assertThat(run(
                        INSPECT,
                        trace,
                        "--time-column",
                        "1",
                        "--size-unit",
                        "b",
                        "--format",
                        "csv",
                        "--report",
                        page.toString()))
                .contains("records,,,3,\n", "total,,,60,byte\n", "duration,,,2,s\n", "mean-rate,,,20,byte/s\n");
        assertThat(Files.readString(page)).contains("a&amp;b.txt", "Peak rate by time scale");
        assertThat(run(INSPECT, trace, "--time-column", "1", "--format", "json").replaceAll("\\s", ""))
                .contains("{\"metric\":\"total\",\"value\":480}");
        assertThatThrownBy(() -> run(INSPECT, trace, "--time-unit", "kB", "--time-column", "1"))
                .hasMessageStartingWith("--time-unit");
    }

    @Test
    void fitPrintsEntriesThatRunAndTellsAGoodFitFromAPoorOne() throws Exception {
        String scenario = write("s.yaml", "sources: [{model: on-off, peak: 100, on-period: 0.2, off-period: 1.8}]");
        String trace = folder.resolve("2 calls.csv").toString();
        run(GENERATE, scenario, "--records", "50000", "-o", trace);
        String text = run(FIT, trace, "--load", "0.4");
        assertThat(text)
                .contains("{name: calls, model: on-off, peak: 100 cells/s")
                .doesNotContain("not compared");
        assertThat(text.lines()).anyMatch(row -> row.matches("  on-off .* close"));
        // Bins of a minute average every burst away.
        assertThat(run(FIT, trace, "--load", "0.4", "--model", "video", "--bin", "1 min"))
                .contains("POOR");
    }

    @Test
    void fitIsRepeatableAndGivesABoundForWhatItNeverSaw() throws Exception {
        String scenario = write("s.yaml", "sources: [{model: on-off, peak: 100, on-period: 0.2, off-period: 1.8}]");
        String trace = folder.resolve("t.csv").toString();
        run(GENERATE, scenario, "--records", "5000", "-o", trace);
        String[] arguments = {trace, "--model", "on-off", "--count", "3", "--load", "0.3", "--format", "csv"};
        assertThat(run(FIT, arguments))
                .startsWith("model,source,metric,level,value,low,high,interval,unit\n")
                .contains(",confidence,")
                .isEqualTo(run(FIT, arguments));
        assertThat(run(blindFit(1e-4), trace, "--model", "on-off", "-m", "blind"))
                .containsPattern("on-off .* < 1e-4 +POOR: over ");
        assertThat(run(blindFit(1), trace, "--model", "on-off", "-m", "blind"))
                .containsPattern("on-off .* < 1 +not compared");
    }

    @Test
    void anAddedFitterTakesItsOptionAndOneThatFailsCostsOnlyItsOwnModel() throws Exception {
        Parameter<Double> batch = Parameter.number("batch-size", "100% of a batch");
        Catalog catalog = catalog(
                new Toy(
                        Description.of("memoryless", "").withParameters(batch),
                        (trace, options) -> Detail.group()
                                .with("model", "poisson")
                                .with("rate", trace.meanRate() / options.get(batch), Dimension.FREQUENCY)
                                .with("batch", options.get(batch), Dimension.WORK)),
                new Toy(
                        Description.of("absent", ""),
                        (trace, options) -> Detail.group().with("model", "a: b")),
                new Toy(Description.of("broken", ""), (trace, options) -> {
                    throw new ArithmeticException("no root");
                }),
                new Toy(
                        Description.of("greedy", "").withParameters(Parameter.text("output", "")),
                        (trace, options) -> Detail.group()));
        assertThat(catalog.warnings()).singleElement().asString().contains("'output' is reserved");
        // A record of 4 cells in each second is 4 cells/s; 40 are too few for the standard fitters.
        String trace =
                write("t.csv", IntStream.range(0, 40).mapToObj(i -> i + ",4\n").collect(Collectors.joining()));
        Subcommand fit = terminal -> new FitCommand(catalog, terminal);
        assertThat(run(fit, trace, "--batch-size", "2", "--load", "0.5", "--format", "json"))
                .contains("{name: t, model: poisson, rate: 2 /s, batch: 2 cells}", "\"method\": \"paths/simulation")
                .contains("model: \\\"a: b\\\"", "unknown model 'a: b'")
                .contains("The model video is left out: the trace has 40 records")
                .containsPattern("the fitter broken failed in .*no root");
        assertThatThrownBy(() -> run(fit, trace, "--model", "broken"))
                .isInstanceOf(DeclinedException.class)
                .hasMessageContaining("the fitter broken failed");
    }

    private record Toy(Description description, BiFunction<Traffic, Parameters, Detail.Group> entry) implements Fitter {
        @Override
        public FittedModel fit(Traffic trace, Parameters options, Progress progress) {
            return new FittedModel(List.of(entry.apply(trace, options)), "By a test.");
        }
    }

    /** Returns {@code fit} with a solver that knows only this bound on overflow. */
    private static Subcommand blindFit(double bound) {
        QueueSolver<Object> blind = new QueueSolver<>() {
            @Override
            public Description description() {
                return Description.of("blind", "sees nothing").withMetrics(Metric.OVERFLOW);
            }

            @Override
            public Class<Object> accepts() {
                return Object.class;
            }

            @Override
            public Answer solve(Object arrivals, Link link, Question question, Parameters options, Progress progress) {
                Answer.Builder answer = Answer.builder(Quality.ESTIMATE);
                question.points().forEach(point -> answer.add(point.isAtMost(bound)));
                return answer.build();
            }
        };
        return terminal -> new FitCommand(catalog(blind), terminal);
    }

    @Test
    void noCommandReplacesATraceOrWritesTwoThingsToOneFile() throws IOException {
        String trace = write("t.csv", "time,size\n0,1\n1,2\n");
        String scenario = write("s.yaml", "sources: [{model: trace, file: t.csv}]");
        String page = folder.resolve("page").toString();
        assertThatThrownBy(() -> run(GENERATE, scenario, "-o", trace)).hasMessageContaining("would overwrite");
        assertThatThrownBy(() -> run(INSPECT, trace, "-o", page, "--report", page))
                .hasMessageContaining("also where the results go");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("t.csv", "s.yaml");
    }

    /** Scripts depend on these, so none may be renamed or removed. */
    @Test
    void theFlagsAndFieldsAreThoseReleased() throws Exception {
        String ofTraces =
                "--time-column --size-column --time-unit --size-unit --gap-column --frame-rate --interval --separator"
                        + " --decimal --date-order --file-format --bin --report --format -o --output";
        assertThat(flags(INSPECT)).containsExactlyInAnyOrder(ofTraces.split(" ", -1));
        assertThat(flags(FIT))
                .containsExactlyInAnyOrder((ofTraces + " --model --count --load -m --method").split(" ", -1));
        assertThat(flags(GENERATE))
                .containsExactlyInAnyOrder(
                        "--duration --records --seed --packet-size --set --format -o --output".split(" ", -1));
        String trace = "../../examples/bursty-data.csv";
        String inspected = run(INSPECT, trace, "--format", "json");
        assertThat(found("\"([a-z-]+)\":", inspected))
                .isEqualTo("format name units work time values metric value window lag notes warnings");
        assertThat(found("\"metric\": \"(.+)\"", inspected))
                .isEqualTo(
                        "records total duration mean-rate record-rate mean-size largest-size hurst peak-rate peak-to-mean std-dev variation autocorrelation");
        assertThat(run(INSPECT, trace, "--format", "csv")).startsWith("metric,window,lag,value,unit\n");
        assertThat(found("\"([a-z-]+)\":", run(FIT, trace, "--model", "video", "--format", "json")))
                .isEqualTo(
                        "format name units work time values model metric value level source low high interval comparison capacity count"
                                + " models fitted sources mean std-dev decay steps yaml method verdict notes warnings");
    }

    private static Stream<String> flags(Subcommand subcommand) {
        return new CommandLine(subcommand.create(new Terminal(System.out, System.err, () -> false)))
                .getCommandSpec().options().stream().flatMap(option -> Stream.of(option.names()));
    }

    private static String found(String pattern, String text) {
        return String.join(
                " ",
                Pattern.compile(pattern)
                        .matcher(text)
                        .results()
                        .map(match -> match.group(1))
                        .distinct()
                        .toList());
    }

    @Test
    void aTraceStandsInForAScenarioButAScenarioStaysOne() throws IOException {
        assertThat(TraceAsScenario.adapt(
                        Path.of(write("plan.txt", "# A plan\nsources:\n  - {model: constant, rate: 1}\n")), CATALOG))
                .isEmpty();
        ScenarioText text = TraceAsScenario.adapt(Path.of(write("a, #'b'.csv", "time,bytes\n0,100\n1,300\n")), CATALOG)
                .orElseThrow();
        Scenario scenario =
                Inputs.scenario(CATALOG, text, List.of("sources.trace.count=2")).scenario();
        assertThat(scenario.units().work()).isEqualTo(WorkUnit.BYTE);
        assertThat(scenario.mix().meanRate()).isEqualTo(400);
    }

    /** Returns the standard sources, formats and fitters, the simulation, and these services. */
    static Catalog catalog(Object... more) {
        Stream<Object> standard = Stream.of(
                new BmapSource(),
                new MarkovRenewalSource(),
                new TraceSource(),
                new ConstantSource(),
                new GaussianSource(),
                new MarkovSource(),
                new OnOffSource(),
                new PoissonSource(),
                new VideoSource(),
                new TextFormat(),
                new PcapFormat(),
                new StandardFitter.Descriptor(),
                new StandardFitter.Video(),
                new StandardFitter.OnOff(),
                new StandardFitter.Mmpp(),
                new StandardFitter.Scales(),
                new PathsProcess(),
                new SimulationSolver());
        return Catalog.of(Stream.concat(standard, Stream.of(more)).toArray());
    }

    private static Trace read(byte[] bytes) {
        return CATALOG.traceReader()
                .read(new ByteArrayInputStream(bytes), Parameters.NONE)
                .trace();
    }

    private static double[] times(Trace trace) {
        return IntStream.range(0, trace.records()).mapToDouble(trace::time).toArray();
    }

    private static double[] works(Trace trace) {
        return IntStream.range(0, trace.records()).mapToDouble(trace::work).toArray();
    }

    private String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private static String run(Subcommand subcommand, String... arguments) throws Exception {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        PrintStream errors = new PrintStream(new ByteArrayOutputStream(), true, StandardCharsets.UTF_8);
        Callable<Integer> command = subcommand.create(
                new Terminal(new PrintStream(out, true, StandardCharsets.UTF_8), errors, () -> false));
        new CommandLine(command).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(arguments);
        assertThat(command.call()).isZero();
        return out.toString(StandardCharsets.UTF_8);
    }
}
