package org.statmux.api.network;

import org.statmux.api.internal.Checks;

/**
 * A first-in, first-out queue of a link. A packet is dropped whole if it does not fit, and holds its whole size in the
 * buffer until its last bit is sent. A full queue sheds fluid from each class in proportion to its rate.
 *
 * @param name its name; empty for the only queue of a link that states none
 * @param priority the lowest is served first; a packet in service is not interrupted
 * @param weight its share among the queues of its priority: by deficit round robin for packets, and in proportion for
 *     fluids
 * @param buffer the most work that it holds, without overhead; may be infinite
 */
public record OutputQueue(String name, int priority, double weight, double buffer) {
    public OutputQueue {
        Checks.positive("weight", weight);
        if (buffer != Double.POSITIVE_INFINITY) {
            Checks.notNegative("buffer", buffer);
        }
    }

    /** Returns the only queue of a link. */
    public static OutputQueue of(double buffer) {
        return new OutputQueue("", 1, 1, buffer);
    }

    public boolean hasFiniteBuffer() {
        return Double.isFinite(buffer);
    }
}
