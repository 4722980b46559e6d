package org.statmux.api.trace;

import org.osgi.annotation.versioning.ConsumerType;
import org.statmux.api.Description;
import org.statmux.api.Progress;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.traffic.Traffic;
import org.statmux.api.traffic.WorkVariance;

/** A way to fit a source model to a trace. {@code statmux fit} prints the model, and compares its queue with replay. */
@ConsumerType
public interface Fitter {
    /** An option that fitters share with {@code inspect} and the {@code trace} source. */
    Parameter<Double> BIN = Parameter.time(
                    "bin", "the time over which the rate is averaged for fitting; else chosen from the trace")
            .positive()
            .optional();

    /**
     * Returns the name that {@code --model} takes, and the options, which become flags of {@code fit}. Fitters are shown
     * in order of priority.
     */
    Description description();

    /**
     * Fits the model.
     *
     * @param trace the measured traffic, which has at least the views {@link Trace} and {@link WorkVariance}
     * @param options the values, already checked against the description and converted to the base units
     * @throws DeclinedException if the trace cannot support the model
     */
    FittedModel fit(Traffic trace, Parameters options, Progress progress);
}
