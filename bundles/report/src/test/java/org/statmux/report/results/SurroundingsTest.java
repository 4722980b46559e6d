package org.statmux.report.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.statmux.api.Description;
import org.statmux.api.Progress;
import org.statmux.api.QueueSolver;
import org.statmux.api.input.Parameters;
import org.statmux.api.model.MarkovFluid;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.formats.input.Request;
import org.statmux.formats.input.ScenarioText;
import org.statmux.formats.output.summary.Sample;
import org.statmux.report.Chart;
import org.statmux.report.Curve;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.result.Outcome;
import org.statmux.runner.result.Result;
import org.statmux.sources.OnOffSource;
import org.statmux.spectral.FluidProcess;

class SurroundingsTest {
    /** Estimates a loss of exp(-capacity). Once it is slow, it samples a loss below 5e-4 in vain until it is stopped. */
    private record Sampler(AtomicBoolean isSlow) implements QueueSolver<MarkovFluid> {
        @Override
        public Description description() {
            return Description.of("sampler", "Samples").withMetrics(Metric.LOSS).withQuality(Quality.ESTIMATE);
        }

        @Override
        public Class<MarkovFluid> accepts() {
            return MarkovFluid.class;
        }

        @Override
        public Answer solve(MarkovFluid model, Link link, Question question, Parameters options, Progress progress) {
            double loss = Math.exp(-link.capacity());
            boolean inVain = isSlow.get() && loss < 5e-4;
            while (inVain && !progress.isCancelled()) {
                LockSupport.parkNanos(1_000_000);
            }
            Answer.Builder answer = Answer.builder(Quality.ESTIMATE);
            question.points()
                    .forEach(point -> answer.add(
                            inVain
                                    ? point.has(0).withConfidence(0, 0.1)
                                    : point.has(loss).withConfidence(0.9 * loss, 1.1 * loss)));
            return answer.build();
        }
    }

    @Test
    @Timeout(20)
    void samplingIsStoppedInTimeAndWhatItCouldNotResolveIsLeftOut() {
        AtomicBoolean isSlow = new AtomicBoolean();
        Request request = Request.of(ScenarioText.of("test", """
                        link: {buffer: 5}
                        sources: [{model: on-off, peak: 12, on-period: 1, off-period: 11}]
                        methods: [sampler]
                        """)).seeking("capacity", List.of("loss<=1e-3"));
        Outcome outcome = request.prepare(Catalog.of(new OnOffSource(), new FluidProcess(), new Sampler(isSlow)))
                .collect(Progress.NONE);
        List<Sample> samples = Sample.of(outcome.heading(), outcome.results(), Result::values);
        assertThat(Surroundings.of(outcome, samples).get(0).curves().get(0).dots())
                .hasSize(5);

        isSlow.set(true);
        Chart chart = Surroundings.of(outcome, samples).get(0);

        List<Curve.Dot> dots = chart.curves().get(0).dots();
        assertThat(dots)
                .hasSize(3)
                .allSatisfy(dot -> assertThat(Math.exp(-dot.x())).isBetween(dot.low(), dot.high()));
        assertThat(dots.get(2).x()).isEqualTo(samples.get(0).value().value());
        assertThat(chart.caption()).contains("95% confidence");
    }
}
