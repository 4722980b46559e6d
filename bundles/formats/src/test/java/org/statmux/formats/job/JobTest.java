package org.statmux.formats.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import org.junit.jupiter.api.Test;
import org.statmux.api.Description;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.QueueSolver;
import org.statmux.api.Source;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.Traffic;
import org.statmux.formats.Toys;
import org.statmux.formats.input.Request;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.result.Outcome;
import org.statmux.runner.result.Result;
import org.statmux.runner.result.Verdict;
import org.statmux.sources.OnOffSource;

class JobTest {
    private static final Request PLAIN = Toys.request(Toys.SCENARIO, "metrics=[loss]");

    @Test
    void autoPrefersAQuickExactMethodAndElseTheMostAccurateQuickOne() {
        Toys.Solver slow = new Toys.Solver("slow", Forecast.of(Quality.EXACT, 100), Toys::power);
        Toys.Solver rough = new Toys.Solver("a-rough", new Forecast(Quality.APPROXIMATION, 10, 0), Toys::power);
        Toys.Solver close = new Toys.Solver("close", new Forecast(Quality.APPROXIMATION, 2, 1), Toys::power);
        Result result =
                Toys.run(Toys.catalog(slow, rough, close), PLAIN).results().get(0);
        assertThat(result.method().name()).isEqualTo("mean/close");
        assertThat(Toys.notes(result).get(0)).contains("mean/slow would take about 100 s");
        Catalog withExact = Toys.catalog(slow, rough, close, Toys.exact("z", Toys::power));
        assertThat(Toys.run(withExact, PLAIN).results())
                .extracting(r -> r.method().name())
                .containsExactly("mean/z");
    }

    @Test
    void autoSaysWhenCellsWouldDominateAFluidAnswer() {
        Catalog catalog = Toys.catalog(Toys.exact("tiny", (point, load, link) -> point.has(1e-9)));
        assertThat(Toys.notes(Toys.run(catalog, Toys.request(Toys.SCENARIO, "link.buffer=3"))
                        .results()
                        .get(0)))
                .anyMatch(note -> note.contains("cell-scale"));
        assertThat(Toys.notes(Toys.run(catalog, Toys.request(Toys.SCENARIO, "link.buffer=300", "metrics=loss"))
                        .results()
                        .get(0)))
                .noneMatch(note -> note.contains("cell-scale"));
    }

    @Test
    void aPluginThatThrowsOrGivesNonsenseFailsOnlyItsOwnResult() {
        Catalog catalog = Toys.catalog(
                Toys.exact("good", Toys::power),
                Toys.exact("nan", (point, load, link) -> point.has(Double.NaN)),
                Toys.exact("throws", (point, load, link) -> {
                    throw new NoClassDefFoundError("Gone");
                }));
        Outcome named = Toys.run(catalog, PLAIN.withMethods(List.of("throws", "nan", "good")));
        assertThat(named.results())
                .extracting(result -> result.answered().isPresent())
                .containsExactly(false, false, true);
        assertThat(named.results().get(2).values().get(0).value()).isEqualTo(Math.pow(0.5, 20));
        assertThat(named.verdict()).isEqualTo(Verdict.UNANSWERED);
        assertThat(Toys.run(catalog, PLAIN.withMethods(List.of("all"))).verdict())
                .isEqualTo(Verdict.ANSWERED);
    }

    @Test
    void anotherEmissionMakesAnApproximationAndMissingMetricsAreNamed() {
        Request request = Toys.request(Toys.SCENARIO, "sources.talk.emit=even", "metrics=[loss, full]");
        Result result = Toys.run(Toys.catalog(), request).results().get(0);
        assertThat(result.answered().orElseThrow().answer().quality()).isEqualTo(Quality.APPROXIMATION);
        assertThat(Toys.notes(result)).contains("Not answered: full.").anyMatch(note -> note.contains("emit: even"));
    }

    @Test
    void aRequirementDecidesTheVerdictByTheUpperEndOfAnEstimate() {
        Catalog catalog = Toys.catalog(
                Toys.exact("noisy", (point, load, link) -> point.has(0.01).withConfidence(0.005, 0.02)));
        assertThat(Toys.run(catalog, PLAIN.withRequirements(List.of("loss<=0.015")))
                        .verdict())
                .isEqualTo(Verdict.UNMET);
        assertThat(Toys.run(catalog, PLAIN.withRequirements(List.of("loss<=0.02", "overflow(1 s)<=0.5")))
                        .verdict())
                .isEqualTo(Verdict.ANSWERED);
    }

    @Test
    void anUpperBoundMeetsNoLowerLimit() {
        Catalog catalog = Toys.catalog(Toys.exact("bound", (point, load, link) -> point.isAtMost(0.01)));
        assertThat(Toys.run(catalog, PLAIN.withRequirements(List.of("loss>=0.001")))
                        .verdict())
                .isEqualTo(Verdict.UNMET);
        assertThat(Toys.run(catalog, PLAIN.withRequirements(List.of("loss<=0.01")))
                        .verdict())
                .isEqualTo(Verdict.ANSWERED);
    }

    @Test
    void anInfiniteValueGetsAVerdictAndANote() {
        Catalog catalog = Toys.catalog(Toys.exact("heavy", (point, load, link) -> point.has(Double.POSITIVE_INFINITY)));
        Request request = Toys.request(Toys.SCENARIO, "metrics=[mean-queue]");
        Outcome above = Toys.run(catalog, request.withRequirements(List.of("mean-queue<=1e9")));
        assertThat(above.verdict()).isEqualTo(Verdict.UNMET);
        assertThat(Toys.notes(above.results().get(0)))
                .contains("Infinite: mean-queue.")
                .noneMatch(note -> note.contains("Not answered"));
        assertThat(Toys.run(catalog, request.withRequirements(List.of("mean-queue>=1e9")))
                        .verdict())
                .isEqualTo(Verdict.ANSWERED);
        assertThat(Toys.run(catalog, request.seeking("capacity", List.of("mean-queue<=1e9")))
                        .verdict())
                .isEqualTo(Verdict.UNMET);
    }

    @Test
    void aSweptListOfTimesAndWorkIsRefused() {
        Request mixed = PLAIN.withSweeps(List.of("link.buffer=10 ms,100 cells"));
        assertThatThrownBy(() -> mixed.prepare(Toys.catalog())).hasMessageContaining("as a time, or none");
    }

    @Test
    void aGridComesInOrderAndABadPointLosesNoOther() {
        Outcome outcome =
                Toys.run(Toys.catalog(), PLAIN.withSweeps(List.of("link.load=0..0.3:0.1", "link.buffer=1..100:x10")));
        assertThat(outcome.verdict()).isEqualTo(Verdict.UNANSWERED);
        assertThat(outcome.results()).hasSize(12);
        for (int i = 0; i < 12; i++) {
            Result result = outcome.results().get(i);
            int tenths = i / 3;
            double buffer = Math.pow(10, i % 3);
            assertThat(result.point().values())
                    .extracting(Detail.Quantity::value)
                    .containsExactly(tenths / 10.0, buffer);
            assertThat(result.answered().isPresent()).isEqualTo(tenths > 0);
            result.values()
                    .forEach(loss -> assertThat(loss.value())
                            .isCloseTo(Math.pow(tenths / 10.0, buffer), withinPercentage(1e-9)));
        }
    }

    @Test
    void anInterruptedSweepKeepsItsFinishedPoints() {
        List<Result> kept = new ArrayList<>();
        Progress untilTen = new Progress() {
            private volatile boolean enough;

            @Override
            public void report(double fraction) {
                enough = kept.size() >= 10;
            }

            @Override
            public boolean isCancelled() {
                return enough;
            }
        };
        Verdict verdict = PLAIN.withSweeps(List.of("link.buffer=1..100000"))
                .prepare(Toys.catalog())
                .run(kept::add, untilTen);
        assertThat(verdict).isEqualTo(Verdict.INTERRUPTED);
        assertThat(kept)
                .hasSizeBetween(10, 99_999)
                .allMatch(result -> result.answered().isPresent());
    }

    @Test
    void aMisspeltSweepIsRefusedBeforeAnyWork() {
        assertThatThrownBy(() ->
                        PLAIN.withSweeps(List.of("sources.tlak.count=1..5")).prepare(Toys.catalog()))
                .hasMessageContaining("did you mean 'talk'?");
    }

    @Test
    void sourcesThatOfferNothingLoseNothing() {
        Outcome outcome = Toys.run(Toys.catalog(), Toys.request(Toys.SCENARIO, "sources.talk.count=0"));
        assertThat(outcome.results().get(0).values()).isNotEmpty().allMatch(value -> value.value() == 0);
    }

    @Test
    void aSweptListWithAUnitOnOnlySomeValuesIsRefused() {
        Request mixed = PLAIN.withSweeps(List.of("sources.talk.on-period=100,200,300 ms"));
        assertThatThrownBy(() -> mixed.prepare(Toys.catalog())).hasMessageContaining("a unit to each value");
        assertThat(Toys.run(Toys.catalog(), PLAIN.withSweeps(List.of("link.buffer=0,100 ms,2 s")))
                        .results())
                .extracting(result -> result.scenario().link().buffer())
                .containsExactly(0.0, 1.0, 20.0);
    }

    @Test
    void aPluginThatThrowsAnErrorAtTheFirstPointLosesNoOther() {
        Source fragile = new Source() {
            private final Parameter<Double> rate = Parameter.rate("rate", "the rate");

            @Override
            public Description description() {
                return Description.of("fragile", "fails at a rate of 1").withParameters(rate);
            }

            @Override
            public Traffic create(Parameters parameters) {
                if (parameters.get(rate) == 1) {
                    throw new ServiceConfigurationError("no provider");
                }
                return Traffic.of(MarkovRate.constant(parameters.get(rate)));
            }
        };
        Toys.Solver solver = Toys.exact("power", (point, load, link) -> {
            if (load > 0.25) {
                throw new ServiceConfigurationError("no provider");
            }
            return Toys.power(point, load, link);
        });
        Request request = Toys.request(Toys.SCENARIO, "sources=[{model: fragile}]")
                .withSweeps(List.of("sources.fragile.rate=1..3"));
        Outcome outcome = Toys.run(Catalog.of(fragile, new Toys.MeanProcess("mean", Emission.FLUID), solver), request);
        assertThat(outcome.results())
                .extracting(result -> result.answered().isPresent())
                .containsExactly(false, true, false);
    }

    @Test
    void anIdleBufferOfZeroIsAlwaysFull() {
        Request request = Toys.request(Toys.SCENARIO, "sources.talk.count=0", "link.buffer=0", "metrics=[loss, full]");
        assertThat(Toys.run(
                                Catalog.of(
                                        new OnOffSource(), new Toys.MeanProcess("mean", Emission.FLUID), new Unused()),
                                request)
                        .results()
                        .get(0)
                        .values())
                .extracting(Value::value)
                .containsExactly(0.0, 1.0);
    }

    /** Lists {@code full}, which the other toys do not. */
    private static final class Unused implements QueueSolver<Double> {
        @Override
        public Description description() {
            return Description.of("unused", "is never asked").withMetrics(Metric.LOSS, Metric.FULL);
        }

        @Override
        public Class<Double> accepts() {
            return Double.class;
        }

        @Override
        public Answer solve(Double mean, Link link, Question question, Parameters options, Progress progress) {
            throw new AssertionError("the runner answers for an idle link");
        }
    }
}
