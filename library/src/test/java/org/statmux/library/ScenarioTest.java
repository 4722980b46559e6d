package org.statmux.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.statmux.library.Fixtures.EXAMPLES;
import static org.statmux.library.Fixtures.RARE_LOSS;
import static org.statmux.library.Fixtures.SINGLE;
import static org.statmux.library.Fixtures.STATMUX;
import static org.statmux.library.Fixtures.TRUNK;
import static org.statmux.library.Fixtures.csv;
import static org.statmux.library.Quantity.bytes;
import static org.statmux.library.Quantity.cells;
import static org.statmux.library.Quantity.kbps;
import static org.statmux.library.Quantity.mbps;
import static org.statmux.library.Quantity.millis;
import static org.statmux.library.Quantity.seconds;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.traffic.Emission;

class ScenarioTest {
    @Test
    void codeAndTextDescribeTheSameScenario() throws IOException {
        Scenario read = STATMUX.parse("""
                link: {load: 0.7, buffer: 12, cell: 48 B, overhead: 5 B, service: {distribution: erlang, stages: 2}}
                sources:
                  - {name: talk, model: on-off, count: 2, peak: 1 kb/s, emit: poisson, off-period: 2,
                     on-period: {distribution: hyperexponential, mean: 500 ms, scv: 3}}
                  - {name: data, model: markov, generator: [[-1, 1], [2, -2]], rates: [0, 2],
                     batch: {distribution: table, values: [1, 2], probabilities: [0.25, 0.75]}}
                methods: [bmmpp]
                levels: [2, 1 s]
                """);
        Scenario built = Scenario.builder()
                .link(link -> link.load(0.7)
                        .buffer(cells(12))
                        .cell(bytes(48))
                        .overhead(bytes(5))
                        .service(Law.erlang(2)))
                .source(
                        "talk",
                        "on-off",
                        talk -> talk.count(2)
                                .emit(Emission.POISSON)
                                .set("peak", kbps(1))
                                .set("off-period", 2)
                                .set("on-period", Law.hyperexponential(3).withMean(millis(500))))
                .source(
                        "data",
                        "markov",
                        data -> data.set("generator", List.of(List.of(-1, 1), List.of(2, -2)))
                                .set("rates", List.of(0, 2))
                                .set("batch", Law.table(List.of(cells(1), cells(2)), List.of(0.25, 0.75))))
                .methods("bmmpp")
                .ask(question -> question.levels(cells(2), seconds(1)))
                .build();

        assertThat(csv(STATMUX.sweep(built))).contains(",loss,").isEqualTo(csv(STATMUX.sweep(read)));
    }

    /** Reference: a source that is on at time 0 is on at t with the probability 1/4 + 3/4 exp(-4t / 3). */
    @Test
    void aTransientStartsFromItsInitialState() {
        Scenario surge = SINGLE.toBuilder()
                .ask(question -> question.metrics(Metric.OVERLOAD)
                        .times(seconds(1.5))
                        .initialQueue(cells(1))
                        .initiallyActive("One", 1))
                .build();

        assertThat(STATMUX.run(surge)
                        .answer()
                        .value(Point.of(Metric.OVERLOAD).atTime(1.5))
                        .value())
                .isCloseTo(0.25 + 0.75 * Math.exp(-2), withinPercentage(1e-5));
    }

    /** Reference: 1,000 B in each second, on a link of 2,000 B/s, keep it busy half the time. */
    @Test
    void aTraceIsASource(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("ticks.csv"),
                IntStream.range(0, 2000).mapToObj(second -> second + ",1000\n").collect(Collectors.joining()));
        Scenario replay = Scenario.builder()
                .link(link -> link.capacity(kbps(16)))
                .source("ticks", "trace", ticks -> ticks.set("file", file).set("size-unit", bytes(1)))
                .ask(question -> question.metrics(Metric.OVERFLOW).levels(bytes(0)))
                .build();

        assertThat(STATMUX.run(replay).answer().value(Metric.OVERFLOW, bytes(0)).value())
                .isCloseTo(0.5, within(1e-3));
    }

    @Test
    void aChangedCopyLeavesTheOriginal() {
        Scenario read = STATMUX.read(EXAMPLES.resolve("voice-trunk.yaml"), "sources.voice.count=30");
        Scenario more =
                read.toBuilder().changeSource("Voice", voice -> voice.count(48)).build();

        assertThat(STATMUX.run(more).answer().load()).isCloseTo(2 * 352 / 1002.0, within(1e-12));
        assertThat(STATMUX.run(read).answer().load()).isCloseTo(1.25 * 352 / 1002, within(1e-12));
    }

    @Test
    void badInputInCodeNamesTheKeyAndTheCause() {
        refused(voice(source -> source.set("peek", 1)), "sources.voice: unknown key 'peek'; did you mean 'peak'?");
        refused(voice(source -> source.set("peak", millis(1))), "sources.voice.peak: needs a rate");
        refused(
                voice(source -> source.set("peak", "fast")),
                "sources.voice.peak: needs a single Quantity, not the text 'fast'");
        refused(voice(source -> source.count(-1)), "sources.voice.count: must be 0 or more, not -1");
        refused(voice(source -> source.set("on-period", Law.erlang(2))), "sources.voice.on-period: needs 'mean'");
        refused(
                voice(source -> source.set("on-period", Law.pareto(1).withMean(seconds(1)))),
                "on-period.shape: must be above 1");
        refused(TRUNK.toBuilder().source("more", "on-of", source -> {}), "sources.more.model: unknown model 'on-of'");
        refused(
                TRUNK.toBuilder().source("voice", "constant", source -> source.set("rate", 1)),
                "another source is called 'voice'");
        refused(
                TRUNK.toBuilder().source("log", "trace", source -> source.set("file", Path.of("absent.csv"))),
                "there is no file 'absent.csv'");
        refused(TRUNK.toBuilder().link(link -> link.load(0)), "link.load: must be above 0");
        refused(
                TRUNK.toBuilder().link(link -> link.service(Law.exponential().withMean(seconds(1)))),
                "give only the shape");
        refused(TRUNK.toBuilder().methods("fluid/spectrl"), "did you mean 'fluid/spectral'?");
        refused(
                TRUNK.toBuilder().ask(question -> question.quantiles(99)),
                "quantiles: a quantile lies between 0 and 1");
        refused(Scenario.builder(), "sources: is an empty list");
    }

    @Test
    void badInputInTextAlsoNamesItsLine() {
        Scenario negative = STATMUX.parse("link: {capacity: 1}\nsources: [{model: constant, rate: -1}]");

        assertThatExceptionOfType(ScenarioException.class)
                .isThrownBy(() -> STATMUX.run(negative))
                .satisfies(error -> {
                    assertThat(error.key()).isEqualTo("sources.constant.rate");
                    assertThat(error.line()).hasValue(2);
                });
        assertThatExceptionOfType(ScenarioException.class)
                .isThrownBy(() -> STATMUX.read(Path.of("absent.yaml")))
                .withMessage("absent.yaml: cannot be read: no such file or folder");
    }

    @Test
    void quantitiesAndTargetsRefuseWhatMakesNoSense() {
        assertThat(Quantity.parse("1.536 Mb/s")).isEqualTo(mbps(1.536));
        assertThat(mbps(1.536).in("kB/s")).isEqualTo(192);
        assertThatThrownBy(() -> mbps(1).in("ms")).hasMessage("'1 Mb/s' cannot be given in 'ms'");
        assertThatThrownBy(() -> Quantity.of(1, "mb"))
                .isInstanceOf(ScenarioException.class)
                .hasMessageContaining("ambiguous");
        assertThatThrownBy(() -> millis(Double.NaN)).hasMessageContaining("'NaN ms' is not a number");
        assertThatThrownBy(() -> Target.on(Metric.OVERFLOW).atQuantile(0.9))
                .hasMessageContaining("overflow has no quantile");
        assertThatThrownBy(() -> Target.on(Metric.OVERFLOW).atMost(0.1)).hasMessageContaining("needs a level");
        assertThatThrownBy(() -> STATMUX.size(TRUNK, Goal.count("vioce"), RARE_LOSS))
                .hasMessageContaining("did you mean 'voice'?");
    }

    private static Scenario.Builder voice(Consumer<SourceBuilder> change) {
        return TRUNK.toBuilder().changeSource("voice", change);
    }

    private static void refused(Scenario.Builder scenario, String message) {
        assertThatExceptionOfType(ScenarioException.class)
                .isThrownBy(() -> STATMUX.run(scenario.build()))
                .withMessageContaining(message);
    }
}
