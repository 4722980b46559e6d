package org.statmux.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.statmux.library.Fixtures.SINGLE;
import static org.statmux.library.Fixtures.STATMUX;
import static org.statmux.library.Fixtures.csv;
import static org.statmux.library.Quantity.cells;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.statmux.api.Progress;
import org.statmux.api.queue.Metric;
import org.statmux.formats.input.Request;
import org.statmux.formats.input.ScenarioText;
import org.statmux.formats.output.Format;
import org.statmux.runner.job.Job;

class SweepTest {
    private static final String MIX = """
            link: {capacity: 4, buffer: 3}
            sources:
              - {name: a.b, model: on-off, count: 2, peak: 1, on-period: {distribution: erlang, mean: 1, stages: 2}, off-period: 2}
              - {name: a, model: markov, generator: [[-1, 1], [2, -2]], rates: [0, 3]}
            levels: [1]
            """;

    /** Reference: the command line's own way, which changes the document and reads it afresh. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "link.load=0.5..0.9:0.2",
                "link.buffer=1 s,2 s",
                "link.capacity=3,5",
                "sources.A.B.count=0..2",
                "sources.a.b.peak=1,2",
                "sources.a.b.on-period.stages=1,3",
                "sources.a.b.on-period=1,2",
                "sources.a.rates.2=3,4",
                "levels=0.5,2",
                "quantiles=0.9,0.99",
                "times=1,2"
            })
    void rowsAreThoseOfTheCommandLine(String axis) throws IOException {
        Job job = Request.of(ScenarioText.of("scenario", MIX))
                .withSweeps(List.of(axis))
                .prepare(Discovery.of(List.of(), List.of()).catalog());
        String expected =
                Format.CSV.print(job.heading(), job.collect(Progress.NONE).results());

        assertThat(csv(STATMUX.sweep(STATMUX.parse(MIX), Axis.parse(axis))))
                .contains(",overflow,")
                .isEqualTo(expected);
    }

    @Test
    void resultsComeInOrderAndABadPointFailsAlone() {
        List<Result> rows = new ArrayList<>();
        STATMUX.sweep(SINGLE, Axis.of("link.load", 0.5, -1), Axis.of("link.buffer", List.of(cells(4), cells(8))))
                .forEach(rows::add);

        assertThat(rows)
                .extracting(row -> List.copyOf(row.point().values()))
                .containsExactly(List.of(0.5, 4.0), List.of(0.5, 8.0), List.of(-1.0, 4.0), List.of(-1.0, 8.0));
        assertThat(rows.get(1).link().buffer()).isEqualTo(8);
        assertThat(rows.get(2).status()).isEqualTo(Result.Status.FAILED);
        assertThat(rows.get(2).reason()).contains("the sweep of link.load: link.load: must be above 0, not -1");
    }

    /** Reference: with no buffer and one source, the loss is 1 - capacity / peak. */
    @Test
    void aSweepSizesEachPoint() {
        Scenario bufferless =
                SINGLE.toBuilder().link(link -> link.buffer(cells(0))).build();
        Results results = STATMUX.sweep(bufferless, Axis.of("sources.one.peak", 2, 4, 6))
                .sizing(Goal.capacity(), Target.on(Metric.LOSS).atMost(0.1))
                .collect();

        assertThat(results.all())
                .hasSize(3)
                .allSatisfy(row -> assertThat(row.found().orElseThrow().in("cells/s"))
                        .isCloseTo(0.9 * row.point().get("sources.one.peak"), withinPercentage(1e-4)));
        assertThatThrownBy(results::answer).hasMessageContaining("use all()");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "link.lod",
                "sources.on.count",
                "sources.one.peek",
                "sources.one.peak.mean",
                "sources.one",
                "link",
                "nothing"
            })
    void aWrongPathIsRefused(String path) {
        assertThatExceptionOfType(ScenarioException.class)
                .isThrownBy(() -> STATMUX.sweep(SINGLE, Axis.of(path, 1, 2)).collect());
    }

    @Test
    void anInterruptCancelsTheWork() {
        Sweep vast = STATMUX.sweep(SINGLE, Axis.parse("link.buffer=4..100000"));
        List<Result> rows = new ArrayList<>();
        try {
            assertThatThrownBy(() -> vast.forEach(row -> {
                        rows.add(row);
                        Thread.currentThread().interrupt();
                    }))
                    .isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(rows).hasSizeBetween(1, 10_000);
    }
}
