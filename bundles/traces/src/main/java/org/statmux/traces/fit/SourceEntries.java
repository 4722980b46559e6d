package org.statmux.traces.fit;

import java.util.Arrays;
import java.util.Locale;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Erlang;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Hyperexponential;
import org.statmux.api.distribution.Table;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.api.traffic.RateMoments;

/** Writes fitted parameters as a scenario states them. */
final class SourceEntries {
    private SourceEntries() {}

    static Detail.Group of(String model, RateMoments moments) {
        return Detail.group()
                .with("model", model)
                .with("mean", moments.meanRate(), Dimension.RATE)
                .with("std-dev", Math.sqrt(moments.variance()), Dimension.RATE)
                .with("decay", moments.decay(), Dimension.FREQUENCY);
    }

    static Detail describe(Distribution distribution, Dimension dimension) {
        // A bare time is an exponential, and a bare amount of work a fixed size.
        if (dimension == Dimension.TIME ? distribution instanceof Exponential : distribution instanceof Deterministic) {
            return new Detail.Quantity(distribution.mean(), dimension);
        }
        Detail.Group named = Detail.group()
                .with("distribution", distribution.getClass().getSimpleName().toLowerCase(Locale.ROOT));
        if (distribution instanceof Table table) {
            return named.with("values", list(dimension, table.values()))
                    .with("probabilities", list(Dimension.PROBABILITY, table.probabilities()));
        }
        Detail.Group withMean = named.with("mean", distribution.mean(), dimension);
        if (distribution instanceof Erlang erlang) {
            return withMean.with("stages", erlang.stages(), Dimension.NUMBER);
        }
        return distribution instanceof Hyperexponential
                ? withMean.with("scv", distribution.scv(), Dimension.NUMBER)
                : withMean;
    }

    static Detail list(Dimension dimension, double... values) {
        return new Detail.Sequence(Arrays.stream(values)
                .<Detail>mapToObj(value -> new Detail.Quantity(value, dimension))
                .toList());
    }
}
