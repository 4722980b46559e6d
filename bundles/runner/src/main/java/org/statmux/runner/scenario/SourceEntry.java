package org.statmux.runner.scenario;

import java.util.List;
import java.util.Optional;
import org.statmux.api.Source;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.network.Flow;
import org.statmux.api.network.Hop;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.Recording;
import org.statmux.api.traffic.RenewalKernel;
import org.statmux.api.traffic.Traffic;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.runner.catalog.Installed;

/**
 * One entry of {@code sources}.
 *
 * @param name its name
 * @param model the kind of source
 * @param traffic the traffic of one copy
 * @param count the copies, which may be 0
 * @param emission how it gives out its work, if the scenario says
 * @param packet the size of its packets, if the scenario says
 * @param route the queues that it passes
 */
public record SourceEntry(
        String name,
        Installed<Source> model,
        Traffic traffic,
        int count,
        Optional<Emission> emission,
        Optional<Distribution> packet,
        List<Hop> route) {
    /** The most copies of a source. */
    public static final int MAX_COUNT = 1_000_000_000;

    /** Creates a source on a plain link. */
    public SourceEntry(String name, Installed<Source> model, Traffic traffic, int count, Optional<Emission> emission) {
        this(name, model, traffic, count, emission, Optional.empty(), List.of(new Hop(0, 0)));
    }

    public SourceEntry withCount(int copies) {
        return new SourceEntry(name, model, traffic, copies, emission, packet, route);
    }

    public SourceEntry withPacket(Optional<Distribution> size) {
        return new SourceEntry(name, model, traffic, count, emission, size, route);
    }

    public SourceEntry withRoute(List<Hop> hops) {
        return new SourceEntry(name, model, traffic, count, emission, packet, hops);
    }

    public boolean offersWork() {
        return count > 0 && traffic.meanRate() > 0;
    }

    /** Returns whether its work arrives at instants, and not at a rate. */
    public boolean sendsBatches() {
        return sendsBatches(traffic);
    }

    public static boolean sendsBatches(Traffic traffic) {
        return traffic.faithfulView(BatchMatrices.class).isPresent()
                || traffic.faithfulView(Recording.class).isPresent();
    }

    /** Returns whether it states that its rate comes as whole cells. */
    public boolean emitsCells() {
        return packet.isEmpty() && emission.filter(how -> how != Emission.FLUID).isPresent();
    }

    /** Returns whether a network takes it as packets, and not as a fluid. */
    public boolean sendsPackets() {
        return packet.isPresent() || emitsCells() || sendsBatches();
    }

    /** Returns its queue at a link, if it passes that. */
    public Optional<Hop> hopAt(int link) {
        return route.stream().filter(hop -> hop.link() == link).findFirst();
    }

    /** Returns it as a network's solver sees it, where a cell is a packet. It must have a count above 0. */
    public Flow flow() {
        return new Flow(
                new TrafficClass(name, traffic, count, emission),
                emitsCells() ? Optional.of(new Deterministic(1)) : packet,
                route);
    }

    /** Returns how many parts of the class can be active at once. */
    public long parts() {
        return (long) count
                * traffic.faithfulView(RenewalKernel.class)
                        .map(RenewalKernel::parts)
                        .orElse(1);
    }
}
