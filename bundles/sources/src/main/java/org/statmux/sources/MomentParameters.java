package org.statmux.sources;

import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.traffic.RateMoments;

/** The three numbers by which video and Gaussian sources are given. */
final class MomentParameters {
    static final Parameter<Double> MEAN =
            Parameter.rate("mean", "the mean rate").positive();
    static final Parameter<Double> STD_DEV = Parameter.rate("std-dev", "the standard deviation of the rate");
    static final Parameter<Double> DECAY =
            Parameter.frequency("decay", "the decay rate of the autocovariance").positive();

    private MomentParameters() {}

    static RateMoments read(Parameters parameters) {
        double deviation = parameters.get(STD_DEV);
        return new RateMoments(parameters.get(MEAN), deviation * deviation, parameters.get(DECAY));
    }
}
