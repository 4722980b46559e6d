package org.statmux.saddlepoint;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.statmux.api.Progress;
import org.statmux.api.network.Network;
import org.statmux.api.network.NetworkLink;
import org.statmux.api.network.OutputQueue;

/** The queues of one link, each solved when it is first asked for. */
final class LinkQueues {
    /** The tail at which the multipliers for long waits are chosen. */
    private static final double TYPICAL_TAIL = 1e-3;

    private final Network network;
    private final NetworkLink link;
    private final List<HopTraffic> flows;
    private final double rarest;
    private final Progress progress;
    private final Map<Integer, Contention> contentions = new HashMap<>();
    private final Map<Integer, QueueLoss> losses = new HashMap<>();
    private final Map<Integer, List<WorkAhead>> backlogs = new HashMap<>();
    private final Map<Integer, List<Tail>> blockings = new HashMap<>();

    /** Prepares for the flows that reach the link, and for tails down to this probability. */
    LinkQueues(Network network, NetworkLink link, List<HopTraffic> flows, double rarest, Progress progress) {
        this.network = network;
        this.link = link;
        this.flows = flows;
        this.rarest = rarest;
        this.progress = progress;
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

    private int indexOf(HopTraffic flow) {
        List<HopTraffic> own = contention(flow.queue()).own();
        return IntStream.range(0, own.size())
                .filter(index -> own.get(index)
                        .source()
                        .flow()
                        .name()
                        .equals(flow.source().flow().name()))
                .findFirst()
                .orElseThrow();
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

    /** Returns the independent terms of the time until a flow's packet starts to be sent; empty if it never does. */
    Optional<List<Tail>> waits(HopTraffic flow) {
        List<WorkAhead> bounds = backlogs(flow.queue());
        if (bounds.isEmpty()) {
            return Optional.empty();
        }
        int index = indexOf(flow);
        List<Tail> terms = new ArrayList<>(blockings.getOrDefault(flow.queue(), List.of()));
        terms.add(LeastTail.of(bounds.stream().map(bound -> bound.waitOf(index)).toList()));
        return Optional.of(terms);
    }

    /** Returns the bounds on a queue's work ahead: the closest for the usual waits, and for the long ones. */
    private List<WorkAhead> backlogs(int queue) {
        List<WorkAhead> known = backlogs.get(queue);
        if (known == null) {
            known = solve(queue);
            backlogs.put(queue, known);
        }
        return known;
    }

    private List<WorkAhead> solve(int queue) {
        Contention contention = contention(queue);
        EquivalentQueue atMeans = EquivalentQueue.atMeans(contention);
        if (!new Drain(atMeans).isServed()
                || !(atMeans.isStable() || link.queues().get(queue).hasFiniteBuffer())) {
            return List.of();
        }
        double buffer = mostAhead(contention);
        WorkAhead usual = new WorkAhead(atMeans, buffer, rarest);
        double level = usual.atRandom().exceeded(TYPICAL_TAIL);
        EquivalentQueue closest = level > 0 ? atMeans.closestAt(level, false) : atMeans;
        boolean isUsable = new Drain(closest).isServed() && (closest.isStable() || Double.isFinite(buffer));
        blockings.put(queue, Blocking.waits(isUsable ? closest : atMeans, lower(queue), quantum(queue)));
        return closest.isLike(atMeans) || !isUsable
                ? List.of(usual)
                : List.of(usual, new WorkAhead(closest, buffer, rarest));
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
        return backlogs(queue).stream()
                .mapToDouble(bound -> bound.atRandom().exceeded(probability))
                .min()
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
            held += link.queues().size() == 1 ? buffer : Math.min(buffer, backlogExceeded(queue, TYPICAL_TAIL));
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
        double buffer = Double.isFinite(most) ? Math.min(most, Math.max(held, level + sent)) : most;
        double work = inflation * level * level / (level + sent + Double.MIN_NORMAL);
        return Math.max(
                Double.MIN_VALUE,
                new WorkAhead(queue, inflation * buffer * buffer / (Double.isFinite(buffer) ? buffer + sent : 1), 1e-30)
                        .atRandom()
                        .above(work));
    }
}
