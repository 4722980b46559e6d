package org.statmux.runner.spec;

import java.util.Optional;
import org.statmux.api.traffic.Emission;
import org.statmux.runner.units.Quantity;

/** A class of sources. With no count, it has one copy. */
public record SourceSpec(
        Stated<String> name,
        Stated<String> model,
        Optional<Stated<Quantity>> count,
        Optional<Stated<Emission>> emission,
        Settings parameters) {
    public static final int MAX_SOURCES = 10_000;
}
