package org.statmux.simulation.network;

import java.util.List;
import java.util.stream.IntStream;
import org.statmux.simulation.network.Topology.Leg;
import org.statmux.simulation.observer.Tally;
import org.statmux.simulation.sampling.RatioEstimator;

/**
 * What a value can be of: everything, a flow, a link or a leg. Each is the {@link Tally#part part} of a tally with that
 * number, and those that are the same traffic share one.
 */
public final class Scopes {
    public static final int TOTAL = RatioEstimator.TOTAL;

    private final Topology topology;
    private final int flows;
    private final int links;

    public Scopes(Topology topology) {
        this.topology = topology;
        this.flows = topology.sources().size();
        this.links = topology.servers().size();
    }

    /** Returns the number of parts. */
    public int count() {
        return links == 1 ? flows : flows + links + topology.legs().size();
    }

    /** Returns the number of flows, which are the first parts. */
    int flows() {
        return flows;
    }

    public int ofFlow(int flow) {
        return flows == 1 ? TOTAL : flow;
    }

    public int ofLink(int link) {
        return links == 1 ? TOTAL : flows + link;
    }

    public int ofLeg(Leg leg) {
        return leg.isFirst() && leg.isLast() ? ofFlow(leg.flow()) : flows + links + leg.index();
    }

    /** Returns the ways that the traffic of a scope takes through it: whole routes, or single legs. */
    public List<List<Leg>> ways(int scope) {
        if (scope == TOTAL) {
            return IntStream.range(0, flows).mapToObj(topology::route).toList();
        } else if (scope < flows) {
            return List.of(topology.route(scope));
        }
        List<Leg> legs = scope < flows + links
                ? topology.servers().get(scope - flows).legs()
                : List.of(topology.legs().get(scope - flows - links));
        return legs.stream().map(List::of).toList();
    }

    public List<FlowSource> sources(int scope) {
        return ways(scope).stream().map(way -> topology.source(way.get(0))).toList();
    }

    /** Returns the latency that all the traffic of a scope has. */
    public double leastLatency(int scope) {
        return ways(scope).stream().mapToDouble(topology::latency).min().orElse(0);
    }
}
