package org.statmux.runner.scenario;

import org.statmux.runner.catalog.Method;
import org.statmux.runner.input.Origin;

/** One entry of {@code methods}. */
public sealed interface MethodChoice {
    /** A method asked for by name. */
    record Named(Method method, Origin origin) implements MethodChoice {}

    /** A choice left to the runner. */
    enum Open implements MethodChoice {
        AUTO,
        ALL
    }
}
