package org.statmux.priority;

import java.util.List;
import java.util.OptionalInt;
import org.statmux.api.network.Flow;
import org.statmux.api.network.Network;
import org.statmux.api.network.NetworkLink;
import org.statmux.api.network.OutputQueue;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.numerics.budget.Budget;
import org.statmux.priority.PacketSize.Atoms;

/**
 * A network that is one link with Poisson packets.
 *
 * @param link the link
 * @param streams its packets
 * @param places how many of them a finite buffer holds; empty if the buffers are infinite
 */
record PoissonLink(NetworkLink link, List<PoissonStream> streams, OptionalInt places) {
    private static final int MOST_PLACES = 1_000_000;
    private static final int MOST_LOAD = 1000;

    /**
     * Describes a network.
     *
     * @throws DeclinedException if theory gives no exact answer for it
     */
    static PoissonLink of(Network network) {
        Budget.requireAtMost(network.links().size(), 1, "the network", "links", "ask about one link alone");
        List<PoissonStream> streams = network.flows().stream()
                .flatMap(flow -> PoissonStream.of(flow, network).stream())
                .toList();
        List<OutputQueue> queues = network.flows().stream()
                .map(Flow::route)
                .map(route -> route.get(0))
                .distinct()
                .map(network::queue)
                .toList();
        if (queues.stream().map(OutputQueue::priority).distinct().count() < queues.size()) {
            throw new DeclinedException("two queues have the same priority and share the link by weight; it needs a"
                    + " priority of its own for each queue");
        }
        network.requireSteadyState();
        NetworkLink link = network.links().get(0);
        if (queues.stream().noneMatch(OutputQueue::hasFiniteBuffer)) {
            return new PoissonLink(link, streams, OptionalInt.empty());
        }
        double size = streams.get(0).transform().least();
        if (queues.size() > 1
                || !streams.stream()
                        .allMatch(stream ->
                                stream.transform() instanceof Atoms own && own.terms() == 1 && own.least() == size)) {
            throw new DeclinedException("with a finite buffer it needs one queue and packets of one size; leave out the"
                    + " buffers to find the delays without loss");
        }
        double places = Link.wholeCells(queues.get(0).buffer() / size);
        if (places < 1) {
            throw new DeclinedException("the buffer is smaller than a packet; give a larger one");
        }
        Budget.requireAtMost(places, MOST_PLACES, "the buffer", "places for packets", "leave it out");
        PoissonLink described = new PoissonLink(link, streams, OptionalInt.of((int) places));
        Budget.requireAtMost(described.load(), MOST_LOAD, "the load", "times the capacity", "raise the capacity");
        return described;
    }

    double load() {
        return streams.stream().mapToDouble(PoissonStream::load).sum();
    }

    PacketQueue solve() {
        return places.isEmpty()
                ? new PacketQueue.Lossless(streams)
                : new Md1kQueue(load(), streams.get(0).size().mean(), link.overhead(), places.getAsInt());
    }
}
