package org.statmux.runner.scenario;

import org.statmux.runner.catalog.Method;
import org.statmux.runner.input.Origin;

/** One entry of {@code methods}. */
public sealed interface MethodChoice {
    /** A method asked for by name. */
    record Named(Method method, Origin origin) implements MethodChoice {}

    /**
     * The choice left to the runner.
     *
     * @param confirmSeconds about how long it may sample to confirm an approximation; 0 for not at all
     */
    record Auto(double confirmSeconds) implements MethodChoice {
        public static final Auto DEFAULT = new Auto(10);
    }

    /** Every method that takes the scenario. */
    record All() implements MethodChoice {}
}
