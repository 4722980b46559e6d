package org.statmux.spectral;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.Arrivals;
import org.statmux.api.Description;
import org.statmux.api.Feature;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.input.Parameters;
import org.statmux.api.model.MarkovFluid;
import org.statmux.api.model.MarkovFluid.FluidClass;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Quality;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.RenewalKernel;
import org.statmux.api.traffic.Traffic;
import org.statmux.api.traffic.TrafficClass;

/** Takes each source as a fluid whose rate follows a Markov chain; periods of phase type become phases. */
@Component
public final class FluidProcess implements ArrivalProcess<MarkovFluid> {
    private static final Description DESCRIPTION = Description.of("fluid", "A sum of Markov-modulated fluids")
            .withFeatures(Feature.CLASSES)
            .withQuality(Quality.EXACT)
            .withCitation("Ren and Kobayashi 1995")
            .withPriority(20);

    @Override
    public Description description() {
        return DESCRIPTION;
    }

    @Override
    public Class<MarkovFluid> produces() {
        return MarkovFluid.class;
    }

    @Override
    public Forecast forecast(Mix mix, Link link, Parameters options) {
        mix.classes().forEach(FluidProcess::fluidClass);
        return Forecast.of(Quality.EXACT, 0);
    }

    @Override
    public Arrivals<MarkovFluid> superpose(Mix mix, Link link, Parameters options, Progress progress) {
        List<FluidClass> classes =
                mix.classes().stream().map(FluidProcess::fluidClass).toList();
        return Arrivals.of(new MarkovFluid(classes), Quality.EXACT, Emission.FLUID);
    }

    private static FluidClass fluidClass(TrafficClass source) {
        MarkovRate chain = source.traffic()
                .view(MarkovRate.class)
                .orElseThrow(
                        () -> new DeclinedException("source '" + source.name() + "' " + obstacle(source.traffic())));
        return new FluidClass(source.name(), chain, source.count());
    }

    private static String obstacle(Traffic traffic) {
        if (traffic.faithfulView(BatchMatrices.class).isPresent()) {
            return "brings its work in batches, which are no fluid";
        }
        if (traffic.faithfulView(RenewalKernel.class).isPresent()) {
            return "has periods that no Markov chain of a workable size describes; make them exponential, erlang or"
                    + " hyperexponential";
        }
        return "has no Markov chain for its rate; describe it as an on-off, video or markov source";
    }
}
