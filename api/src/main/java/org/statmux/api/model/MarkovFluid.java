package org.statmux.api.model;

import java.util.List;
import org.statmux.api.internal.Checks;
import org.statmux.api.traffic.MarkovRate;

/**
 * A sum of independent Markov-modulated fluids.
 *
 * @param classes the kinds of source; may be empty
 */
public record MarkovFluid(List<FluidClass> classes) {
    /**
     * Independent copies of one chain.
     *
     * @param name the name by which the initial state and messages refer to it
     * @param chain one source, itself a sum of {@link MarkovRate#parts()} copies of the chain
     * @param count the number of sources
     */
    public record FluidClass(String name, MarkovRate chain, int count) {
        public FluidClass {
            Checks.atLeast("count", count, 1);
        }

        /** Returns the number of independent copies of the chain in the class. */
        public long copies() {
            return (long) count * chain.parts();
        }
    }

    public MarkovFluid {
        classes = List.copyOf(classes);
    }

    public double meanRate() {
        return classes.stream()
                .mapToDouble(c -> c.count() * c.chain().meanRate())
                .sum();
    }
}
