package org.statmux.report.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.statmux.api.Description;
import org.statmux.api.Feature;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.QueueSolver;
import org.statmux.api.input.Parameters;
import org.statmux.api.model.MarkovFluid;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;
import org.statmux.formats.input.Request;
import org.statmux.formats.input.ScenarioText;
import org.statmux.formats.output.summary.Sample;
import org.statmux.report.Chart;
import org.statmux.report.Curve;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.job.Job;
import org.statmux.runner.result.Outcome;
import org.statmux.runner.result.Result;
import org.statmux.sources.OnOffSource;
import org.statmux.spectral.FluidProcess;

class TargetPlotsTest {
    /** Gives a loss of exp(-capacity), and counts its calls. */
    private static final class Stub implements QueueSolver<MarkovFluid> {
        private final Quality quality;
        private final double seconds;
        private int calls;

        Stub(Quality quality, double seconds) {
            this.quality = quality;
            this.seconds = seconds;
        }

        @Override
        public Description description() {
            return Description.of("stub", "A formula")
                    .withMetrics(Metric.LOSS)
                    .withQuality(quality)
                    .withFeatures(Feature.SAMPLING_PLAN);
        }

        @Override
        public Class<MarkovFluid> accepts() {
            return MarkovFluid.class;
        }

        @Override
        public Forecast forecast(MarkovFluid model, Link link, Question question, Parameters options) {
            return Forecast.of(quality, seconds);
        }

        /** To a plan, it samples a loss below 5e-4 in vain. */
        @Override
        public Answer solve(MarkovFluid model, Link link, Question question, Parameters options, Progress progress) {
            calls++;
            double loss = Math.exp(-link.capacity());
            Value value = Point.of(Metric.LOSS).has(loss);
            if (quality == Quality.ESTIMATE) {
                boolean inVain = question.plan().isPresent() && loss < 5e-4;
                value = value.withConfidence(inVain ? 0 : 0.9 * loss, 1.1 * loss);
            }
            return Answer.builder(quality).add(value).build();
        }
    }

    @Test
    void aPageRunsNoSolver() {
        Stub solver = new Stub(Quality.EXACT, 0);
        Outcome found = search(solver);
        int searching = solver.calls;
        Outcome surrounded = Job.withSurroundings(found, Progress.NONE);
        assertThat(solver.calls).isEqualTo(searching + 12);

        ResultPage.of(surrounded);

        assertThat(solver.calls).isEqualTo(searching + 12);
        assertThat(charts(found)).isEmpty();
        assertThat(charts(surrounded).get(0).curves().get(0).dots())
                .hasSize(13)
                .allSatisfy(dot -> assertThat(dot.y()).isCloseTo(Math.exp(-dot.x()), withinPercentage(1e-9)));
    }

    @Test
    void aMethodThatForecastsALongTimeIsNotRunAgain() {
        Stub solver = new Stub(Quality.EXACT, 0.5);
        Outcome found = search(solver);
        int searching = solver.calls;

        assertThat(charts(Job.withSurroundings(found, Progress.NONE))).isEmpty();
        assertThat(solver.calls).isEqualTo(searching);
    }

    @Test
    void samplingFollowsAPlanAndWhatItCouldNotResolveIsLeftOut() {
        Outcome found = search(new Stub(Quality.ESTIMATE, 60));

        Chart chart = charts(Job.withSurroundings(found, Progress.NONE)).get(0);

        List<Curve.Dot> dots = chart.curves().get(0).dots();
        assertThat(dots)
                .hasSize(3)
                .allSatisfy(dot -> assertThat(dot.y()).isCloseTo(Math.exp(-dot.x()), withinPercentage(1e-9)));
        assertThat(dots.get(2).x()).isEqualTo(found.results().get(0).scenario().capacity());
        assertThat(chart.caption()).contains("95% confidence");
    }

    @Test
    void aCancelledRunKeepsItsAnswerAndThePointsThatAreDone() {
        Stub solver = new Stub(Quality.EXACT, 0);
        Outcome found = search(solver);
        int searching = solver.calls;

        Outcome surrounded = Job.withSurroundings(found, () -> solver.calls > searching + 4);

        assertThat(surrounded.results()).isEqualTo(found.results());
        assertThat(charts(surrounded).get(0).curves().get(0).dots()).hasSize(4);
    }

    private static Outcome search(Stub solver) {
        return Request.of(ScenarioText.of("test", """
                        link: {buffer: 5}
                        sources: [{model: on-off, peak: 12, on-period: 1, off-period: 11}]
                        methods: [stub]
                        """))
                .seeking("capacity", List.of("loss<=1e-3"))
                .prepare(Catalog.of(new OnOffSource(), new FluidProcess(), solver))
                .collect(Progress.NONE);
    }

    private static List<Chart> charts(Outcome outcome) {
        return TargetPlots.of(outcome, Sample.of(outcome.heading(), outcome.results(), Result::values));
    }
}
