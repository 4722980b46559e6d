package org.statmux.mrp.superposition;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.statmux.api.Progress;
import org.statmux.mrp.grid.ResidualLife;
import org.statmux.mrp.grid.SlotGrid;
import org.statmux.numerics.budget.Budget;
import org.statmux.numerics.budget.Cost;
import org.statmux.numerics.markov.Occupancies;

/** The superposition of Elsayed and Perros 1994, section 2.2, as a {@link JointProcess}. */
final class DetailedSuperposition implements Superposition {
    private static final int MOST_STATES = 5000;

    private final List<SlottedMix.Copies> kinds;
    private final int sources;
    private final ResidualLife rule;
    private final JointStates states;

    DetailedSuperposition(SlottedMix mix, ResidualLife rule) {
        this.kinds = mix.merged();
        this.sources = mix.sources();
        this.rule = rule;
        List<JointStates.Shape> shapes = kinds.stream()
                .map(kind -> new JointStates.Shape(kind.source().cells, kind.source().ages, kind.count()))
                .toList();
        Budget.requireAtMost(
                JointStates.count(shapes),
                MOST_STATES,
                "the superposition of " + sources + " sources",
                "states",
                "use fewer sources");
        states = new JointStates(shapes);
    }

    @Override
    public int[] cells() {
        return states.cells();
    }

    /** Counts them for copies that are spread evenly over their states, which has the most. */
    @Override
    public double successors() {
        double successors = 1;
        for (SlottedMix.Copies kind : kinds) {
            int phases = kind.source().states();
            for (int state = 0; state < phases; state++) {
                int copies = (kind.count() + phases - 1 - state) / phases;
                successors *= Occupancies.count(copies, kind.source().successors(state) + 1);
            }
        }
        return Math.min(successors, states.size());
    }

    @Override
    public Cost cost(SlotGrid grid) {
        double size = states.size();
        double transitions = size * successors();
        double sampled = kinds.stream()
                .mapToDouble(kind -> 2 * Math.pow(kind.source().states(), 2))
                .sum();
        return new Cost(
                5 * transitions * sources * grid.size() + size * size * size / 2,
                8
                        * (2 * transitions * Math.min(grid.size(), grid.horizon() + 4)
                                + (sampled + 4 * successors()) * grid.size()
                                + 4 * size * size));
    }

    @Override
    public Optional<Caveat> caveat() {
        if (sources == 1 || kinds.stream().allMatch(kind -> kind.source().isMemoryless())) {
            return Optional.empty();
        }
        return Optional.of(
                new Caveat(
                        10,
                        Caveat.ofForgottenAges(kinds),
                        "Each time a source changes state, the superposition forgets how long the others have been in theirs."));
    }

    @Override
    public List<State> states(SlotGrid grid, Progress progress) {
        JointProcess joint = new JointProcess(
                kinds.stream().map(kind -> kind.source().sample(rule, grid)).toList(),
                kinds.stream().mapToInt(SlottedMix.Copies::count).toArray(),
                grid,
                progress);
        int[] cells = cells();
        return IntStream.range(0, cells.length)
                .mapToObj(state -> new State(name(state), cells[state], joint.visits[state], joint.stays[state]))
                .toList();
    }

    /** Returns words such as "talk: 1 on (new), 2 off; data: state 3". */
    private String name(int state) {
        List<String> names = new ArrayList<>();
        for (int kind = 0; kind < kinds.size(); kind++) {
            SlottedSource source = kinds.get(kind).source();
            int[] occupancy = states.occupancy(state, kind);
            List<String> phases = new ArrayList<>();
            for (int phase = 0; phase < occupancy.length; phase++) {
                int in = states.sourceState(kind, phase);
                if (occupancy[phase] > 0) {
                    phases.add((kinds.get(kind).count() > 1 ? occupancy[phase] + " × " : "")
                            + source.stateName(in)
                            + (phase == in && source.ages[in] ? " (new)" : ""));
                }
            }
            names.add(source.name + ": " + String.join(", ", phases));
        }
        return String.join("; ", names);
    }
}
