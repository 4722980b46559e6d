package org.statmux.runner.spec;

import java.util.List;
import java.util.Locale;
import org.statmux.runner.input.BadInputException;

/** The distribution of a period, of the size of a batch or a packet, or of a service time, by its family and parameters. */
public record Law(Family family, Settings parameters) {
    public static final int MAX_TABLE = 100_000;

    /** The families, each with its parameters. */
    public enum Family {
        EXPONENTIAL("mean"),
        GEOMETRIC("mean"),
        DETERMINISTIC("mean"),
        ERLANG("mean stages"),
        HYPEREXPONENTIAL("mean scv"),
        TABLE("values probabilities"),
        PARETO("mean shape"),
        LOGNORMAL("mean scv"),
        WEIBULL("mean shape"),
        GAMMA("mean shape scv"),
        UNIFORM("min max"),
        PHASE_TYPE("initial generator mean");

        private final String keys;

        Family(String keys) {
            this.keys = keys;
        }

        public List<String> keys() {
            return List.of(keys.split(" ", -1));
        }

        public String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** Returns the error for a mean in the shape of a service time. */
    public static BadInputException meanOfService(Place mean) {
        return mean.error("follows from the capacity; give only the shape");
    }
}
