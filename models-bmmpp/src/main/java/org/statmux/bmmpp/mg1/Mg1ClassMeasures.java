package org.statmux.bmmpp.mg1;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.statmux.bmmpp.counts.BatchSize;
import org.statmux.bmmpp.queue.ArrivalOrder;
import org.statmux.bmmpp.queue.CellQueue;
import org.statmux.bmmpp.queue.ClassMeasures;
import org.statmux.numerics.linear.Matrices;

/**
 * One group's cells between two departures. A batch comes from one source, so after j events of a service the group has
 * the next cells with the probability that event j + 1 happens and brings a batch of its own that is long enough.
 */
final class Mg1ClassMeasures extends ClassMeasures {
    private final Mg1Queue queue;
    private final ServiceStarts starts;
    private final int group;

    Mg1ClassMeasures(Mg1Queue queue, ServiceStarts starts, int group) {
        super(
                List.of(
                        inService(queue.counts.byOrder(firstEvent(queue, starts, group)), starts),
                        afterIdle(queue, starts, group)),
                queue.groups.load(group) * (1 + Matrices.sum(starts.idle)),
                starts.departures.top() + 1,
                Double.isFinite(starts.buffer)
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(starts.above(starts.departures.top())),
                queue.progress);
        this.queue = queue;
        this.starts = starts;
        this.group = group;
    }

    /** A cell that finds the system empty has a whole service before it leaves. */
    @Override
    protected List<ArrivalOrder> byRestOfService() {
        return List.of(
                inService(queue.counts.restByOrder(firstEvent(queue, starts, group)), starts),
                afterIdle(queue, starts, group));
    }

    @Override
    protected Optional<CellQueue.Delay> delay(int place, double share) {
        List<BatchSize> sizes = queue.groups.sizes();
        List<double[]> rates =
                sizes.stream().map(size -> queue.groups.rates(group, size)).toList();
        double[] idle = rates.stream()
                .mapToDouble(own -> Matrices.dot(starts.idle, own))
                .toArray();
        rates.forEach(own -> Matrices.scale(own, 1 / (queue.events.rate * carried())));
        TaggedCells entrants = new TaggedCells(
                places(),
                k -> IntStream.range(0, idle.length)
                                .mapToDouble(s -> idle[s] * sizes.get(s).cells().survival(k))
                                .sum()
                        / carried(),
                rates);
        return Mg1Measures.delay(queue, starts, entrants, place, share);
    }

    private static ArrivalOrder inService(double[][] order, ServiceStarts starts) {
        int top = starts.departures.top();
        return Double.isFinite(starts.buffer)
                ? new ArrivalOrder(order, level -> level > top ? starts.full() : starts.at(level), 1, top + 1)
                : new ArrivalOrder(order, starts::at, 1, top);
    }

    private static ArrivalOrder afterIdle(Mg1Queue queue, ServiceStarts starts, int group) {
        double[] events = Matrices.scale(starts.idle.clone(), queue.events.rate);
        return new ArrivalOrder(firstEvent(queue, starts, group), level -> events, 0, 0);
    }

    /** Returns the order of the cells that one event brings. */
    private static double[][] firstEvent(Mg1Queue queue, ServiceStarts starts, int group) {
        int cap = starts.departures.band() + 1;
        double[][] order = new double[queue.phases()][cap + 1];
        for (BatchSize size : queue.groups.sizes()) {
            double[] cells = IntStream.rangeClosed(0, cap)
                    .mapToDouble(m -> m == 0 ? 0 : size.cells().survival(m - 1L))
                    .toArray();
            cells[cap] = size.cells().excess(cap - 1L);
            double[] rates = queue.groups.rates(group, size);
            for (int i = 0; i < order.length; i++) {
                Matrices.addScaled(order[i], rates[i] / queue.events.rate, cells);
            }
        }
        return order;
    }
}
