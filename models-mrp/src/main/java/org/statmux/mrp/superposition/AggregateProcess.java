package org.statmux.mrp.superposition;

import org.osgi.service.component.annotations.Component;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.Description;
import org.statmux.mrp.grid.ResidualLife;

/** The process {@code mrp-aggregate}. */
@Component(service = ArrivalProcess.class)
public final class AggregateProcess extends SuperpositionPlugin {
    @Override
    public Description description() {
        return describe(
                "mrp-aggregate", "Many sources with any periods, added one by one and lumped by cells in a slot");
    }

    @Override
    Superposition superposition(SlottedMix mix, ResidualLife rule) {
        return new StepwiseAggregation(mix, rule);
    }
}
