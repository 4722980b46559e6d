package org.statmux.runner.spec;

import org.statmux.api.input.Parameter;
import org.statmux.runner.scenario.MethodChoice;

/** One entry of the methods. */
public sealed interface MethodSpec {
    /** A method by its name or that of either half, with a label for its options, and their values as each kind of part reads them. */
    record Named(Stated<String> name, Settings ofProcess, Settings ofSolver, Settings ofNetworkSolver, String label)
            implements MethodSpec {}

    /** The choice left to the runner. */
    record Auto(Settings options) implements MethodSpec {
        public static final Parameter<Double> CONFIRM =
                Parameter.time("confirm", "how long to sample").orElse(MethodChoice.Auto.DEFAULT.confirmSeconds());
    }

    /** Every method that takes the scenario. */
    record All() implements MethodSpec {}
}
