package org.statmux.spectral;

import org.osgi.service.component.annotations.Component;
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
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.spectral.steady.SteadyFluid;
import org.statmux.spectral.timed.TransientFluid;

/** The exact queue of a Markov fluid. */
@Component
public final class SpectralSolver implements QueueSolver<MarkovFluid> {

    private static final Description DESCRIPTION = Description.of("spectral", "The exact queue of a Markov fluid")
            .withMetrics(SteadyFluid.METRICS.toArray(Metric[]::new))
            .withTransientMetrics(TransientFluid.METRICS.toArray(Metric[]::new))
            .withFeatures(Feature.CLASSES, Feature.FLUID_SERVICE)
            .withQuality(Quality.EXACT)
            .withCitation("Ren and Kobayashi 1995")
            .withPriority(10);

    @Override
    public Description description() {
        return DESCRIPTION;
    }

    @Override
    public Class<MarkovFluid> accepts() {
        return MarkovFluid.class;
    }

    @Override
    public Forecast forecast(MarkovFluid arrivals, Link link, Question question, Parameters options) {
        return question.isTransient()
                ? TransientFluid.forecast(arrivals, link, question)
                : SteadyFluid.forecast(arrivals, link, question);
    }

    @Override
    public Answer solve(MarkovFluid arrivals, Link link, Question question, Parameters options, Progress progress) {
        return question.isTransient()
                ? TransientFluid.solve(arrivals, link, question, progress)
                : SteadyFluid.solve(arrivals, link, question, progress);
    }
}
