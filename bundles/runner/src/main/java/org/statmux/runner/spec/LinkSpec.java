package org.statmux.runner.spec;

import java.util.Optional;
import org.statmux.runner.units.Quantity;

/** A link, with a capacity or a load. With no buffer, that is infinite. */
public record LinkSpec(
        Optional<Stated<Quantity>> capacity,
        Optional<Stated<Quantity>> load,
        Optional<Stated<Quantity>> buffer,
        Optional<Stated<Quantity>> cell,
        Optional<Stated<Quantity>> overhead,
        Optional<Law> service,
        Place place) {}
