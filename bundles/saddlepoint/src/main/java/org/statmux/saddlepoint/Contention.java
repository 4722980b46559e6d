package org.statmux.saddlepoint;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.statmux.api.Progress;
import org.statmux.api.network.Network;
import org.statmux.api.network.NetworkLink;
import org.statmux.api.traffic.Cumulant;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.Traffic;

/** One queue of a link, with the traffic that is served before it or beside it. */
final class Contention {
    /**
     * The most that an earlier link can send here.
     *
     * @param fluid that link's capacity, in work of this link
     * @param packets the same as packets back to back
     */
    record Line(Cumulant fluid, Cumulant packets) {}

    private final NetworkLink link;
    private final int queue;
    private final List<HopTraffic> flows;
    private final List<HopTraffic> own;
    private final Map<Integer, Line> lines = new TreeMap<>();
    private final Progress progress;

    /** Takes the flows of the queue, those of its priority, and what higher priorities carry. */
    Contention(Network network, NetworkLink link, int queue, List<HopTraffic> flows, Progress progress) {
        this.link = link;
        this.queue = queue;
        this.flows = flows;
        this.own = flows(flow -> flow.queue() == queue);
        this.progress = progress;
        for (HopTraffic flow : flows) {
            for (int from : flow.upstream()) {
                lines.computeIfAbsent(
                        from,
                        absent -> line(
                                network.links().get(from),
                                flows(other -> other.upstream().contains(from))));
            }
        }
    }

    private Line line(NetworkLink from, List<HopTraffic> carried) {
        Optional<PacketSizes> sizes = sizes(carried);
        double payload = from.capacity()
                / sizes.map(some -> 1 + from.overhead() / some.mean()).orElse(1.0);
        Cumulant made =
                Traffic.of(MarkovRate.constant(payload)).view(Cumulant.class).orElseThrow();
        if (sizes.isEmpty()) {
            return new Line(made, made);
        }
        return new Line(
                ScaledCumulant.of(made, 1 + link.overhead() / sizes.get().mean()),
                new PacketCumulant(made, sizes.get(), link.overhead(), false));
    }

    /** Returns the sizes of these flows' packets together, without overhead; empty if all are fluids. */
    static Optional<PacketSizes> sizes(List<HopTraffic> flows) {
        List<PacketSizes> sizes = new ArrayList<>();
        flows.forEach(flow -> flow.sizes().ifPresent(sizes::add));
        double[] rates = flows.stream()
                .filter(flow -> flow.sizes().isPresent())
                .mapToDouble(HopTraffic::packetRate)
                .toArray();
        return sizes.isEmpty()
                ? Optional.empty()
                : Optional.of(PacketSizes.mixed(sizes, rates).coarse());
    }

    static double meanRate(List<HopTraffic> flows) {
        return flows.stream().mapToDouble(HopTraffic::meanRate).sum();
    }

    NetworkLink link() {
        return link;
    }

    int queue() {
        return queue;
    }

    Progress progress() {
        return progress;
    }

    List<HopTraffic> flows() {
        return flows;
    }

    List<HopTraffic> flows(Predicate<HopTraffic> test) {
        return flows.stream().filter(test).toList();
    }

    List<HopTraffic> own() {
        return own;
    }

    /** Returns the earlier links, by index. */
    Map<Integer, Line> lines() {
        return lines;
    }

    Line line(int upstream) {
        return Objects.requireNonNull(lines.get(upstream));
    }

    /** Returns the capacity that the higher priorities leave on average. */
    double leftOver() {
        return link.capacity() - meanRate(flows(flow -> isHigher(flow.queue())));
    }

    /** Returns whether an {@link EquivalentQueue} has a multiplier to choose, for the queue's own backlog or for all ahead. */
    boolean canBeLimited(boolean isOwnBacklog) {
        return !lines.isEmpty()
                || flows.stream().anyMatch(flow -> isPeer(flow.queue()) || (isOwnBacklog && isHigher(flow.queue())));
    }

    boolean isHigher(int other) {
        return link.queues().get(other).priority() < link.queues().get(queue).priority();
    }

    /** Returns whether another queue has this one's priority. */
    boolean isPeer(int other) {
        return other != queue
                && link.queues().get(other).priority()
                        == link.queues().get(queue).priority();
    }

    /** Returns another queue's weight over this one's. */
    double relativeWeight(int other) {
        return link.queues().get(other).weight() / link.queues().get(queue).weight();
    }
}
