package org.statmux.bmmpp.queue;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.statmux.api.Progress;
import org.statmux.numerics.linear.Matrices;

/**
 * The loss and delays of one group of identical sources, from the {@link ArrivalOrder} of its cells. Counts are for each
 * step of the chain, and times are in mean service times.
 */
public abstract class ClassMeasures {
    /** The relative error of the offered cells less a sum over all the levels. */
    private static final double ROUNDING = 1e-13;

    private final List<ArrivalOrder> orders;
    private final double offered;
    private final int lastPlace;
    private final OptionalDouble unheld;
    private final Progress progress;
    private @Nullable PlaceDistribution places;
    private double carried;

    /**
     * Holds the terms.
     *
     * @param orders one for each kind of step, first that which starts with cells in line
     * @param offered the group's cells in a step
     * @param lastPlace the buffer, or with an infinite one the last place that only the held levels lead to
     * @param unheld the share of the steps that start above the held levels; empty with a finite buffer
     */
    protected ClassMeasures(
            List<ArrivalOrder> orders, double offered, int lastPlace, OptionalDouble unheld, Progress progress) {
        this.orders = orders;
        this.offered = offered;
        this.lastPlace = lastPlace;
        this.unheld = unheld;
        this.progress = progress;
    }

    /** Returns the orders with each cell weighted by what is left of the service when it arrives; in slots, all of it. */
    protected List<ArrivalOrder> byRestOfService() {
        return orders;
    }

    /** Returns the delay that only a share of the cells exceed, given the place beyond which only that share enters. */
    protected abstract Optional<CellQueue.Delay> delay(int place, double share);

    /** Returns the share of the group's cells that a finite buffer loses. */
    final double loss() {
        double[] entries = new double[lastPlace + 2];
        orders.forEach(order -> order.addFarthest(entries, progress));
        return entries[lastPlace + 1] / offered;
    }

    /** With a finite buffer, a cell in place p waits for the rest of one service and p − 1 whole ones. */
    final double meanDelay() {
        double whole = places().mean() - 1;
        double[] rests = entries(byRestOfService());
        rests[lastPlace + 1] = 0;
        return whole + Matrices.sum(rests) / carried();
    }

    /** Returns the delay that only a share of the carried cells exceed; empty if the chain must be followed higher. */
    final Optional<CellQueue.Delay> delay(double share) {
        PlaceDistribution known = places();
        return known.resolves(share)
                ? known.leastWithAbove(share).stream().boxed().findFirst().flatMap(place -> delay(place, share))
                : Optional.empty();
    }

    /** Returns the group's cells that are carried. */
    protected final double carried() {
        places();
        return carried;
    }

    /**
     * Returns the places of the carried cells. The phases above the held levels are not known, so the cells that come
     * there are those that are left of the offered ones, as far as that difference is within its bounds.
     */
    protected final PlaceDistribution places() {
        if (places == null) {
            double[] entries = entries(orders);
            double doubt = 0;
            if (unheld.isEmpty()) {
                entries[lastPlace + 1] = 0;
            } else {
                double most = unheld.getAsDouble() * orders.get(0).mostCells();
                entries[lastPlace + 1] += Math.max(0, Math.min(most, offered - Matrices.sum(entries)));
                doubt = Math.min(most, ROUNDING * offered);
            }
            carried = Matrices.sum(entries);
            places = PlaceDistribution.of(entries, doubt);
        }
        return places;
    }

    private double[] entries(List<ArrivalOrder> weighted) {
        double[] entries = new double[lastPlace + 2];
        weighted.forEach(order -> order.addEntries(entries, progress));
        return entries;
    }
}
