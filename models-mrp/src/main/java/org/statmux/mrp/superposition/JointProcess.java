package org.statmux.mrp.superposition;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.statmux.api.Progress;
import org.statmux.api.queue.DeclinedException;
import org.statmux.mrp.grid.Sequences;
import org.statmux.mrp.grid.SlotGrid;
import org.statmux.mrp.grid.Sojourn;
import org.statmux.numerics.linear.Gth;
import org.statmux.numerics.linear.Matrices;

/**
 * The detailed superposition of independent processes, and the visits of its embedded chain. Its kernel is q(u, v, k) =
 * Π φᵢ(u, v, k) (Elsayed and Perros 1994, eq. 2), where φᵢ is the chance that the sojourn of process i, or its
 * residual, ends after k slots or lasts longer, as v has it.
 */
final class JointProcess {
    final JointStates states;

    /** Each state's stay, folded at the grid's horizon. */
    final Sojourn[] stays;

    /** The share of all visits that go to each state; 0 for one that is left for good. */
    final double[] visits;

    private final List<TabulatedProcess> kinds;
    private final SlotGrid grid;

    /** One source in a joint state. */
    private record Copy(int kind, int state, Sojourn stay) {}

    /**
     * Superposes so many copies of each kind.
     *
     * @throws DeclinedException if the long run depends on how the processes start
     */
    JointProcess(List<TabulatedProcess> kinds, int[] copies, SlotGrid grid, Progress progress) {
        this.kinds = kinds;
        this.grid = grid;
        states = new JointStates(IntStream.range(0, kinds.size())
                .mapToObj(kind -> new JointStates.Shape(kinds.get(kind).cells, kinds.get(kind).ages, copies[kind]))
                .toList());
        AtomicInteger done = new AtomicInteger();
        stays = IntStream.range(0, states.size())
                .parallel()
                .mapToObj(state -> {
                    progress.checkCancelled();
                    progress.report((double) done.getAndIncrement() / states.size());
                    return stay(copiesIn(state)).fold(grid);
                })
                .toArray(Sojourn[]::new);
        double[][] chances = Arrays.stream(stays)
                .map(stay -> Matrices.rowSums(stay.endings()))
                .toArray(double[][]::new);
        visits = Gth.stationary(chances);
        requireOneClosedClass(chances);
    }

    private List<Copy> copiesIn(int state) {
        List<Copy> copies = new ArrayList<>();
        for (int kind = 0; kind < kinds.size(); kind++) {
            TabulatedProcess source = kinds.get(kind);
            int[] occupancy = states.occupancy(state, kind);
            for (int phase = 0; phase < occupancy.length; phase++) {
                int in = states.sourceState(kind, phase);
                Sojourn stay = phase == in ? source.stays[in] : source.residuals[in];
                copies.addAll(Collections.nCopies(occupancy[phase], new Copy(kind, in, stay)));
            }
        }
        return copies;
    }

    /** Multiplies out eq. 2 one copy at a time, adding up the outcomes that differ only in which copy did what. */
    private Sojourn stay(List<Copy> copies) {
        double[] lasting = copies.stream()
                .map(copy -> copy.stay().lasting())
                .reduce(Matrices::times)
                .orElseThrow();
        int length = grid.usefulLength(lasting);
        double[] unchanged = new double[length];
        Arrays.fill(unchanged, 1);
        int unchangedCode = 0;
        Map<Integer, double[]> changed = Map.of();
        for (Copy copy : copies) {
            Map<Integer, double[]> next = new HashMap<>();
            changed.forEach((code, curve) -> {
                add(
                        next,
                        states.withStaying(code, copy.kind(), copy.state()),
                        curve,
                        copy.stay().lasting());
                addChanges(next, code, curve, copy);
            });
            addChanges(next, unchangedCode, unchanged, copy);
            changed = next;
            unchanged = Matrices.times(unchanged, copy.stay().lasting());
            unchangedCode = states.withStaying(unchangedCode, copy.kind(), copy.state());
        }
        double[][] endings = Sequences.zeros(states.size());
        changed.forEach((code, curve) -> endings[states.state(code)] = curve);
        return new Sojourn(unchanged, endings);
    }

    private void addChanges(Map<Integer, double[]> outcomes, int code, double[] curve, Copy copy) {
        double[][] endings = copy.stay().endings();
        for (int next = 0; next < endings.length; next++) {
            if (endings[next].length > 0) {
                add(outcomes, states.withEntering(code, copy.kind(), next), curve, endings[next]);
            }
        }
    }

    private static void add(Map<Integer, double[]> outcomes, int code, double[] curve, double[] factor) {
        outcomes.put(
                code, Sequences.addProduct(outcomes.getOrDefault(code, Sequences.ZERO), curve, factor, curve.length));
    }

    /** There is one closed class if every state leads to a state of it. */
    private void requireOneClosedClass(double[][] chances) {
        int recurrent = Matrices.argmax(visits);
        BitSet leading = new BitSet();
        leading.set(recurrent);
        Deque<Integer> open = new ArrayDeque<>(List.of(recurrent));
        while (!open.isEmpty()) {
            int to = open.pop();
            for (int from = leading.nextClearBit(0); from < visits.length; from = leading.nextClearBit(from + 1)) {
                if (chances[from][to] > 0) {
                    leading.set(from);
                    open.push(from);
                }
            }
        }
        if (leading.cardinality() < visits.length) {
            throw new DeclinedException(
                    "the sources' periods are so regular that they keep in step, and the superposition"
                            + " has several steady states, by how they start; let a period vary");
        }
    }
}
