package org.statmux.runner.spec;

import java.util.List;
import java.util.Optional;
import org.statmux.runner.units.Quantity;

/** A link, with a capacity or a load. With no buffer, that is infinite. It has a name only as one of {@code links}. */
public record LinkSpec(
        Optional<Stated<String>> name,
        Optional<Stated<Quantity>> capacity,
        Optional<Stated<Quantity>> load,
        Optional<Stated<Quantity>> buffer,
        Optional<Stated<Quantity>> cell,
        Optional<Stated<Quantity>> overhead,
        Optional<Stated<Quantity>> latency,
        Optional<Law> service,
        List<QueueSpec> queues,
        Place place) {
    public static final int MAX_LINKS = 1000;
    public static final int MAX_QUEUES = 64;

    /** Returns a link of which nothing is stated but its name, if it has one. */
    public static LinkSpec blank(Optional<Stated<String>> name, Place place) {
        return new LinkSpec(
                name,
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                List.of(),
                place);
    }
}
