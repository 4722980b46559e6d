package org.statmux.api.network;

import java.util.List;
import org.statmux.api.internal.Checks;

/**
 * A link with its queues. It stores each packet whole before it forwards it.
 *
 * @param name its name; empty for the only link of a scenario that does not name it
 * @param capacity the work sent per second, overhead included
 * @param overhead the work that goes with each packet: it takes the link's time, but no buffer
 * @param latency the seconds of propagation, which add to every delay
 * @param queues one or more
 */
public record NetworkLink(String name, double capacity, double overhead, double latency, List<OutputQueue> queues) {
    public NetworkLink {
        Checks.positive("capacity", capacity);
        Checks.notNegative("overhead", overhead);
        Checks.notNegative("latency", latency);
        Checks.atLeast("queues", queues.size(), 1);
        queues = List.copyOf(queues);
    }

    /** Returns a link with no overhead or latency. */
    public static NetworkLink of(String name, double capacity, OutputQueue... queues) {
        return new NetworkLink(name, capacity, 0, 0, List.of(queues));
    }

    public NetworkLink withOverhead(double work) {
        return new NetworkLink(name, capacity, work, latency, queues);
    }

    public NetworkLink withLatency(double seconds) {
        return new NetworkLink(name, capacity, overhead, seconds, queues);
    }

    /** Returns the seconds in which it sends a packet of this size. */
    public double sendingTime(double size) {
        return (size + overhead) / capacity;
    }
}
