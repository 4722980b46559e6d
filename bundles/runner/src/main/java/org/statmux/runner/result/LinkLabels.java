package org.statmux.runner.result;

import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.statmux.api.network.Hop;
import org.statmux.api.queue.Dimension;
import org.statmux.runner.scenario.Amount;
import org.statmux.runner.scenario.LinkEntry;
import org.statmux.runner.scenario.QueueEntry;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.SourceEntry;
import org.statmux.runner.units.BufferUnit;
import org.statmux.runner.units.Units;
import org.statmux.runner.words.Numbers;

/**
 * A scenario's links and queues in words. Each fact comes in its forms from the fullest to the barest, so that a sweep
 * can show the fullest that all its points share.
 */
public final class LinkLabels {
    private static final MathContext USUAL = new MathContext(4);

    private static final int MOST_SOURCES = 4;

    private final Scenario scenario;
    private final double[] loads;

    public LinkLabels(Scenario scenario) {
        this.scenario = scenario;
        this.loads = scenario.loads();
    }

    /** Returns the facts of a link; without those that rest on its capacity, if that is only a placeholder. */
    public List<List<String>> link(int index, boolean hasCapacity) {
        LinkEntry link = scenario.links().get(index);
        Units units = scenario.units();
        List<List<String>> facts = new ArrayList<>();
        if (hasCapacity) {
            facts.add(List.of(units.formatCapacity(link.capacity(), USUAL)));
            facts.add(List.of("load " + Numbers.format(loads[index])));
        }
        if (link.queues().size() == 1) {
            facts.add(buffer(link.buffer(), link, hasCapacity));
        }
        if (link.overhead() > 0) {
            facts.add(List.of("overhead " + units.format(link.overhead(), Dimension.WORK)));
        }
        if (link.latency() > 0) {
            facts.add(List.of("latency " + units.format(link.latency(), Dimension.TIME)));
        }
        return facts;
    }

    /** Returns the facts of a queue. */
    public List<List<String>> queue(Hop hop, boolean hasCapacity) {
        LinkEntry link = scenario.links().get(hop.link());
        QueueEntry queue = link.queues().get(hop.queue());
        List<List<String>> facts = new ArrayList<>();
        facts.add(List.of("priority " + queue.priority()));
        if (link.queues().stream()
                        .filter(other -> other.priority() == queue.priority())
                        .count()
                > 1) {
            facts.add(List.of("weight " + Numbers.format(queue.weight())));
        }
        facts.add(buffer(link.buffer(hop.queue()), link, hasCapacity));
        List<String> sources = scenario.sources().stream()
                .filter(source -> source.route().contains(hop))
                .map(SourceEntry::name)
                .toList();
        facts.add(List.of(
                sources.isEmpty()
                        ? "no sources"
                        : "for "
                                + (sources.size() > MOST_SOURCES
                                        ? sources.size() + " sources"
                                        : String.join(" + ", sources))));
        return facts;
    }

    /** Returns a buffer in the unit that it was given in. */
    static String stated(Amount buffer, double capacity, Units units) {
        if (!Double.isFinite(buffer.value())) {
            return "infinite buffer";
        }
        return "buffer "
                + buffer.unit()
                        .map(unit -> buffer.isTime()
                                ? unit.format(buffer.value(), USUAL)
                                : unit.at(capacity).format(buffer.value(), USUAL))
                        .orElseGet(
                                () -> units.format(buffer.value(), buffer.isTime() ? Dimension.TIME : Dimension.WORK));
    }

    private List<String> buffer(Amount buffer, LinkEntry link, boolean hasCapacity) {
        Units units = scenario.units();
        String stated = stated(buffer, link.capacity(), units);
        double work = buffer.work(link.capacity());
        if (!hasCapacity || !Double.isFinite(work)) {
            return List.of(stated);
        }
        boolean isTime = buffer.unit().map(BufferUnit::isTime).orElse(buffer.isTime());
        return List.of(
                stated + " ("
                        + (isTime
                                ? units.format(work, Dimension.WORK)
                                : units.format(work / link.capacity(), Dimension.TIME))
                        + ")",
                stated);
    }
}
