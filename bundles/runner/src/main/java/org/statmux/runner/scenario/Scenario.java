package org.statmux.runner.scenario;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.queue.Initial;
import org.statmux.api.queue.Link;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.Traffic;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.runner.units.Units;

/**
 * Sources, a link and a question, in the base units.
 *
 * @param name the scenario's name, or else its file's
 * @param units its units
 * @param capacity the link's work per second
 * @param buffer the link's buffer, which may be infinite
 * @param service the shape of a cell's service time
 * @param sources the sources, with those of count 0
 * @param methods the methods
 * @param asked the question
 */
public record Scenario(
        String name,
        Units units,
        double capacity,
        Amount buffer,
        Distribution service,
        List<SourceEntry> sources,
        List<MethodChoice> methods,
        Asked asked) {
    public Link link() {
        return new Link(capacity, buffer.work(capacity), service, units.work());
    }

    public Mix mix() {
        return mix(source -> source.traffic());
    }

    /** Returns the classes that offer any work, each with the traffic that the function gives for it. */
    public Mix mix(Function<SourceEntry, Traffic> traffic) {
        return new Mix(active().map(s -> new TrafficClass(s.name(), traffic.apply(s), s.count(), s.emission()))
                .toList());
    }

    public double load() {
        return mix().meanRate() / capacity;
    }

    /** Returns whether the steady state is asked of a queue that grows without end. */
    public boolean isUnstable() {
        return !asked.isTransient() && !link().hasFiniteBuffer() && link().drift(mix().meanRate()) >= 0;
    }

    /** Returns the state at time 0, cut to a buffer or a count that a search has made smaller than it. */
    public Initial initial() {
        Map<String, Long> active = new HashMap<>();
        active().forEach(source -> Optional.ofNullable(asked.active().get(source.name()))
                .ifPresent(parts -> active.put(source.name(), Math.min(parts, source.parts()))));
        return new Initial(Math.min(asked.initialQueue().work(capacity), buffer.work(capacity)), active);
    }

    public Scenario withCapacity(double rate) {
        return new Scenario(name, units, rate, buffer, service, sources, methods, asked);
    }

    public Scenario withBuffer(double work) {
        return new Scenario(name, units, capacity, Amount.ofWork(work), service, sources, methods, asked);
    }

    public Scenario asking(Asked other) {
        return new Scenario(name, units, capacity, buffer, service, sources, methods, other);
    }

    /** Returns this scenario with another count for the source at an index. */
    public Scenario withCount(int index, int count) {
        List<SourceEntry> changed = new ArrayList<>(sources);
        changed.set(index, sources.get(index).withCount(count));
        return new Scenario(name, units, capacity, buffer, service, List.copyOf(changed), methods, asked);
    }

    private Stream<SourceEntry> active() {
        return sources.stream()
                .filter(source -> source.count() > 0 && source.traffic().meanRate() > 0);
    }
}
