package org.statmux.bmmpp.slotted;

import java.util.List;
import org.statmux.api.Progress;
import org.statmux.bmmpp.counts.CappedCount;
import org.statmux.numerics.budget.Budget;
import org.statmux.numerics.budget.Cost;
import org.statmux.numerics.markov.LumpedChain;
import org.statmux.numerics.scalar.Digits;

/**
 * Whose each cell of a slot is. The A cells of a slot come in random order, so the m-th belongs to a group that brings
 * A<sub>g</sub> of them with the probability E[A<sub>g</sub>/A; A ≥ m]. That ratio has no closed form beyond a cap, so
 * the counts are listed until the rest is negligible.
 */
final class SlotOrder {
    private static final int FIRST_CAP = 16;
    private static final double NEGLIGIBLE = 1e-24;
    private static final double UNDERFLOW = 1e-306;

    private final LumpedChain phases;
    private final Progress progress;
    private final int cap;

    /** For each group, its cells by occupancy. */
    private final List<List<CappedCount>> cells;

    /** Takes the cells in a slot beside which the rest is to be negligible, such as those that are lost. */
    SlotOrder(SlottedQueue queue, double least) {
        List<SlotGroup> groups = queue.groups();
        this.phases = queue.joint();
        this.progress = queue.progress();
        int length = FIRST_CAP;
        while (mostAtCap(queue, length) > NEGLIGIBLE * least + UNDERFLOW) {
            progress.checkCancelled();
            length += length / 2;
            double longer = length;
            Budget.require(
                    new Cost(work(groups, longer), 8 * (groups.size() + 6.0) * phases.states() * longer),
                    () -> "ordering up to " + Digits.count(longer) + " cells in a slot",
                    "ask for the totals only");
        }
        this.cap = length;
        this.cells = groups.stream().map(group -> group.cells(cap)).toList();
    }

    /** Returns the operations of one group's order. */
    static double work(List<SlotGroup> groups, double cap) {
        double phases = groups.stream().mapToDouble(SlotGroup::occupancies).reduce(1, (a, b) -> a * b);
        return 3
                * phases
                * cap
                * groups.stream()
                        .mapToDouble(group -> 20 + group.addingWork(cap))
                        .sum();
    }

    private static double mostAtCap(SlottedQueue queue, int cap) {
        return queue.jumps(cap).stream().mapToDouble(jump -> jump.atLeast(cap)).reduce(0, Math::max);
    }

    /** Returns the probability from each phase, for each m. */
    double[][] of(int group) {
        double[][] order = new double[phases.states()][cap + 1];
        for (int phase = 0; phase < order.length; phase++) {
            progress.checkCancelled();
            CappedCount own = cells.get(group).get(phases.index(phase, group));
            double[] weighted = new double[cap + 2];
            for (int count = 1; count < cap; count++) {
                weighted[count] = count * own.probability(count);
            }
            CappedCount all = CappedCount.of(weighted);
            for (int other = 0; other < cells.size(); other++) {
                all = other == group ? all : all.plus(cells.get(other).get(phases.index(phase, other)));
            }
            for (int count = cap - 1; count > 0; count--) {
                order[phase][count] = order[phase][count + 1] + all.probability(count) / count;
            }
        }
        return order;
    }
}
