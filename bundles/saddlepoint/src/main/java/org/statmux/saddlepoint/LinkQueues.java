package org.statmux.saddlepoint;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.statmux.api.Progress;
import org.statmux.api.network.Network;
import org.statmux.api.network.NetworkLink;
import org.statmux.api.network.OutputQueue;

/** The queues of one link, each solved when it is first asked for. */
final class LinkQueues {

    private final Network network;
    private final NetworkLink link;
    private final List<HopTraffic> flows;
    private final double rarest;
    private final Progress progress;
    private final Map<Integer, Contention> contentions = new HashMap<>();
    private final Map<Integer, QueueLoss> losses = new HashMap<>();
    private final Map<Integer, Optional<QueueWait>> waits = new HashMap<>();
    private final IdentityHashMap<HopTraffic, Optional<Tail>> flowWaits = new IdentityHashMap<>();
    private final IdentityHashMap<HopTraffic, Integer> indices = new IdentityHashMap<>();

    /** Prepares for the flows that reach the link, and for tails down to this probability. */
    LinkQueues(Network network, NetworkLink link, List<HopTraffic> flows, double rarest, Progress progress) {
        this.network = network;
        this.link = link;
        this.flows = flows;
        this.rarest = rarest;
        this.progress = progress;
        int[] counts = new int[link.queues().size()];
        flows.forEach(flow -> indices.put(flow, counts[flow.queue()]++));
    }

    List<HopTraffic> flows() {
        return flows;
    }

    private int priority(int queue) {
        return link.queues().get(queue).priority();
    }

    private Contention contention(int queue) {
        Contention known = contentions.get(queue);
        if (known == null) {
            List<HopTraffic> rivals = new ArrayList<>();
            for (HopTraffic flow : flows) {
                if (priority(flow.queue()) <= priority(queue)) {
                    rivals.add(priority(flow.queue()) < priority(queue) ? flow.less(loss(flow)) : flow);
                }
            }
            known = new Contention(network, link, queue, rivals, progress);
            contentions.put(queue, known);
        }
        return known;
    }

    private List<HopTraffic> lower(int queue) {
        return flows.stream()
                .filter(flow -> priority(flow.queue()) > priority(queue))
                .toList();
    }

    private QueueLoss loss(int queue) {
        QueueLoss known = losses.get(queue);
        if (known == null) {
            List<HopTraffic> blockers = flows.stream()
                    .filter(flow -> flow.queue() != queue && priority(flow.queue()) >= priority(queue))
                    .toList();
            known = new QueueLoss(contention(queue), Blocking.meanWork(link, blockers));
            losses.put(queue, known);
        }
        return known;
    }

    /** Returns a flow's place in its queue. */
    private int indexOf(HopTraffic flow) {
        return Objects.requireNonNull(indices.get(flow));
    }

    /** Returns the share of a flow's work that is lost here. */
    double loss(HopTraffic flow) {
        return loss(flow.queue()).ofWork(indexOf(flow));
    }

    boolean canLose(HopTraffic flow) {
        return loss(flow.queue()).isPossible();
    }

    /** Returns the probability that a flow's packet is dropped here, by its size. */
    DoubleUnaryOperator drops(HopTraffic flow) {
        QueueLoss loss = loss(flow.queue());
        int index = indexOf(flow);
        return size -> loss.ofPacket(index, size);
    }

    /** Returns the time until a flow's packet starts to be sent; empty if it never does. */
    Optional<Tail> waitOf(HopTraffic flow) {
        return flowWaits.computeIfAbsent(flow, absent -> waitIn(flow.queue()).map(wait -> wait.of(indexOf(flow))));
    }

    /** Returns how much of a flow's bursts the earlier links let through in a long wait here, from 0 to 1. */
    double unshaped(HopTraffic flow) {
        return waitIn(flow.queue()).map(wait -> wait.unshaped(flow)).orElse(1.0);
    }

    /** Returns whether the far tail of a period decides a flow's mean wait. */
    boolean hasUnknownMean(HopTraffic flow) {
        return waitIn(flow.queue()).filter(QueueWait::hasUnknownMean).isPresent();
    }

    private Optional<QueueWait> waitIn(int queue) {
        if (!waits.containsKey(queue)) {
            Contention contention = contention(queue);
            waits.put(queue, QueueWait.of(contention, lower(queue), quantum(queue), mostAhead(contention), rarest));
        }
        return Objects.requireNonNull(waits.get(queue));
    }

    /** Returns the least probability that tails are followed to. */
    double rarest() {
        return rarest;
    }

    private double quantum(int queue) {
        double least = link.queues().stream()
                .filter(other -> other.priority() == priority(queue))
                .mapToDouble(OutputQueue::weight)
                .min()
                .orElseThrow();
        return network.quantum() * link.queues().get(queue).weight() / least;
    }

    /** A carried packet has left room for itself. The higher priorities' backlog is as rare as a full buffer. */
    private double mostAhead(Contention contention) {
        double buffer = link.queues().get(contention.queue()).buffer();
        if (!Double.isFinite(buffer)) {
            return buffer;
        }
        double own = Contention.sizes(contention.own())
                .map(sizes ->
                        Math.max(buffer / 100, buffer - sizes.sizeBiasedMean()) * (1 + link.overhead() / sizes.mean()))
                .orElse(buffer);
        double lost = contention.own().stream().mapToDouble(this::loss).max().orElse(0);
        double higher = IntStream.range(0, link.queues().size())
                .filter(other -> contention.isHigher(other))
                .mapToDouble(other -> backlogExceeded(other, Math.max(rarest, lost)))
                .max()
                .orElse(0);
        return Math.max(own + higher, link.capacity() * NetInput.INSTANT);
    }

    /** Returns the work ahead in a queue that is exceeded with this probability. */
    double backlogExceeded(int queue, double probability) {
        if (flows.stream().noneMatch(flow -> flow.queue() == queue)) {
            return 0;
        }
        return waitIn(queue)
                .map(wait -> wait.backlogExceeded(probability))
                .orElse(link.queues().get(queue).buffer());
    }

    /** Returns P(the work in all the queues &gt; level), without overhead and with the packet in service whole. */
    double overflow(double level) {
        double most = 0;
        double held = 0;
        for (int queue = 0; queue < link.queues().size(); queue++) {
            int own = queue;
            double buffer = link.queues().get(queue).buffer();
            boolean isUsed = flows.stream().anyMatch(flow -> flow.queue() == own);
            most += isUsed ? buffer : 0;
            held += link.queues().size() == 1
                    ? buffer
                    : Math.min(buffer, backlogExceeded(queue, QueueWait.TYPICAL_TAIL));
        }
        if (level >= most) {
            return 0;
        }
        NetworkLink merged = NetworkLink.of(link.name(), link.capacity(), OutputQueue.of(most));
        List<HopTraffic> all = flows.stream()
                .map(flow -> HopTraffic.of(flow.source(), 0, flow.upstream(), flow.reaching(), flow.overhead()))
                .toList();
        EquivalentQueue queue = EquivalentQueue.atMeans(new Contention(network, merged, 0, all, progress));
        Optional<PacketSizes> sizes = Contention.sizes(all);
        double inflation = sizes.map(own -> 1 + link.overhead() / own.mean()).orElse(1.0);
        double sent = sizes.map(own -> own.sizeBiasedMean() / 2).orElse(0.0);
        double buffer = Double.isFinite(most)
                ? Math.min(most, Math.max(held, level + sent + link.capacity() * NetInput.INSTANT))
                : most;
        double work = inflation * level * level / (level + sent + Double.MIN_NORMAL);
        double top = Double.isFinite(buffer) ? inflation * buffer * buffer / (buffer + sent) : buffer;
        return Math.max(Double.MIN_VALUE, new WorkAhead(queue, top, 1).overflow(work));
    }
}
