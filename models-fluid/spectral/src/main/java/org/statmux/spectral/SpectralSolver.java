package org.statmux.spectral;

import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.statmux.api.Bias;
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
    /** How far a small probability is typically off when the variation of service times is left out. */
    private static final double SERVICE_ERROR_FACTOR = 3;

    private static final Description DESCRIPTION = Description.of("spectral", "The exact queue of a Markov fluid")
            .withMetrics(SteadyFluid.METRICS.toArray(Metric[]::new))
            .withTransientMetrics(TransientFluid.METRICS.toArray(Metric[]::new))
            .withFeatures(Feature.CLASSES)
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
        Forecast forecast = question.isTransient()
                ? TransientFluid.forecast(arrivals, link, question)
                : SteadyFluid.forecast(arrivals, link, question);
        return servesEvenly(link)
                ? forecast
                : forecast.then(new Forecast(Quality.APPROXIMATION, SERVICE_ERROR_FACTOR, 0, Bias.UNDERSTATES));
    }

    @Override
    public Answer solve(MarkovFluid arrivals, Link link, Question question, Parameters options, Progress progress) {
        Answer answer = question.isTransient()
                ? TransientFluid.solve(arrivals, link, question, progress)
                : SteadyFluid.solve(arrivals, link, question, progress);
        if (servesEvenly(link)) {
            return answer;
        }
        List<String> notes = new ArrayList<>(answer.notes());
        notes.add("A fluid is served at a constant rate, so link.service is ignored; service times that vary make the"
                + " queue longer.");
        return new Answer(Quality.APPROXIMATION, answer.values(), answer.details(), notes);
    }

    private static boolean servesEvenly(Link link) {
        return link.service().scv() == 0;
    }
}
