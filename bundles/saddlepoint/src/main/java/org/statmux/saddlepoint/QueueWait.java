package org.statmux.saddlepoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The time until a packet of one queue starts to be sent. Two {@link EquivalentQueue equivalent queues} bound the work
 * ahead, one closest for the usual waits and one for the long ones, and the lesser tail counts.
 *
 * <p>Deficit round robin serves as the fluid shares do on average over a round. But a short queue waits for the rest of the
 * round, for as long as the others have packets: at least P(they stay busy for t)·(1 - t / round).
 */
final class QueueWait {
    /** The tail at which the multipliers for long waits are chosen. */
    static final double TYPICAL_TAIL = 1e-3;

    private static final int LEVELS = 24;

    private final Contention contention;
    private final List<WorkAhead> bounds = new ArrayList<>();
    private final List<Blocking> blockings = new ArrayList<>();
    private final EquivalentQueue closest;
    private final double round;
    private final double deficit;
    private final boolean isAlwaysContended;
    private final boolean hasUnknownMean;

    private QueueWait(EquivalentQueue atMeans, List<HopTraffic> lower, double quantum, double buffer, double rarest) {
        this.contention = atMeans.contention();
        bounds.add(new WorkAhead(atMeans, buffer, rarest));
        blockings.add(new Blocking(atMeans, lower));
        double level = backlogExceeded(TYPICAL_TAIL);
        this.closest = level > 0 ? atMeans.closestAt(level, false) : atMeans;
        if (!closest.isLike(atMeans) && canSolve(closest, buffer)) {
            bounds.add(new WorkAhead(closest, buffer, rarest));
            blockings.add(new Blocking(closest, lower));
        }
        double turns = 0;
        double packet = 0;
        boolean isContended = false;
        for (int other = 0; other < contention.link().queues().size(); other++) {
            int peer = other;
            Optional<PacketSizes> sizes = Contention.sizes(contention.flows(flow -> flow.queue() == peer));
            if (contention.isPeer(peer) && sizes.isPresent()) {
                turns += quantum
                        * contention.relativeWeight(peer)
                        * (1 + contention.link().overhead() / sizes.get().mean());
                packet = Math.max(packet, sizes.get().sizeBiasedMean());
                isContended |= atMeans.peer(peer) == 0;
            }
        }
        this.round = turns / contention.leftOver();
        this.deficit = Math.min(turns, packet) / contention.leftOver();
        this.isAlwaysContended = isContended;
        this.hasUnknownMean = bounds.stream().allMatch(WorkAhead::hasUnknownMean);
    }

    /**
     * Solves a queue; empty if it is never served, or grows without end.
     *
     * @param lower the flows of lower priorities
     * @param quantum the queue's own quantum
     * @param buffer the most work that a carried packet finds ahead
     * @param rarest the least probability that is needed
     */
    static Optional<QueueWait> of(
            Contention contention, List<HopTraffic> lower, double quantum, double buffer, double rarest) {
        EquivalentQueue atMeans = EquivalentQueue.atMeans(contention);
        return canSolve(atMeans, buffer)
                ? Optional.of(new QueueWait(atMeans, lower, quantum, buffer, rarest))
                : Optional.empty();
    }

    private static boolean canSolve(EquivalentQueue queue, double buffer) {
        return new Drain(queue).isServed() && (queue.isStable() || Double.isFinite(buffer));
    }

    /** Returns the work ahead that is exceeded with this probability at a random instant. */
    double backlogExceeded(double probability) {
        return bounds.stream()
                .mapToDouble(bound -> bound.atRandom().exceeded(probability))
                .min()
                .orElseThrow();
    }

    boolean hasUnknownMean() {
        return hasUnknownMean;
    }

    /** Returns the wait of one of the queue's own flows. */
    Tail of(int index) {
        HopTraffic flow = contention.own().get(index);
        List<Tail> waits = new ArrayList<>();
        DoubleStream levels = evenly(round + deficit);
        for (int k = 0; k < bounds.size(); k++) {
            TabulatedTail ahead = bounds.get(k).waitOf(index, k == bounds.size() - 1);
            Tail blocked = blockings.get(k).waitOf(flow);
            double longest = blocked.exceeded(0);
            waits.add(ConvolvedTail.of(List.of(ahead, blocked)));
            levels = DoubleStream.concat(
                    DoubleStream.concat(levels, evenly(longest)),
                    Arrays.stream(ahead.levels()).flatMap(time -> DoubleStream.of(time, time + longest)));
        }
        if (waits.size() == 1 && round == 0) {
            return waits.get(0);
        }
        DoubleUnaryOperator tail = time -> Math.max(
                Math.min(waits.get(0).above(time), waits.get(waits.size() - 1).above(time)),
                (isAlwaysContended ? 1 : waits.get(0).above(time)) * restOfRoundAbove(time));
        return TabulatedTail.of(levels.sorted().distinct().toArray(), tail);
    }

    private static DoubleStream evenly(double longest) {
        return IntStream.rangeClosed(0, LEVELS).mapToDouble(i -> longest * i / LEVELS);
    }

    /** Deficits make a round longer or shorter by up to a packet. */
    private double restOfRoundAbove(double time) {
        double left = round + deficit - time;
        if (left <= 0) {
            return 0;
        }
        return (left > 2 * deficit ? round - time : left * left / (4 * deficit)) / round;
    }

    /** Returns how much of a flow's bursts still reaches the queue in a long wait, from 0 to 1. */
    double unshaped(HopTraffic flow) {
        return closest.factor(flow);
    }
}
