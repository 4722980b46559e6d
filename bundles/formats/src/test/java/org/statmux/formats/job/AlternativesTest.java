package org.statmux.formats.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.statmux.api.Description;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.QueueSolver;
import org.statmux.api.input.Parameters;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.Emission;
import org.statmux.formats.Toys;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.result.Finding;
import org.statmux.sources.OnOffSource;

/** A named method's refusal comes with what else is installed and would take the scenario. */
class AlternativesTest {
    private static final Toys.Solver FUSSY = Toys.exact("fussy", (point, load, link) -> {
        throw new DeclinedException("it has too many states; use fewer sources");
    });
    private static final Toys.Solver ROUGH =
            new Toys.Solver("rough", new Forecast(Quality.APPROXIMATION, 2, 0), Toys::power);
    private static final Toys.Solver SLOW = new Toys.Solver("slow", Forecast.of(Quality.EXACT, 40), Toys::power);

    /** Counts its forecasts, and declines in each. */
    private record Unable(AtomicInteger forecasts) implements QueueSolver<Double> {
        @Override
        public Description description() {
            return Description.of("unable", "takes nothing").withMetrics(Metric.LOSS);
        }

        @Override
        public Class<Double> accepts() {
            return Double.class;
        }

        @Override
        public Forecast forecast(Double mean, Link link, Question question, Parameters options) {
            forecasts.incrementAndGet();
            throw new DeclinedException("it takes nothing");
        }

        @Override
        public Answer solve(Double mean, Link link, Question question, Parameters options, Progress progress) {
            throw new AssertionError("it has declined");
        }
    }

    private final Unable unable = new Unable(new AtomicInteger());

    private Finding run(String method, String override) {
        Catalog catalog =
                Catalog.of(new OnOffSource(), new Toys.MeanProcess("mean", Emission.FLUID), unable, FUSSY, ROUGH, SLOW);
        return Toys.run(catalog, Toys.request(Toys.SCENARIO, "methods=[" + method + "]", override))
                .results()
                .get(0)
                .finding();
    }

    @Test
    void namesTheInstalledMethodsWhoseForecastsTakeIt() {
        assertThat(run("fussy", "metrics=[loss]"))
                .isEqualTo(
                        Finding.Unanswered.declined(
                                "it has too many states; use fewer sources. Installed methods that would take it: mean/rough (approximation), mean/slow (exact, about 40 s)"));
        assertThat(unable.forecasts()).hasValue(1);
    }

    @Test
    void namesNoneThatIsNotInstalled() {
        assertThat(Toys.run(Toys.catalog(FUSSY, SLOW), Toys.request(Toys.SCENARIO, "methods=[fussy]"))
                        .results()
                        .get(0)
                        .finding())
                .isEqualTo(
                        Finding.Unanswered.declined(
                                "it has too many states; use fewer sources. Installed methods that would take it: mean/slow (exact, about 40 s)"));
        assertThat(Toys.run(Toys.catalog(FUSSY), Toys.request(Toys.SCENARIO, "methods=[fussy]"))
                        .results()
                        .get(0)
                        .finding())
                .isEqualTo(Finding.Unanswered.declined("it has too many states; use fewer sources"));
    }

    @Test
    void namesNoneThatLacksAMetric() {
        assertThat(run("fussy", "metrics=[loss, full]"))
                .isEqualTo(Finding.Unanswered.declined("it has too many states; use fewer sources"));
    }

    @Test
    void asksNoOtherMethodWhereNothingIsDeclined() {
        assertThat(run("rough", "metrics=[loss]")).isInstanceOf(Finding.Answered.class);
        assertThat(unable.forecasts()).hasValue(0);
    }
}
