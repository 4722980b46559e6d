package org.statmux.runner.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.statmux.api.Feature;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.network.Network;
import org.statmux.api.queue.Initial;
import org.statmux.api.queue.Link;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.runner.units.Units;

/**
 * Sources, links and a question, in the base units. Unless it {@link #isNetwork is a network}, it is a plain link, which
 * {@link #link} and {@link #mix} describe.
 *
 * @param name the scenario's name, or else its file's
 * @param units its units
 * @param links one or more
 * @param service the shape of a cell's service time
 * @param sources the sources, with those of count 0
 * @param methods the methods
 * @param asked the question
 */
public record Scenario(
        String name,
        Units units,
        List<LinkEntry> links,
        Distribution service,
        List<SourceEntry> sources,
        List<MethodChoice> methods,
        Asked asked) {

    /** Returns the capacity of the first link. */
    public double capacity() {
        return links.get(0).capacity();
    }

    /** Returns the buffer of the first link. */
    public Amount buffer() {
        return links.get(0).buffer();
    }

    /** Returns the first link, as if it had one queue. */
    public Link link() {
        return new Link(capacity(), buffer().work(capacity()), service, units.work());
    }

    /** Returns the classes that offer any work. */
    public Mix mix() {
        return new Mix(active().map(s -> new TrafficClass(s.name(), s.traffic(), s.count(), s.emission()))
                .toList());
    }

    /** Returns the links, and the classes that offer any work. */
    public Network network() {
        return new Network(
                links.stream().map(LinkEntry::inNetwork).toList(),
                active().map(SourceEntry::flow).toList(),
                units.work());
    }

    /** Returns whether it takes a solver for networks. Sources of count 0 count, so that a search keeps to one kind. */
    public boolean isNetwork() {
        return isNetwork(links, sources);
    }

    public static boolean isNetwork(List<LinkEntry> links, List<SourceEntry> sources) {
        LinkEntry first = links.get(0);
        boolean batchesArePackets = first.statesQueues() || first.overhead() > 0;
        return links.size() > 1
                || first.queues().size() > 1
                || sources.stream()
                        .anyMatch(
                                source -> source.packet().isPresent() || (batchesArePackets && source.sendsBatches()));
    }

    /** Returns what a solver for networks must understand to take it. */
    public Set<Feature> features() {
        Set<Feature> needed = EnumSet.noneOf(Feature.class);
        if (active().anyMatch(SourceEntry::sendsPackets)) {
            needed.add(Feature.PACKETS);
        }
        if (links.stream().anyMatch(link -> link.queues().size() > 1)) {
            needed.add(Feature.QUEUES);
        }
        if (links.size() > 1) {
            needed.add(Feature.PATHS);
        }
        return needed;
    }

    /** Returns whether it has {@code links}, and not {@code link}. */
    public boolean namesLinks() {
        return !links.get(0).name().isEmpty();
    }

    /** Returns whether each class's own values are asked for or implied. A plain link's method may still give none. */
    public boolean showsClasses() {
        return asked.perClass()
                || (!asked.isTransient() && (namesLinks() || links.get(0).statesQueues()));
    }

    /** Returns whether it is a network, or a plain link in the steady state that is written as one. */
    public boolean hasPath() {
        return !asked.isTransient()
                && (isNetwork() || namesLinks() || links.get(0).statesQueues());
    }

    public boolean hasFiniteBuffer() {
        return links.stream().anyMatch(LinkEntry::hasFiniteBuffer);
    }

    /** Returns each link's load, with the overhead of packets, as if nothing were lost on the way to it. */
    public double[] loads() {
        return isNetwork()
                ? Arrays.stream(network().loads())
                        .mapToDouble(queues -> Arrays.stream(queues).sum())
                        .toArray()
                : new double[] {mix().meanRate() / capacity()};
    }

    /** Returns the load of the busiest link. */
    public double load() {
        return Arrays.stream(loads()).max().orElseThrow();
    }

    /** Returns the seconds of propagation along a source's route. */
    public double latency(SourceEntry source) {
        return source.route().stream()
                .mapToDouble(hop -> links.get(hop.link()).latency())
                .sum();
    }

    /** Returns whether the steady state is asked of a queue that grows without end. */
    public boolean isUnstable() {
        return !asked.isTransient()
                && (isNetwork()
                        ? network().instability().isPresent()
                        : !link().hasFiniteBuffer() && link().drift(mix().meanRate()) >= 0);
    }

    /** Returns whether no method can answer it, as a queue grows without end or cannot do its job. */
    public boolean isUnworkable() {
        return isUnstable() || QueueFault.in(this).isPresent();
    }

    /** Returns the state at time 0, cut to a buffer or a count that a search has made smaller than it. */
    public Initial initial() {
        Map<String, Long> active = new HashMap<>();
        active().forEach(source -> Optional.ofNullable(asked.active().get(source.name()))
                .ifPresent(parts -> active.put(source.name(), Math.min(parts, source.parts()))));
        return new Initial(Math.min(asked.initialQueue().work(capacity()), buffer().work(capacity())), active);
    }

    /** Returns this scenario with the link at an index changed. */
    public Scenario withLink(int index, UnaryOperator<LinkEntry> change) {
        List<LinkEntry> changed = new ArrayList<>(links);
        changed.set(index, change.apply(links.get(index)));
        return new Scenario(name, units, List.copyOf(changed), service, sources, methods, asked);
    }

    public Scenario withUnits(Units other) {
        return new Scenario(name, other, links, service, sources, methods, asked);
    }

    public Scenario asking(Asked other) {
        return new Scenario(name, units, links, service, sources, methods, other);
    }

    /** Returns this scenario with another count for the source at an index. */
    public Scenario withCount(int index, int count) {
        List<SourceEntry> changed = new ArrayList<>(sources);
        changed.set(index, sources.get(index).withCount(count));
        return new Scenario(name, units, links, service, List.copyOf(changed), methods, asked);
    }

    /** Returns the sources that offer any work. */
    public Stream<SourceEntry> active() {
        return sources.stream().filter(SourceEntry::offersWork);
    }
}
