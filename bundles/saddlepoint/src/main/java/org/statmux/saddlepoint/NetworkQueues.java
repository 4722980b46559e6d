package org.statmux.saddlepoint;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.statmux.api.Progress;
import org.statmux.api.network.Hop;
import org.statmux.api.network.Network;
import org.statmux.api.network.NetworkLink;

/**
 * A network, solved link by link as its values are asked for. Each link sees the flows as their sources make them, less
 * what earlier links lose, and no faster than those links send. Round a ring, the link that closes it is taken to lose
 * nothing.
 */
final class NetworkQueues {
    /** One flow at one link of its route. */
    record Visit(NetworkLink link, LinkQueues queues, HopTraffic traffic) {
        double loss() {
            return queues.loss(traffic);
        }
    }

    private record Place(int flow, int hop) {}

    private final Network network;
    private final List<FlowTraffic> flows;
    private final double rarest;
    private final Progress progress;
    private final List<List<Place>> places = new ArrayList<>();
    private final Map<Integer, LinkQueues> links = new HashMap<>();
    private final Map<Place, Visit> visits = new HashMap<>();
    private final Set<Integer> started = new HashSet<>();

    /** Prepares for tails down to this probability. */
    NetworkQueues(Network network, List<FlowTraffic> flows, double rarest, Progress progress) {
        this.network = network;
        this.flows = flows;
        this.rarest = rarest;
        this.progress = progress;
        network.links().forEach(link -> places.add(new ArrayList<>()));
        for (int flow = 0; flow < flows.size(); flow++) {
            List<Hop> route = route(flow);
            for (int hop = 0; hop < route.size(); hop++) {
                places.get(route.get(hop).link()).add(new Place(flow, hop));
            }
        }
    }

    private List<Hop> route(int flow) {
        return flows.get(flow).flow().route();
    }

    LinkQueues link(int index) {
        LinkQueues known = links.get(index);
        if (known != null) {
            return known;
        }
        started.add(index);
        NetworkLink link = network.links().get(index);
        List<HopTraffic> arriving = new ArrayList<>();
        for (Place place : places.get(index)) {
            List<Hop> route = route(place.flow());
            List<Integer> upstream = new ArrayList<>();
            double slowest = Double.POSITIVE_INFINITY;
            for (int hop = place.hop() - 1; hop >= 0; hop--) {
                if (network.link(route.get(hop)).capacity() < slowest) {
                    slowest = network.link(route.get(hop)).capacity();
                    upstream.add(route.get(hop).link());
                }
            }
            arriving.add(HopTraffic.of(
                    flows.get(place.flow()),
                    route.get(place.hop()).queue(),
                    upstream,
                    reaching(place),
                    link.overhead()));
        }
        LinkQueues queues = new LinkQueues(network, link, arriving, rarest, progress);
        for (int i = 0; i < arriving.size(); i++) {
            visits.put(places.get(index).get(i), new Visit(link, queues, arriving.get(i)));
        }
        links.put(index, queues);
        return queues;
    }

    private double reaching(Place place) {
        double share = 1;
        for (int hop = 0; hop < place.hop(); hop++) {
            int link = route(place.flow()).get(hop).link();
            if (links.containsKey(link) || !started.contains(link)) {
                share *= 1 - visit(new Place(place.flow(), hop)).loss();
            }
        }
        return share;
    }

    private Visit visit(Place place) {
        link(route(place.flow()).get(place.hop()).link());
        return Objects.requireNonNull(visits.get(place));
    }

    /** Returns a flow's whole way. */
    Journey endToEnd(int flow) {
        List<Visit> way = new ArrayList<>();
        for (int hop = 0; hop < route(flow).size(); hop++) {
            way.add(visit(new Place(flow, hop)));
        }
        return new Journey(way);
    }

    /** Returns each flow's way over one link. */
    List<Journey> over(int link) {
        return places.get(link).stream()
                .map(place -> new Journey(List.of(visit(place))))
                .toList();
    }
}
