package org.statmux.api.network;

import java.util.List;
import java.util.Optional;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.internal.Checks;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.Recording;
import org.statmux.api.traffic.TrafficClass;

/**
 * A class of sources with its packets and its path.
 *
 * <p>With a packet size, each packet's size is drawn on its own. A packet leaves when its source has made all of it, so
 * a batch is cut into packets that leave together. If the class's emission is {@link Emission#POISSON}, packets leave at
 * the instants of a Poisson process instead, whose rate is the source's present one over the mean size.
 *
 * <p>Without one, work that comes at a rate is a fluid, and a batch or a trace's record is one packet.
 *
 * @param sources the sources; their name is the flow's
 * @param packet the size of a packet, without any link's overhead
 * @param route the queues that it passes, in order; no link twice
 */
public record Flow(TrafficClass sources, Optional<Distribution> packet, List<Hop> route) {
    public Flow {
        route = List.copyOf(route);
        packet.ifPresent(size -> Checks.positive("packet", size.mean()));
        if (route.isEmpty() || route.stream().map(Hop::link).distinct().count() < route.size()) {
            throw new InvalidInputException("route", "must have one link or more, and none of them twice");
        }
    }

    /** Returns a flow that states no packet size. */
    public static Flow of(TrafficClass sources, Hop... route) {
        return new Flow(sources, Optional.empty(), List.of(route));
    }

    public Flow withPacket(Distribution size) {
        return new Flow(sources, Optional.of(size), route);
    }

    public String name() {
        return sources.name();
    }

    /** Returns the long-run packets per second of all the copies; 0 for a fluid. */
    public double packetRate() {
        return packet.map(size -> sources.meanRate() / size.mean()).orElseGet(() -> sources.count() * batchRate());
    }

    /** Returns the share of a link's time that the flow would take, overhead included, if none of it were lost. */
    public double load(NetworkLink link) {
        return (sources.meanRate() + (link.overhead() > 0 ? link.overhead() * packetRate() : 0)) / link.capacity();
    }

    private double batchRate() {
        return sources.traffic()
                .faithfulView(Recording.class)
                .map(recording -> recording.records() / recording.period())
                .or(() -> sources.traffic()
                        .faithfulView(BatchMatrices.class)
                        .map(batches -> batches.streams().stream()
                                .mapToDouble(batches::batchRate)
                                .sum()))
                .orElse(0.0);
    }
}
