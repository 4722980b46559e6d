package org.statmux.bmmpp.process;

import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.Arrivals;
import org.statmux.api.Description;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.model.BatchArrivals;
import org.statmux.api.model.BatchArrivals.BatchClass;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Quality;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.Mix;

/** Reduces all on-off and video classes to one two-state Poisson source, and keeps the data as it is. */
@Component
public final class Bmmpp2Process implements ArrivalProcess<BatchArrivals> {
    /** How the time in overload is matched. */
    public static final Parameter<String> MATCHING = Parameter.choice(
            "matching",
            "how long overload lasts: Wang's upper bound, the mean passage time, or Baiocchi's eigenvalue; the last two take one class",
            "bound",
            "passage",
            "eigenvalue");

    /** In service times. The queue barely feels a shorter state, and the solver's work grows as it shrinks. */
    private static final double SHORTEST_STATE = 1e-3;

    private static final Description DESCRIPTION = Description.of(
                    "bmmpp2", "Poisson cells and batches, with on-off and video sources reduced to two states")
            .withParameters(MATCHING)
            .withCitation("Wang 1994, chapters 3 and 4");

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
        return new TwoStateReduction(mix, link).forecast(Matching.named(options.get(MATCHING)));
    }

    @Override
    public Arrivals<BatchArrivals> superpose(Mix mix, Link link, Parameters options, Progress progress) {
        TwoStateReduction reduction = new TwoStateReduction(mix, link);
        List<BatchClass> classes = new ArrayList<>(BmmppProcess.classesOf(reduction.steady()));
        if (reduction.bursty().isEmpty()) {
            return Arrivals.of(new BatchArrivals(classes), Quality.EXACT, Emission.POISSON);
        }
        TwoStates matched = reduction
                .match(Matching.named(options.get(MATCHING)), progress)
                .lastingAtLeast(SHORTEST_STATE / link.capacity(), "a thousandth of a service time");
        double[] rates =
                matched.states().stream().mapToDouble(TwoStates.State::rate).toArray();
        classes.add(0, BatchClass.modulatedPoisson("matched", matched.generator(1), rates, 1));
        return matched.describe(new BatchArrivals(classes), Emission.POISSON);
    }
}
