package org.statmux.api;

import java.util.OptionalDouble;
import org.osgi.annotation.versioning.ConsumerType;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.input.Parameters;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.api.traffic.Mix;

/**
 * A way to superpose a mix of sources: the first half of a method.
 *
 * <p>A process asks each class's traffic for the view that it needs, and never tests for a source's name or type. If
 * {@code sources.traffic().view(MarkovRate.class)} is empty, say, it declines and names that class.
 *
 * @param <M> the arrival model: a type in {@code org.statmux.api.model}, or one that the plug-in exports
 */
@ConsumerType
public interface ArrivalProcess<M> {
    /** Returns the process's name, options, usual quality and citation. */
    Description description();

    /** Returns the type of the model, by which the process is paired with solvers. */
    Class<M> produces();

    /**
     * Says, without doing the work, how good and how costly the superposition would be. It is called before every
     * {@link #superpose}. The default suits a process that takes no noticeable time.
     *
     * @throws DeclinedException if the process cannot take this mix
     */
    default Forecast forecast(Mix mix, Link link, Parameters options) {
        return Forecast.of(description().quality(), 0);
    }

    /**
     * Returns the rate of which the capacity must be a whole multiple, as with several servers in slotted time. A search
     * for a capacity then tries no other. The default is that there is none.
     *
     * @throws DeclinedException if the process cannot take this mix
     */
    default OptionalDouble capacityStep(Mix mix, Parameters options) {
        return OptionalDouble.empty();
    }

    /**
     * Superposes the mix. The mix is empty only for values at given times: the runner itself answers the steady state
     * of a link without traffic.
     *
     * @throws DeclinedException if the process cannot take this mix; thrown before anything large is allocated
     * @throws InvalidInputException if an option's value is wrong
     */
    Arrivals<M> superpose(Mix mix, Link link, Parameters options, Progress progress);
}
