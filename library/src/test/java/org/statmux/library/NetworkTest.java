package org.statmux.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.statmux.library.Fixtures.STATMUX;
import static org.statmux.library.Quantity.bytes;
import static org.statmux.library.Quantity.mbps;
import static org.statmux.library.Quantity.millis;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.Emission;

class NetworkTest {
    private static final Scenario BUILT = Scenario.builder()
            .link(
                    "access",
                    link -> link.capacity(mbps(10))
                            .buffer(millis(5))
                            .latency(millis(1))
                            .overhead(bytes(20)))
            .link(
                    "core",
                    link -> link.load(0.8)
                            .buffer(millis(5))
                            .queue("realtime", queue -> queue.sources("voice").buffer(millis(2)))
                            .queue("rest", queue -> queue.priority(2).weight(2)))
            .source(
                    "voice",
                    "constant",
                    voice -> voice.set("rate", mbps(2))
                            .packet(Law.uniform(bytes(100), bytes(300)))
                            .emit(Emission.POISSON)
                            .route("access", "core"))
            .source(
                    "data",
                    "constant",
                    data -> data.set("rate", mbps(14))
                            .imix()
                            .emit(Emission.POISSON)
                            .route("core"))
            .ask(question -> question.metrics(Metric.LOSS))
            .methods("saddlepoint")
            .build();

    @Test
    void theBuildersMeanWhatTheFileDoes() throws IOException {
        Scenario read = STATMUX.parse("""
                links:
                  - {name: access, capacity: 10 Mb/s, buffer: 5 ms, latency: 1 ms, overhead: 20 B}
                  - name: core
                    load: 0.8
                    buffer: 5 ms
                    queues: [{name: realtime, sources: [voice], buffer: 2 ms}, {name: rest, priority: 2, weight: 2}]
                sources:
                  - {name: voice, model: constant, rate: 2 Mb/s, packet: {distribution: uniform, min: 100 B, max: 300 B}, emit: poisson, route: [access, core]}
                  - {name: data, model: constant, rate: 14 Mb/s, packet: imix, emit: poisson, route: core}
                metrics: loss
                methods: saddlepoint
                """);
        assertThat(STATMUX.run(BUILT).answer().network().links())
                .isEqualTo(STATMUX.run(read).answer().network().links());
        Axis axis = Axis.parse("links.core.queues.rest.buffer=3 ms,6 ms");
        assertThat(Fixtures.csv(STATMUX.sweep(BUILT, axis))).isEqualTo(Fixtures.csv(STATMUX.sweep(read, axis)));
    }

    @Test
    void resultsAreReadByLinkAndClass() {
        Result result = STATMUX.size(
                        BUILT,
                        Goal.buffer("core", "rest"),
                        Target.on(Metric.LOSS).ofClass("data").atMost(1e-4),
                        Target.on(Metric.LOSS).onLink("core").atMost(1e-2))
                .answer();
        assertThat(result.value(Point.of(Metric.LOSS).ofClass("data")).value()).isCloseTo(1e-4, withinPercentage(1));
        assertThat(result.network().links().get(1).queues().get(1).buffer())
                .isEqualTo(result.found().orElseThrow().in("B"));
        assertThat(result.checks()).extracting(Check::binds).containsExactly(true, false);
        assertThat(result.load("access")).isCloseTo(0.22, within(1e-12));
        assertThat(result.links()).containsOnlyKeys("access", "core");
    }

    /** Cobham's formula: with loads of 0.2 and 0.5 and sending times of 0.2 and 1 ms, the work in service is 0.27 ms on average. */
    @Test
    void poissonPacketsUnderPrioritiesAreExact() {
        Scenario scenario = Scenario.builder()
                .link(link -> link.capacity(mbps(8))
                        .latency(millis(3))
                        .queue("first", queue -> queue.sources("voice"))
                        .queue("rest", queue -> queue.priority(2)))
                .source(
                        "voice",
                        "constant",
                        voice -> voice.set("rate", mbps(1.6)).packet(bytes(200)).emit(Emission.POISSON))
                .source(
                        "data",
                        "constant",
                        data -> data.set("rate", mbps(4)).packet(bytes(1000)).emit(Emission.POISSON))
                .build();
        Result result = STATMUX.run(scenario).answer();
        assertThat(result.isConfirmed()).isTrue();
        assertThat(result.value(Point.of(Metric.MEAN_DELAY).ofClass("data")).value())
                .isCloseTo(0.27e-3 / (0.8 * 0.3) + 1e-3 + 3e-3, withinPercentage(1e-6));
    }

    /** The least delay of a cell is its own sending time of 1 ms and the latency, whichever method counts it. */
    @ParameterizedTest
    @ValueSource(strings = {"bmmpp", "saddlepoint", "simulation:precision=0.3"})
    void theJitterOfCellsLeavesOutTheirSendingTime(String method) {
        Scenario cells = STATMUX.parse(
                "link: {capacity: 1000, buffer: 10, latency: 5 ms}\nsources: [{model: poisson, rate: 700}]",
                "metrics=[jitter, delay-quantile]",
                "quantiles=0.999",
                "methods=" + method);
        List<Value> values = STATMUX.run(cells).answer().values();
        assertThat(values.get(1).value() - values.get(0).value()).isCloseTo(6e-3, within(1e-12));
    }

    @Test
    void namedAndUnnamedLinksDoNotMix() {
        assertThatThrownBy(() -> BUILT.toBuilder().link(link -> link.load(0.5))).isInstanceOf(ScenarioException.class);
        assertThatThrownBy(() -> Fixtures.TRUNK.toBuilder().link("core", link -> link.load(0.5)))
                .isInstanceOf(ScenarioException.class);
    }
}
