package org.statmux.bmmpp.mg1;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.statmux.bmmpp.chain.LevelDistribution;
import org.statmux.bmmpp.counts.CappedCount;
import org.statmux.bmmpp.counts.CountDistribution;
import org.statmux.bmmpp.queue.CellQueue;
import org.statmux.bmmpp.queue.ClassMeasures;
import org.statmux.numerics.linear.Matrices;
import org.statmux.numerics.scalar.Roots;

/**
 * Values at a random instant, by renewal-reward: P(Q &gt; n) is the mean time above n between two departures, over the
 * mean time between them. The loss is L / (1 + L), for the cells L that are lost in that time (Wang 1994, eq. 2.18).
 */
final class Mg1Measures implements CellQueue.Measures {
    private final Mg1Queue queue;
    private final ServiceStarts starts;
    private final LevelDistribution departures;
    private final List<CappedCount> duringService;

    /** The mean time between departures. */
    private final double cycle;

    Mg1Measures(Mg1Queue queue, ServiceStarts starts) {
        this.queue = queue;
        this.starts = starts;
        this.departures = starts.departures;
        this.duringService = queue.counts.overTime(departures.band());
        this.cycle = 1 + Matrices.sum(starts.idle);
    }

    @Override
    public double overflow(int level) {
        double time = starts.above(level);
        for (int start = Math.max(1, level + 1 - departures.band()); start <= level; start++) {
            double[] phases = starts.at(start);
            for (int i = 0; i < phases.length; i++) {
                time += phases[i] * duringService.get(i).atLeast(level + 1 - start);
            }
        }
        return time / cycle;
    }

    @Override
    public double loss() {
        return departures.lost() / (1 + departures.lost());
    }

    @Override
    public OptionalDouble meanWaiting() {
        if (departures.busy().isEmpty()) {
            return OptionalDouble.empty();
        }
        LevelDistribution.Busy busy = departures.busy().get();
        boolean isInfinite = Double.isInfinite(starts.buffer);
        double waiting = busy.waiting()
                + starts.afterIdle(size -> size.excess(1) - (isInfinite ? 0 : size.excess((long) starts.buffer)));
        if (isInfinite) {
            return OptionalDouble.of(
                    (waiting + Matrices.dot(starts.phases(busy.phases()), joining(departures.band()))) / cycle);
        }
        double[] joining = joining(0);
        for (int room = 1; room < starts.buffer; room++) {
            for (int i = 0; i < joining.length; i++) {
                joining[i] += duringService.get(i).atLeast(room);
            }
            waiting += Matrices.dot(starts.at((int) starts.buffer - room), joining);
        }
        return OptionalDouble.of(waiting / cycle);
    }

    /** Returns, from each phase, the time that the first so many cells to arrive in a service spend in it. */
    private double[] joining(int cells) {
        return duringService.stream()
                .mapToDouble(time -> IntStream.rangeClosed(1, cells)
                        .mapToDouble(time::atLeast)
                        .sum())
                .toArray();
    }

    @Override
    public double[] idle() {
        return Arrays.stream(starts.idle).map(time -> time / cycle).toArray();
    }

    @Override
    public Optional<CellQueue.Delay> delay(double share) {
        TaggedCells all = TaggedCells.all(queue, starts);
        OptionalInt place = all.places().leastWithAbove(share);
        return place.isPresent() ? delay(queue, starts, all, place.getAsInt(), share) : Optional.empty();
    }

    @Override
    public ClassMeasures ofGroup(int group) {
        return new Mg1ClassMeasures(queue, starts, group);
    }

    /** Returns the delay that only a share of some cells exceed, given the place beyond which only that share enters. */
    static Optional<CellQueue.Delay> delay(
            Mg1Queue queue, ServiceStarts starts, TaggedCells entrants, int place, double share) {
        return queue.hasFixedService()
                ? Optional.of(new CellQueue.Delay(fixedServiceDelay(queue, starts, entrants, place, share), true))
                : RandomServiceDelay.quantile(queue, starts, entrants, place, share);
    }

    /** A cell in place p waits for p - 1 whole services and the rest of one, so the quantile is in the last of p. */
    private static double fixedServiceDelay(
            Mg1Queue queue, ServiceStarts starts, TaggedCells entrants, int place, double share) {
        double atWholeServices =
                entrants.places().above(place) + entrants.afterIdle().applyAsDouble(place - 1);
        if (atWholeServices >= share) {
            return place;
        }
        double[][] entries = PlaceEntries.of(queue, starts, entrants, place, place, 1e-14 * share);
        DoubleUnaryOperator surplus = elapsed -> {
            CappedCount events =
                    CountDistribution.poisson(queue.events.rate * elapsed).capped(entries.length);
            double longer = atWholeServices;
            for (int j = 0; j < entries.length; j++) {
                longer += entries[j][0] * events.atLeast(j + 1);
            }
            return longer - share;
        };
        return place - (surplus.applyAsDouble(1) <= 0 ? 1 : Roots.between(surplus, 0, 1));
    }
}
