package org.statmux.runner.resolve;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.network.NetworkLink;
import org.statmux.api.queue.Dimension;
import org.statmux.runner.scenario.Amount;
import org.statmux.runner.scenario.LinkEntry;
import org.statmux.runner.scenario.QueueEntry;
import org.statmux.runner.scenario.SourceEntry;
import org.statmux.runner.spec.LinkSpec;
import org.statmux.runner.spec.Stated;
import org.statmux.runner.units.Quantity;
import org.statmux.runner.units.Unit;
import org.statmux.runner.units.Units;

/** Checks the links with their queues: first on their own, and then beside the sources that pass them. */
record LinkResolver(Values values, List<LinkSpec> specs) {
    private static final int MOST_PRIORITY = 1_000_000;

    /** Deficit round robin gives the heaviest queue so many times the quantum of the lightest. */
    private static final double WIDEST_WEIGHTS = 1e9;

    private static final Amount INFINITE = Amount.ofWork(Double.POSITIVE_INFINITY);

    /** Returns the unit of work, which is the cell if the only link has one. */
    static Units units(List<LinkSpec> links, WorkUnit unsized) {
        for (LinkSpec link : links) {
            if (links.size() > 1 && link.cell().isPresent()) {
                throw link.cell().get().error("is for a single link; with several, give each source a 'packet'");
            }
        }
        LinkSpec link = links.get(0);
        return link.cell()
                .map(cell -> new Units(
                        WorkUnit.cellOf(bytes(cell, Parameter.Range.POSITIVE)),
                        link.overhead()
                                .map(size -> bytes(size, Parameter.Range.NOT_NEGATIVE))
                                .orElse(0.0)))
                .orElse(Units.of(unsized));
    }

    /** Returns the links as far as they are known without the sources: with no overhead, and a capacity of 1 for none. */
    List<LinkEntry> stated() {
        return specs.stream().map(this::link).toList();
    }

    /** Completes the stated links. Where the capacity is not needed, any stands in for a missing one. */
    List<LinkEntry> carrying(List<LinkEntry> stated, List<SourceEntry> sources, Predicate<LinkSpec> needsCapacity) {
        List<LinkEntry> links = IntStream.range(0, specs.size())
                .mapToObj(i -> stated.get(i).withOverhead(overhead(specs.get(i), sources)))
                .toList();
        List<NetworkLink> unit =
                links.stream().map(link -> link.withCapacity(1).inNetwork()).toList();
        double[] offered = new double[links.size()];
        sources.stream()
                .filter(SourceEntry::offersWork)
                .map(SourceEntry::flow)
                .forEach(flow -> flow.route().forEach(hop -> offered[hop.link()] += flow.load(unit.get(hop.link()))));
        return IntStream.range(0, links.size())
                .mapToObj(i ->
                        links.get(i).withCapacity(capacity(specs.get(i), offered[i], needsCapacity.test(specs.get(i)))))
                .toList();
    }

    private LinkEntry link(LinkSpec link) {
        double capacity = link.capacity().map(values::capacity).orElse(1.0);
        Amount buffer = link.buffer().map(values::buffer).orElse(INFINITE);
        List<QueueEntry> queues = queues(link);
        if (queues.size() == 1) {
            // The only queue's buffer is the link's, for every method that knows no queues.
            QueueEntry only = queues.get(0);
            buffer = only.buffer().orElse(buffer);
            queues = List.of(new QueueEntry(only.name(), only.priority(), only.weight(), Optional.empty()));
        }
        return new LinkEntry(
                link.name().map(Stated::value).orElse(""),
                capacity,
                buffer,
                0,
                link.latency()
                        .map(time -> values.number(time, Dimension.TIME, Parameter.Range.NOT_NEGATIVE))
                        .orElse(0.0),
                queues);
    }

    /** That of a cell is taken out of the capacity instead. */
    private double overhead(LinkSpec link, List<SourceEntry> sources) {
        if (link.overhead().isEmpty() || link.cell().isPresent()) {
            return 0;
        }
        Stated<Quantity> size = link.overhead().get();
        if (sources.stream().noneMatch(source -> source.packet().isPresent() || source.sendsBatches())) {
            throw size.error("is carried with each packet or cell, so it needs a source with a 'packet', or link.cell");
        }
        return values.number(size, Dimension.WORK, Parameter.Range.NOT_NEGATIVE);
    }

    private List<QueueEntry> queues(LinkSpec link) {
        if (link.queues().isEmpty()) {
            return List.of(QueueEntry.ONLY);
        }
        Stated.requireLength(link.queues(), LinkSpec.MAX_QUEUES, link.place().below("queues"));
        List<QueueEntry> queues = link.queues().stream()
                .map(queue -> new QueueEntry(
                        queue.name().value(),
                        queue.priority()
                                .map(rank -> (int) Values.whole(rank, Parameter.Range.NOT_NEGATIVE, MOST_PRIORITY))
                                .orElse(1),
                        queue.weight()
                                .map(share -> values.positive(share, Dimension.NUMBER))
                                .orElse(1.0),
                        queue.isInfinite()
                                ? Optional.of(INFINITE)
                                : queue.buffer().map(values::buffer)))
                .toList();
        DoubleSummaryStatistics weights =
                queues.stream().mapToDouble(QueueEntry::weight).summaryStatistics();
        if (weights.getMax() > weights.getMin() * WIDEST_WEIGHTS) {
            throw link.place()
                    .below("queues")
                    .error("the weights differ by more than the limit of 1e9; use priorities");
        }
        return queues;
    }

    private double capacity(LinkSpec link, double offered, boolean isNeeded) {
        Optional<Double> stated = link.capacity().map(values::capacity);
        Optional<Stated<Quantity>> load = link.load();
        if (stated.isPresent() && load.isPresent()) {
            throw link.place().error("has both 'capacity' and 'load'; give one");
        }
        if (stated.isEmpty() && (load.isEmpty() || offered == 0)) {
            if (isNeeded) {
                throw load.map(given -> given.error("cannot set the capacity, as the sources offer no work; give "
                                + link.place().key() + ".capacity"))
                        .orElseGet(() -> link.place().error("needs 'capacity' or 'load'"));
            }
            return offered == 0 ? 1 : 2 * offered;
        }
        double capacity = stated.orElseGet(() -> offered / values.positive(load.orElseThrow(), Dimension.NUMBER));
        if (!(capacity > 0 && Double.isFinite(capacity) && Double.isFinite(offered / capacity))) {
            throw link.place().error("the capacity and the sources' rates are too far apart to compute with");
        }
        return capacity;
    }

    private static double bytes(Stated<Quantity> size, Parameter.Range range) {
        if (size.value().unit().amount() != Unit.Amount.BYTES && size.value().value() != 0) {
            throw size.error("needs a size in bits or bytes, such as 48 B");
        }
        return new Values(Units.of(WorkUnit.BYTE)).number(size, Dimension.WORK, range);
    }
}
