package org.statmux.mrp.superposition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.traffic.RenewalKernel;
import org.statmux.mrp.grid.ResidualLife;
import org.statmux.mrp.grid.Sequences;
import org.statmux.mrp.grid.SlotGrid;
import org.statmux.mrp.grid.Sojourn;
import org.statmux.numerics.slots.SlottedPeriod;
import org.statmux.numerics.slots.WholeDistribution;

/** One source in whole slots and whole cells. */
final class SlottedSource {
    /** A long tail is cut at so many times its mean, and no further out than doubles can count slots. */
    private static final double CUT_AT_MEANS = 1e6;

    private static final double FURTHEST_CUT = 1e14;

    final String name;
    final RenewalKernel kernel;
    final int[] cells;

    /** Whether the time spent in each state says something of the time left, or of the state that follows. */
    final boolean[] ages;

    /** For each state, its stay by the states that may follow. */
    private final List<Map<Integer, SlottedPeriod>> stays = new ArrayList<>();

    SlottedSource(String name, RenewalKernel kernel, int[] cells, double slot) {
        this.name = name;
        this.kernel = kernel;
        this.cells = cells;
        this.ages = new boolean[cells.length];
        for (int from = 0; from < cells.length; from++) {
            String stay = (isOnOff() ? "the " + stateName(from) + " period" : "the stay in " + stateName(from))
                    + " of '" + name + "'";
            Map<Distribution, SlottedPeriod> distinct = new HashMap<>();
            Map<Integer, SlottedPeriod> byNext = new TreeMap<>();
            for (int to = 0; to < cells.length; to++) {
                if (kernel.transition(from, to) > 0) {
                    byNext.put(
                            to,
                            distinct.computeIfAbsent(
                                    kernel.sojourn(from, to), seconds -> inSlots(stay, seconds, slot)));
                }
            }
            stays.add(byNext);
            ages[from] = remembers(byNext.values());
        }
    }

    /** Returns the distribution of each stay that can occur, before it is put in slots. */
    Stream<Distribution> sojourns() {
        return IntStream.range(0, stays.size())
                .boxed()
                .flatMap(from -> stays.get(from).keySet().stream().map(to -> kernel.sojourn(from, to)));
    }

    private static SlottedPeriod inSlots(String name, Distribution seconds, double slot) {
        SlottedPeriod period = SlottedPeriod.of(name, seconds, slot);
        double mean = period.slots().mean();
        long cut = (long) Math.min(CUT_AT_MEANS * mean, FURTHEST_CUT);
        boolean endless = period.slots().maximum() > FURTHEST_CUT;
        return endless && period.slots().excess(cut) > 1e-18 * mean ? period.cutAt(cut) : period;
    }

    int states() {
        return cells.length;
    }

    String stateName(int state) {
        if (isOnOff()) {
            return cells[state] == 0 ? "off" : "on";
        }
        return "state " + (state + 1);
    }

    private boolean isOnOff() {
        return states() == 2 && cells[0] == 0 && kernel.transition(0, 0) == 0 && kernel.transition(1, 1) == 0;
    }

    Stream<SlottedPeriod> periods() {
        return stays.stream().flatMap(byNext -> byNext.values().stream()).distinct();
    }

    /** Returns how many states may follow this one. */
    int successors(int state) {
        return stays.get(state).size();
    }

    private static boolean remembers(Collection<SlottedPeriod> byNext) {
        List<WholeDistribution> distinct =
                byNext.stream().map(SlottedPeriod::slots).distinct().toList();
        return distinct.size() > 1 || !distinct.get(0).isMemoryless();
    }

    boolean isMemoryless() {
        return IntStream.range(0, states()).noneMatch(state -> ages[state]);
    }

    /** Returns whether the two are the same process, whatever their names. */
    boolean isSameAs(SlottedSource other) {
        return Arrays.equals(cells, other.cells)
                && Arrays.deepEquals(kernel.transitions(), other.kernel.transitions())
                && lengths().equals(other.lengths());
    }

    private List<WholeDistribution> lengths() {
        return stays.stream()
                .flatMap(byNext -> byNext.values().stream())
                .map(SlottedPeriod::slots)
                .toList();
    }

    TabulatedProcess sample(ResidualLife rule, SlotGrid grid) {
        Map<WholeDistribution, double[]> survivals = new HashMap<>();
        Map<WholeDistribution, double[]> probabilities = new HashMap<>();
        Sojourn[] sampled = new Sojourn[states()];
        for (int from = 0; from < states(); from++) {
            double[] lasting = Sequences.ZERO;
            double[][] endings = Sequences.zeros(states());
            for (Map.Entry<Integer, SlottedPeriod> next : stays.get(from).entrySet()) {
                double chance = kernel.transition(from, next.getKey());
                WholeDistribution slots = next.getValue().slots();
                lasting = Sequences.addScaled(
                        lasting, chance, survivals.computeIfAbsent(slots, same -> grid.sample(same::survival)));
                endings[next.getKey()] = Sequences.addScaled(
                        Sequences.ZERO,
                        chance,
                        probabilities.computeIfAbsent(slots, same -> grid.sample(same::probability)));
            }
            sampled[from] = new Sojourn(lasting, endings);
        }
        return new TabulatedProcess(cells, kernel.visits(), sampled, ages, rule, grid);
    }
}
