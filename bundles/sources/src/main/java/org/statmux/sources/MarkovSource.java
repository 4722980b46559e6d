package org.statmux.sources;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;
import org.statmux.api.Description;
import org.statmux.api.Source;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.Traffic;
import org.statmux.api.traffic.View;

/** A rate that follows a Markov chain; with batch sizes, a batch Markov-modulated Poisson process. */
@Component
public final class MarkovSource implements Source {
    static final Parameter<List<List<Double>>> GENERATOR = Parameter.frequency(
                    "generator", "the rates from state to state, with rows that add up to 0")
            .signed()
            .list()
            .list();
    static final Parameter<List<Distribution>> BATCH = Parameter.batch(
                    "batch", "the size of a batch, or one for each state; the work then comes in Poisson batches")
            .positive()
            .list()
            .optional();
    static final Parameter<List<Double>> RATES = Parameter.rate(
                    "rates", "the rate in each state; with batch, the batches per second")
            .countingBatchesOf(BATCH)
            .list();

    @Override
    public Description description() {
        return Description.of("markov", "A rate that follows a Markov chain").withParameters(GENERATOR, RATES, BATCH);
    }

    @Override
    public Traffic create(Parameters parameters) {
        double[][] generator = Lists.matrix(parameters.get(GENERATOR));
        double[] rates = Lists.vector(parameters.get(RATES));
        MarkovRate chain = MarkovRate.of(generator, rates);
        return Traffic.of(parameters
                .find(BATCH)
                .<View>map(sizes -> batches(generator, rates, sizes))
                .orElse(chain));
    }

    private static BatchMatrices batches(double[][] generator, double[] rates, List<Distribution> sizes) {
        int states = rates.length;
        if (sizes.size() != 1 && sizes.size() != states) {
            throw new InvalidInputException(BATCH.name(), "has " + sizes.size() + " entries for " + states + " states");
        }
        Map<Distribution, double[][]> bySize = new LinkedHashMap<>();
        double[][] silent = new double[states][];
        for (int state = 0; state < states; state++) {
            Distribution size = sizes.get(sizes.size() == 1 ? 0 : state);
            bySize.computeIfAbsent(size, unused -> new double[states][states])[state][state] = rates[state];
            silent[state] = generator[state].clone();
            silent[state][state] -= rates[state];
        }
        return BatchMatrices.of(
                silent,
                bySize.entrySet().stream()
                        .map(e -> new BatchMatrices.BatchStream(e.getValue(), e.getKey()))
                        .toList());
    }
}
