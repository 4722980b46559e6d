package org.statmux.sources;

import org.osgi.service.component.annotations.Component;
import org.statmux.api.Description;
import org.statmux.api.Source;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.Traffic;

/** Batches at the instants of a Poisson process. */
@Component
public final class PoissonSource implements Source {
    static final Parameter<Double> RATE = Parameter.frequency("rate", "batches per second");
    static final Parameter<Distribution> BATCH =
            Parameter.batch("batch", "the size of a batch").positive().orElse(new Deterministic(1));

    @Override
    public Description description() {
        return Description.of("poisson", "Batches at random instants, as data messages arrive")
                .withParameters(RATE, BATCH);
    }

    @Override
    public Traffic create(Parameters parameters) {
        if (!parameters.unit().isCell() && parameters.find(BATCH).isEmpty()) {
            throw new InvalidInputException(
                    BATCH.name(),
                    "is needed in a scenario that counts bytes; give a size such as 1500 B, or link.cell");
        }
        return Traffic.of(BatchMatrices.poisson(parameters.get(RATE), parameters.get(BATCH)));
    }
}
