package org.statmux.saddlepoint;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.statmux.saddlepoint.NetworkQueues.Visit;

/** One flow over one or more links in a row: what it loses, and how long the rest takes. */
final class Journey {
    /**
     * The delay of what is carried: its waits, its own sending times and the latencies.
     *
     * @param waiting the sum of the waits
     * @param sizes the carried packets; of size 0 for a fluid
     * @param perWork the sending time for each unit of a packet's size
     * @param fixed the latencies, and the time for the overheads
     */
    record Delay(Tail waiting, PacketSizes sizes, double perWork, double fixed) implements Tail {
        @Override
        public double above(double seconds) {
            return sizes.expectation(size -> waiting.above(seconds - fixed - size * perWork));
        }

        @Override
        public double mean() {
            return waiting.mean() + fixed + sizes.mean() * perWork;
        }

        double least() {
            return fixed + sizes.size(0) * perWork;
        }
    }

    private static final PacketSizes FLUID = PacketSizes.of(Map.of(0.0, 1.0));

    private final List<Visit> visits;
    private final FlowTraffic source;
    private Optional<Delay> delay = Optional.empty();

    Journey(List<Visit> visits) {
        this.visits = visits;
        this.source = visits.get(0).traffic().source();
    }

    String name() {
        return source.flow().name();
    }

    boolean isFluid() {
        return source.sizes().isEmpty();
    }

    /** Returns the work per second that sets out, without overhead. */
    double offeredWork() {
        return source.sources().meanRate() * visits.get(0).traffic().reaching();
    }

    /** Returns the packets per second that set out; for a fluid, its work. */
    double offered() {
        return offeredWork() / source.sizes().map(PacketSizes::mean).orElse(1.0);
    }

    double carried() {
        return offered() * (1 - packetLoss());
    }

    boolean canLose() {
        return visits.stream().anyMatch(visit -> visit.queues().canLose(visit.traffic()));
    }

    boolean hasUnknownMean() {
        return visits.stream().anyMatch(visit -> visit.queues().hasUnknownMean(visit.traffic()));
    }

    double loss() {
        if (isFluid()) {
            return visits.stream().mapToDouble(Visit::loss).reduce(0, Journey::either);
        }
        PacketSizes sizes = source.sizes().orElseThrow();
        DoubleUnaryOperator drops = drops();
        return Math.min(1, sizes.expectation(size -> size * drops.applyAsDouble(size)) / sizes.mean());
    }

    double packetLoss() {
        return source.sizes()
                .map(sizes -> Math.min(1, sizes.expectation(drops())))
                .orElseGet(this::loss);
    }

    private DoubleUnaryOperator drops() {
        return visits.stream()
                .map(visit -> visit.queues().drops(visit.traffic()))
                .reduce((first, next) -> size -> either(first.applyAsDouble(size), next.applyAsDouble(size)))
                .orElseThrow();
    }

    private static double either(double first, double next) {
        return first + (1 - first) * next;
    }

    /** Returns the delay; empty if some queue is never served. */
    Optional<Delay> delay() {
        delay = delay.or(this::solve);
        return delay;
    }

    private Optional<Delay> solve() {
        List<Tail> waits = new ArrayList<>();
        double perWork = 0;
        double fixed = 0;
        for (Visit visit : visits) {
            Optional<Tail> own = visit.queues().waitOf(visit.traffic());
            if (own.isEmpty()) {
                return Optional.empty();
            }
            waits.add(own.get());
            perWork += 1 / visit.link().capacity();
            fixed += visit.link().latency() + (isFluid() ? 0 : visit.link().sendingTime(0));
        }
        DoubleUnaryOperator drops = drops();
        PacketSizes carried = source.sizes()
                .map(sizes -> sizes.thinned(size -> 1 - drops.applyAsDouble(size)))
                .orElse(FLUID);
        Tail waiting = PathWait.of(waits, dependence(), visits.get(0).queues().rarest());
        return Optional.of(new Delay(waiting, carried, perWork, fixed));
    }

    /**
     * Returns the correlation of the waits on successive links: the share of one link's traffic that goes on, times its share of
     * the next one's, times what is left of its bursts.
     */
    private double dependence() {
        double sum = 0;
        for (int hop = 1; hop < visits.size(); hop++) {
            int from = visits.get(hop).traffic().upstream().get(0);
            List<HopTraffic> here = visits.get(hop).queues().flows();
            double shared = Contention.meanRate(here.stream()
                    .filter(flow -> flow.upstream().indexOf(from) == 0)
                    .toList());
            double there = Contention.meanRate(visits.get(hop - 1).queues().flows());
            sum += Math.min(1, shared / there)
                    * shared
                    / Contention.meanRate(here)
                    * visits.get(hop).queues().unshaped(visits.get(hop).traffic());
        }
        return sum / Math.max(1, visits.size() - 1);
    }
}
