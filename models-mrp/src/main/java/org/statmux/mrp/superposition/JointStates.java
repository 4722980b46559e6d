package org.statmux.mrp.superposition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.statmux.numerics.markov.Occupancies;

/**
 * The states of a detailed superposition, [(x₁, t₁), …], with identical sources merged: a state says how many copies of
 * each kind are in each phase. Phase x is state x just entered (t = 1). A state that ages has a second phase, for a copy
 * that was there already (t = 0); for a memoryless one the two are the same.
 *
 * <p>States are built up one copy at a time as codes, from code 0, in which the copies still to come count as in phase 0.
 */
final class JointStates {
    /** The copies of one kind of source. */
    private static final class Kind {
        final int[] cells;

        /** The state of each phase. */
        final int[] stateOf;

        /** For each state, the phase of a copy that stays in it. */
        final int[] staying;

        final Occupancies occupancies;
        final int stride;

        /** For each occupancy, the one that results from moving a copy from phase 0 to each phase. */
        final int[][] placed;

        Kind(Shape shape, int stride) {
            this.cells = shape.cells;
            this.stride = stride;
            IntStream states = IntStream.range(0, cells.length);
            stateOf = IntStream.concat(states, IntStream.range(0, cells.length).filter(state -> shape.ages[state]))
                    .toArray();
            staying = new int[cells.length];
            for (int phase = 0; phase < stateOf.length; phase++) {
                staying[stateOf[phase]] = phase;
            }
            occupancies = new Occupancies(shape.copies, stateOf.length);
            placed = IntStream.range(0, occupancies.size())
                    .mapToObj(occupancies::occupancy)
                    .map(occupancy -> occupancy[0] == 0 ? new int[0] : occupancies.afterMove(occupancy, 0))
                    .toArray(int[][]::new);
        }

        int index(int code) {
            return code / stride % occupancies.size();
        }
    }

    /** What the state space needs to know of a kind of source. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Shape(int[] cells, boolean[] ages, int copies) {
        private int agingStates() {
            return (int)
                    IntStream.range(0, ages.length).filter(state -> ages[state]).count();
        }
    }

    private final List<Kind> kinds = new ArrayList<>();
    private final int[] codes;
    private final int[] stateOfCode;

    /** Lists the states. Check their {@link #count} first. */
    JointStates(List<Shape> shapes) {
        int stride = 1;
        for (Shape shape : shapes) {
            Kind kind = new Kind(shape, stride);
            kinds.add(kind);
            stride *= kind.occupancies.size();
        }
        codes = IntStream.range(0, stride).filter(this::mayFollowAChange).toArray();
        stateOfCode = new int[stride];
        for (int state = 0; state < codes.length; state++) {
            stateOfCode[codes[state]] = state;
        }
    }

    /** Returns the number of states without listing them; it may be infinite. */
    static double count(List<Shape> shapes) {
        double all = 1;
        double unchanged = 1;
        for (Shape shape : shapes) {
            int aging = shape.agingStates();
            all *= Occupancies.count(shape.copies, shape.cells.length + aging);
            unchanged *= aging == 0 ? 0 : Occupancies.count(shape.copies, aging);
        }
        return Double.isFinite(all) ? all - unchanged : all;
    }

    int size() {
        return codes.length;
    }

    /** Returns how many copies of a kind are in each phase. */
    int[] occupancy(int state, int kind) {
        Kind copies = kinds.get(kind);
        return copies.occupancies.occupancy(copies.index(codes[state]));
    }

    /** Returns the source's state in a phase. */
    int sourceState(int kind, int phase) {
        return kinds.get(kind).stateOf[phase];
    }

    /** Returns the code with one more copy, which has just entered a state. */
    int withEntering(int code, int kind, int sourceState) {
        Kind copies = kinds.get(kind);
        int index = copies.index(code);
        return code + (copies.placed[index][sourceState] - index) * copies.stride;
    }

    /** Returns the code with one more copy, which stays in a state. */
    int withStaying(int code, int kind, int sourceState) {
        return withEntering(code, kind, kinds.get(kind).staying[sourceState]);
    }

    /** Returns the state of a code that holds every copy, one of which has changed. */
    int state(int code) {
        return stateOfCode[code];
    }

    /** Returns the cells in a slot of each state. */
    int[] cells() {
        int[] cells = new int[size()];
        for (int state = 0; state < cells.length; state++) {
            for (int kind = 0; kind < kinds.size(); kind++) {
                int[] occupancy = occupancy(state, kind);
                for (int phase = 0; phase < occupancy.length; phase++) {
                    cells[state] += occupancy[phase] * kinds.get(kind).cells[sourceState(kind, phase)];
                }
            }
        }
        return cells;
    }

    private boolean mayFollowAChange(int code) {
        return kinds.stream()
                .anyMatch(kind -> Arrays.stream(kind.occupancies.occupancy(kind.index(code)), 0, kind.cells.length)
                                .sum()
                        > 0);
    }
}
