package org.statmux.runner.spec;

import java.util.List;
import java.util.Optional;
import org.statmux.runner.units.Quantity;

/**
 * A queue of a link.
 *
 * @param name its name
 * @param sources the names of its sources; none if it takes those that no other queue names
 * @param priority the lowest is served first; 1 if it states none
 * @param weight its share within its priority; 1 if it states none
 * @param buffer its own buffer
 * @param isInfinite whether it states that its buffer is infinite, whatever the link's is
 * @param place where it is stated
 */
public record QueueSpec(
        Stated<String> name,
        List<Stated<String>> sources,
        Optional<Stated<Quantity>> priority,
        Optional<Stated<Quantity>> weight,
        Optional<Stated<Quantity>> buffer,
        boolean isInfinite,
        Place place) {}
