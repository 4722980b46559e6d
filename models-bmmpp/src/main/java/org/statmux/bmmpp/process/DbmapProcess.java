package org.statmux.bmmpp.process;

import org.osgi.service.component.annotations.Component;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.Arrivals;
import org.statmux.api.Description;
import org.statmux.api.Feature;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.input.Parameters;
import org.statmux.api.model.SlottedArrivals;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Quality;
import org.statmux.api.traffic.Mix;

/** Keeps every phase of every source. In each slot, a source with a rate emits one cell with probability rate × slot. */
@Component
public final class DbmapProcess implements ArrivalProcess<SlottedArrivals> {
    private static final Description DESCRIPTION = Description.of(
                    "dbmap", "Cells and batches in slots, with every phase of the sources kept")
            .withFeatures(Feature.CLASSES)
            .withQuality(Quality.EXACT)
            .withCitation("Wang 1994, section 5.3")
            .withPriority(10);

    /** Periods keep their means when they are made whole, and change by less than a slot. */
    private static final double ROUNDING_ERROR_FACTOR = 1.2;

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
        Quality quality = superpose(mix, link, options, Progress.NONE).quality();
        return new Forecast(quality, quality == Quality.EXACT ? 1 : ROUNDING_ERROR_FACTOR, 0);
    }

    @Override
    public Arrivals<SlottedArrivals> superpose(Mix mix, Link link, Parameters options, Progress progress) {
        Discretization slots = new Discretization(link);
        return slots.describe(slots.classesOf(mix.classes()));
    }
}
