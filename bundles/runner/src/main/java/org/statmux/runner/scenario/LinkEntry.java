package org.statmux.runner.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.statmux.api.network.NetworkLink;
import org.statmux.api.network.OutputQueue;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Metric;
import org.statmux.runner.words.Names;

/**
 * The {@code link}, or one entry of {@code links}.
 *
 * @param name its name; empty for {@code link}
 * @param capacity the work sent per second. The overhead of a cell is already taken out, and that of a packet is not.
 * @param buffer the buffer of each queue that has none of its own; may be infinite
 * @param overhead the work that goes with each packet
 * @param latency the seconds of propagation
 * @param queues one or more
 */
public record LinkEntry(
        String name, double capacity, Amount buffer, double overhead, double latency, List<QueueEntry> queues) {

    /** What results give for each link besides a method's values. */
    public static final Metric LOAD =
            Metric.plain("load", "the share of the link's time that the sources ask for", Dimension.NUMBER);

    /** Returns a link with one queue, and no name, overhead or latency. */
    public static LinkEntry of(double capacity, Amount buffer) {
        return new LinkEntry("", capacity, buffer, 0, 0, List.of(QueueEntry.ONLY));
    }

    public Amount buffer(int queue) {
        return queues.get(queue).buffer().orElse(buffer);
    }

    public boolean statesQueues() {
        return !queues.get(0).name().isEmpty();
    }

    public boolean hasFiniteBuffer() {
        return IntStream.range(0, queues.size())
                .anyMatch(queue -> Double.isFinite(buffer(queue).value()));
    }

    /** Returns "the link", with its name if it has one. */
    public String phrase() {
        return name.isEmpty() ? "the link" : "the link " + Names.quote(name);
    }

    /** Returns "the queue 'voice'", with the link if that has a name; the link alone if it states no queues. */
    public String phrase(int queue) {
        return statesQueues()
                ? "the queue " + Names.quote(queues.get(queue).name()) + (name.isEmpty() ? "" : " of " + phrase())
                : phrase();
    }

    public LinkEntry withCapacity(double rate) {
        return new LinkEntry(name, rate, buffer, overhead, latency, queues);
    }

    public LinkEntry withOverhead(double work) {
        return new LinkEntry(name, capacity, buffer, work, latency, queues);
    }

    public LinkEntry withBuffer(Amount size) {
        return new LinkEntry(name, capacity, size, overhead, latency, queues);
    }

    public LinkEntry withQueue(int index, UnaryOperator<QueueEntry> change) {
        List<QueueEntry> changed = new ArrayList<>(queues);
        changed.set(index, change.apply(queues.get(index)));
        return new LinkEntry(name, capacity, buffer, overhead, latency, List.copyOf(changed));
    }

    /** Returns the link as a solver sees it. */
    public NetworkLink inNetwork() {
        return new NetworkLink(
                name,
                capacity,
                overhead,
                latency,
                queues.stream()
                        .map(queue -> new OutputQueue(
                                queue.name(),
                                queue.priority(),
                                queue.weight(),
                                queue.buffer().orElse(buffer).work(capacity)))
                        .toList());
    }
}
