package org.statmux.asymptotic;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.Arrivals;
import org.statmux.api.Description;
import org.statmux.api.Feature;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.input.Parameters;
import org.statmux.api.model.TrafficDescriptors;
import org.statmux.api.model.TrafficDescriptors.DescribedClass;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Quality;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.RateMoments;
import org.statmux.api.traffic.Traffic;
import org.statmux.api.traffic.TrafficClass;

/** Reduces each class to its traffic descriptor: the mean, variance and time scale of its rate. */
@Component
public final class DescriptorProcess implements ArrivalProcess<TrafficDescriptors> {
    @Override
    public Description description() {
        return Description.of("descriptor", "Describes each class by the mean, variance and time scale of its rate")
                .withFeatures(Feature.FLUID_SERVICE)
                .withCitation("Lee and Mark 1997")
                .withPriority(10);
    }

    @Override
    public Class<TrafficDescriptors> produces() {
        return TrafficDescriptors.class;
    }

    /** The solver's forecast covers the error of a descriptor, since it depends on the question. */
    @Override
    public Forecast forecast(Mix mix, Link link, Parameters options) {
        return new Forecast(Quality.APPROXIMATION, 1, 0);
    }

    @Override
    public Arrivals<TrafficDescriptors> superpose(Mix mix, Link link, Parameters options, Progress progress) {
        List<DescribedClass> classes =
                mix.classes().stream().map(DescriptorProcess::describe).toList();
        return Arrivals.of(new TrafficDescriptors(classes), Quality.APPROXIMATION, Emission.FLUID);
    }

    private static DescribedClass describe(TrafficClass source) {
        Traffic traffic = source.traffic();
        RateMoments moments = traffic.view(RateMoments.class)
                .orElseThrow(() -> declined(source, "has no rate to describe, as when its work arrives in batches"));
        if (moments.variance() > 0 && moments.decay() == 0) {
            throw declined(source, "has periods of infinite variance, so its queue has no exponential tail");
        }
        if (moments.variance() > 0 && moments.meanRate() == 0) {
            throw declined(source, "varies about a mean of 0, which no sum of small sources does; give it a mean");
        }
        return new DescribedClass(
                source.name(), source.count(), moments, traffic.peakRate(), traffic.faithfulView(MarkovRate.class));
    }

    private static DeclinedException declined(TrafficClass source, String problem) {
        return new DeclinedException("source '" + source.name() + "' " + problem);
    }
}
