package org.statmux.mrp.superposition;

import org.osgi.service.component.annotations.Component;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.Description;
import org.statmux.mrp.grid.ResidualLife;

/** The process {@code mrp}. */
@Component(service = ArrivalProcess.class)
public final class DetailedProcess extends SuperpositionPlugin {
    @Override
    public Description description() {
        return describe("mrp", "A few sources with any periods, as one Markov renewal process in slots")
                .withPriority(10);
    }

    @Override
    Superposition superposition(SlottedMix mix, ResidualLife rule) {
        return new DetailedSuperposition(mix, rule);
    }
}
