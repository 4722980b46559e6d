package chains;

import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.Arrivals;
import org.statmux.api.Description;
import org.statmux.api.Progress;
import org.statmux.api.input.Parameters;
import org.statmux.api.model.MarkovFluid;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Quality;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.TrafficClass;

/** A process for release 1.0.0, which calls the constructors that the records had then. */
@Component
public final class Chains implements ArrivalProcess<MarkovFluid> {
    @Override
    public Description description() {
        return new Description("chains", "Each class as a chain", List.of(), List.of(), List.of(), Quality.EXACT, "", -1);
    }

    @Override
    public Class<MarkovFluid> produces() {
        return MarkovFluid.class;
    }

    @Override
    public Arrivals<MarkovFluid> superpose(Mix mix, Link link, Parameters options, Progress progress) {
        List<MarkovFluid.FluidClass> classes = new ArrayList<>();
        for (TrafficClass source : mix.classes()) {
            progress.checkCancelled();
            MarkovRate chain = source.traffic()
                    .faithfulView(MarkovRate.class)
                    .orElseThrow(() -> new DeclinedException(source.name() + " is no Markov chain"));
            classes.add(new MarkovFluid.FluidClass(source.name(), chain, source.count()));
        }
        return Arrivals.of(new MarkovFluid(classes), Quality.EXACT, Emission.FLUID);
    }
}
