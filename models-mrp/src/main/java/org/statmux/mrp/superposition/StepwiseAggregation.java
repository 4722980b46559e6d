package org.statmux.mrp.superposition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.statmux.api.Bias;
import org.statmux.api.Progress;
import org.statmux.mrp.grid.ResidualLife;
import org.statmux.mrp.grid.SlotGrid;
import org.statmux.numerics.budget.Budget;
import org.statmux.numerics.budget.Cost;

/**
 * The step-wise aggregation of Elsayed and Perros 1994, section 3.2: an {@link AggregationStep} for each source, in the
 * scenario's order.
 */
final class StepwiseAggregation implements Superposition {
    private static final int MOST_STATES = 1000;

    private final SlottedMix mix;
    private final ResidualLife rule;
    private final int[] cells;

    /** Summed over the steps: the products of two functions that eq. 2 takes, and the work of solving for the visits. */
    private double products;

    private double eliminations;

    StepwiseAggregation(SlottedMix mix, ResidualLife rule) {
        this.mix = mix;
        this.rule = rule;
        int[] sums = {0};
        for (SlottedMix.Copies copies : mix.classes()) {
            int[] adding = copies.source().cells;
            for (int copy = 0; copy < copies.count(); copy++) {
                double pairs = (double) sums.length * adding.length;
                products += pairs * pairs;
                eliminations += Math.pow(3 * pairs, 3) / 3;
                sums = Arrays.stream(sums)
                        .flatMap(sum -> Arrays.stream(adding).map(more -> sum + more))
                        .distinct()
                        .toArray();
                Budget.requireAtMost(
                        sums.length,
                        MOST_STATES,
                        "the aggregate of the first sources already",
                        "states",
                        "use fewer sources");
            }
        }
        cells = sums;
    }

    @Override
    public int[] cells() {
        return cells;
    }

    @Override
    public double successors() {
        return cells.length;
    }

    @Override
    public Cost cost(SlotGrid grid) {
        // The more sources there are, the sooner one changes, so the far nodes drop out.
        double nodes = Math.min(grid.size(), grid.horizon() + 100 + 4.0 * grid.size() / mix.sources());
        double solving = rule == ResidualLife.PRINTED ? 15 * products * nodes + eliminations : 0;
        return new Cost(10 * products * nodes + solving, 8 * 4 * nodes * cells.length * cells.length);
    }

    @Override
    public Optional<Caveat> caveat() {
        List<SlottedMix.Copies> kinds = mix.merged();
        if (mix.sources() == 1) {
            return Optional.empty();
        }
        // Only with one kind of two states do the cells in a slot tell how many sources are in each state.
        if (kinds.size() > 1 || kinds.get(0).source().states() > 2) {
            return Optional.of(new Caveat(
                    1000,
                    Bias.UNDERSTATES,
                    "The aggregation keeps only how many cells arrive in a slot, and forgets which sources send them, in"
                            + " which states."));
        }
        if (kinds.get(0).source().isMemoryless()) {
            return Optional.empty();
        }
        return Optional.of(new Caveat(
                30,
                Caveat.ofForgottenAges(kinds),
                "The aggregation keeps only how many sources are on, and forgets how long they have been."));
    }

    @Override
    public List<State> states(SlotGrid grid, Progress progress) {
        List<TabulatedProcess> sources = mix.classes().stream()
                .flatMap(copies ->
                        Collections.nCopies(copies.count(), copies.source().sample(rule, grid)).stream())
                .toList();
        TabulatedProcess aggregate = sources.get(0);
        for (int added = 1; added < sources.size(); added++) {
            progress.checkCancelled();
            progress.report(Math.pow((double) added / sources.size(), 3));
            aggregate = AggregationStep.add(aggregate, sources.get(added), rule, grid, progress);
        }
        List<State> states = new ArrayList<>();
        for (int state = 0; state < aggregate.cells.length; state++) {
            String name = aggregate.cells[state] + mix.steadyCells() + " in a slot";
            states.add(new State(
                    name, aggregate.cells[state], aggregate.visits[state], aggregate.stays[state].fold(grid)));
        }
        return states;
    }
}
