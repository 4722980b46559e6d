package org.statmux.runner.spec;

import java.util.Optional;
import org.statmux.api.traffic.Emission;
import org.statmux.runner.units.Quantity;

/**
 * A class of sources. With no count, it has one copy. Its {@link #PACKET} and {@link #ROUTE} are among the parameters,
 * since only the model can tell whether it has one of that name itself.
 */
public record SourceSpec(
        Stated<String> name,
        Stated<String> model,
        Optional<Stated<Quantity>> count,
        Optional<Stated<Emission>> emission,
        Settings parameters) {
    public static final int MAX_SOURCES = 10_000;
    public static final int MAX_HOPS = 32;

    /** The key of a size, a distribution of sizes, or the word {@link #IMIX}. */
    public static final String PACKET = "packet";

    public static final String IMIX = "imix";

    /** The key of the names of the links that it passes. */
    public static final String ROUTE = "route";
}
