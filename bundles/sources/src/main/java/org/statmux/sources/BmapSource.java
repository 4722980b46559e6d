package org.statmux.sources;

import java.util.List;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.statmux.api.Description;
import org.statmux.api.Source;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.Traffic;

/** A batch Markovian arrival process, given by its matrices. */
@Component
public final class BmapSource implements Source {
    static final Parameter<List<List<List<Double>>>> MATRICES = Parameter.frequency(
                    "matrices", "D0, D1, ...: the rates of the transitions that bring 0, 1, ... cells")
            .signed()
            .list()
            .list()
            .list();

    @Override
    public Description description() {
        return Description.of("bmap", "A batch Markovian arrival process").withParameters(MATRICES);
    }

    @Override
    public Traffic create(Parameters parameters) {
        List<List<List<Double>>> matrices = parameters.get(MATRICES);
        if (!parameters.unit().isCell()) {
            throw new InvalidInputException(
                    MATRICES.name(), "count cells, but the scenario is in bytes; give link.cell");
        }
        if (matrices.size() < 2) {
            throw new InvalidInputException(MATRICES.name(), "needs at least D0 and D1");
        }
        List<BatchMatrices.BatchStream> streams = IntStream.range(1, matrices.size())
                .mapToObj(cells ->
                        new BatchMatrices.BatchStream(Lists.matrix(matrices.get(cells)), new Deterministic(cells)))
                .toList();
        return Traffic.of(BatchMatrices.of(Lists.matrix(matrices.get(0)), streams));
    }
}
