package org.statmux.bmmpp.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.Arrivals;
import org.statmux.api.Description;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.input.Parameters;
import org.statmux.api.model.SlottedArrivals;
import org.statmux.api.model.SlottedArrivals.SlottedClass;
import org.statmux.api.model.SlottedChain;
import org.statmux.api.model.SlottedChain.Batches;
import org.statmux.api.queue.Link;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.Mix;

/** Reduces all on-off and video classes to one two-state binomial source (Wang 1994, section 5.5). */
@Component
public final class Dbmap2Process implements ArrivalProcess<SlottedArrivals> {
    private static final Description DESCRIPTION = Description.of(
                    "dbmap2", "Cells and batches in slots, with on-off and video sources reduced to two states")
            .withCitation("Wang 1994, sections 5.4 and 5.5");

    @Override
    public Description description() {
        return DESCRIPTION;
    }

    @Override
    public Class<SlottedArrivals> produces() {
        return SlottedArrivals.class;
    }

    @Override
    public Forecast forecast(Mix mix, Link link, Parameters options) {
        Discretization slots = new Discretization(link);
        TwoStateReduction reduction = reduce(mix, link, slots);
        slots.classesOf(reduction.steady());
        return reduction.forecast(Matching.BOUND);
    }

    @Override
    public Arrivals<SlottedArrivals> superpose(Mix mix, Link link, Parameters options, Progress progress) {
        Discretization slots = new Discretization(link);
        TwoStateReduction reduction = reduce(mix, link, slots);
        List<SlottedClass> classes = new ArrayList<>(slots.classesOf(reduction.steady()));
        if (reduction.bursty().isEmpty()) {
            return slots.describe(classes);
        }
        double slot = 1 / link.capacity();
        TwoStates matched = reduction.match(Matching.BOUND, progress).lastingAtLeast(slot, "a slot");
        double[][] transitions = matched.generator(slot);
        for (int state = 0; state < transitions.length; state++) {
            transitions[state][state] += 1;
            // A state of exactly one slot may round to a hair less.
            transitions[state] = Arrays.stream(transitions[state])
                    .map(p -> Math.max(0, Math.min(1, p)))
                    .toArray();
        }
        List<Batches> cells = matched.states().stream()
                .map(state ->
                        Batches.cells(state.sources(), Math.min(1, state.rate() * slot / Math.max(1, state.sources()))))
                .toList();
        classes.add(0, new SlottedClass("matched", SlottedChain.of(transitions, cells), 1));
        return slots.annotate(matched.describe(new SlottedArrivals(classes), Emission.SLOTTED));
    }

    private static TwoStateReduction reduce(Mix mix, Link link, Discretization slots) {
        TwoStateReduction reduction = new TwoStateReduction(mix, link);
        for (OnOffClass source : reduction.bursty()) {
            slots.cellProbability(source.name(), source.peak());
            slots.endProbability("the on period of '" + source.name() + "'", source.onPeriod());
            slots.endProbability("the off period of '" + source.name() + "'", source.offPeriod());
        }
        return reduction;
    }
}
