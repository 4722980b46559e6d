package org.statmux.mrp.superposition;

import java.util.OptionalDouble;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.Arrivals;
import org.statmux.api.Description;
import org.statmux.api.Feature;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.input.Parameters;
import org.statmux.api.model.SlottedRenewal;
import org.statmux.api.queue.Link;
import org.statmux.api.traffic.Mix;
import org.statmux.mrp.grid.ResidualLife;

/** What the two processes share: all but their description and their {@link Superposition}. */
abstract class SuperpositionPlugin implements ArrivalProcess<SlottedRenewal> {
    static Description describe(String name, String summary) {
        return Description.of(name, summary)
                .withParameters(ResidualLife.OPTION)
                .withFeatures(Feature.FIXED_SERVICE)
                .withCitation("Elsayed and Perros 1994");
    }

    abstract Superposition superposition(SlottedMix mix, ResidualLife rule);

    @Override
    public Class<SlottedRenewal> produces() {
        return SlottedRenewal.class;
    }

    @Override
    public OptionalDouble capacityStep(Mix mix, Parameters options) {
        return SlottedMix.smallestRate(mix);
    }

    @Override
    public Forecast forecast(Mix mix, Link link, Parameters options) {
        return tabulation(mix, link, options).forecast();
    }

    @Override
    public Arrivals<SlottedRenewal> superpose(Mix mix, Link link, Parameters options, Progress progress) {
        return tabulation(mix, link, options).superpose(progress);
    }

    private KernelTabulation tabulation(Mix mix, Link link, Parameters options) {
        return new KernelTabulation(mix, link, slotted -> superposition(slotted, ResidualLife.of(options)));
    }
}
