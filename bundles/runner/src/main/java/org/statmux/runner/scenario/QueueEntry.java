package org.statmux.runner.scenario;

import java.util.Optional;

/**
 * One queue of a link.
 *
 * @param name its name; empty for the only queue of a link that states none
 * @param priority the lowest is served first
 * @param weight its share among the queues of its priority
 * @param buffer its own buffer; without one, it has as much as the link states
 */
public record QueueEntry(String name, int priority, double weight, Optional<Amount> buffer) {
    /** The queue of a link that states none. */
    public static final QueueEntry ONLY = new QueueEntry("", 1, 1, Optional.empty());

    public QueueEntry withWeight(double share) {
        return new QueueEntry(name, priority, share, buffer);
    }

    public QueueEntry withBuffer(Amount size) {
        return new QueueEntry(name, priority, weight, Optional.of(size));
    }
}
