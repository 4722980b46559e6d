package org.statmux.mrp.superposition;

import org.osgi.service.component.annotations.Component;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.Description;

/** The process {@code mrp}. */
@Component(service = ArrivalProcess.class)
public final class DetailedProcess extends RenewalProcess {
    @Override
    public Description description() {
        return describe("mrp", "A few sources with any periods, as one Markov renewal process in slots")
                .withPriority(10);
    }

    @Override
    Superposition superposition(SlottedMix mix, Residual rule) {
        return new Detailed(mix, rule);
    }
}
