package org.statmux.bmmpp.process;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.Arrivals;
import org.statmux.api.Description;
import org.statmux.api.Feature;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.input.Parameters;
import org.statmux.api.model.BatchArrivals;
import org.statmux.api.model.BatchArrivals.BatchClass;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Quality;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.api.traffic.View;

/** Keeps every phase of every source. A source with a rate emits Poisson cells at that rate. */
@Component
public final class BmmppProcess implements ArrivalProcess<BatchArrivals> {
    private static final Description DESCRIPTION = Description.of(
                    "bmmpp", "Poisson cells and batches, with every phase of the sources kept")
            .withFeatures(Feature.CLASSES)
            .withQuality(Quality.EXACT)
            .withCitation("Wang 1994, chapter 2")
            .withPriority(10);

    @Override
    public Description description() {
        return DESCRIPTION;
    }

    @Override
    public Class<BatchArrivals> produces() {
        return BatchArrivals.class;
    }

    @Override
    public Forecast forecast(Mix mix, Link link, Parameters options) {
        superpose(mix, link, options, Progress.NONE);
        return Forecast.of(Quality.EXACT, 0);
    }

    @Override
    public Arrivals<BatchArrivals> superpose(Mix mix, Link link, Parameters options, Progress progress) {
        link.requireCells();
        return Arrivals.of(new BatchArrivals(classesOf(mix.classes())), Quality.EXACT, Emission.POISSON);
    }

    static List<BatchClass> classesOf(List<TrafficClass> classes) {
        return classes.stream()
                .filter(source -> source.meanRate() > 0)
                .map(BmmppProcess::classOf)
                .toList();
    }

    private static BatchClass classOf(TrafficClass source) {
        View view = Views.first(source, List.of(BatchMatrices.class, MarkovRate.class))
                .orElseThrow(() -> new DeclinedException("'" + source.name()
                        + "' is no Markov chain: periods must be exponential," + " Erlang or hyperexponential"));
        if (view instanceof MarkovRate chain) {
            return BatchClass.modulatedPoisson(
                    source.name(), chain.generator(), chain.rates(), (long) source.count() * chain.parts());
        }
        return new BatchClass(source.name(), (BatchMatrices) view, source.count());
    }
}
