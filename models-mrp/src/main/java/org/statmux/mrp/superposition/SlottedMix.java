package org.statmux.mrp.superposition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.RenewalKernel;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.mrp.grid.SlotGrid;
import org.statmux.mrp.queue.Multiplexer;
import org.statmux.numerics.scalar.Digits;
import org.statmux.numerics.slots.SlottedPeriod;

/**
 * A mix in slots of 1 / its smallest rate above 0.
 *
 * @param slot the length of a slot, in seconds
 * @param steadyCells the cells in each slot from sources whose rate never changes
 * @param classes the other sources, in the scenario's order
 */
record SlottedMix(double slot, int steadyCells, List<Copies> classes) {
    /** Independent copies of a source, counting each of its parts. */
    record Copies(SlottedSource source, int count) {}

    /**
     * Puts the mix in slots.
     *
     * @throws DeclinedException if a source has no kernel, or the rates or periods do not fit the slot
     */
    static SlottedMix of(Mix mix, Link link) {
        link.requireCells();
        double smallest = smallestRate(mix).orElse(link.capacity());
        if (Double.isInfinite(mix.peakRate())) {
            throw new DeclinedException(
                    "a source has no peak rate, as when its work arrives at instants, so it does not" + " fit slots");
        }
        if (mix.peakRate() / smallest > Multiplexer.MOST_CELLS) {
            throw new DeclinedException("the sources' peak is " + Digits.of(mix.peakRate() / smallest)
                    + " times their smallest rate, and it takes at most 1e9");
        }
        int steadyCells = 0;
        List<Copies> classes = new ArrayList<>();
        for (TrafficClass source : mix.classes()) {
            String name = source.name();
            RenewalKernel kernel = kernel(source);
            int count = source.count() * kernel.parts();
            int[] cells = Arrays.stream(kernel.rates())
                    .mapToInt(rate -> cellsInSlot(name, rate, smallest))
                    .toArray();
            if (Arrays.stream(cells).allMatch(each -> each == cells[0])) {
                steadyCells += count * cells[0];
            } else {
                classes.add(new Copies(new SlottedSource(name, kernel, cells, 1 / smallest), count));
            }
        }
        return new SlottedMix(1 / smallest, steadyCells, List.copyOf(classes));
    }

    /** Returns the least rate above 0 of any source, which is one cell in a slot. */
    static OptionalDouble smallestRate(Mix mix) {
        return mix.classes().stream()
                .flatMapToDouble(source -> Arrays.stream(kernel(source).rates()))
                .filter(rate -> rate > 0)
                .min();
    }

    private static RenewalKernel kernel(TrafficClass source) {
        return source.traffic()
                .view(RenewalKernel.class)
                .orElseThrow(() -> new DeclinedException("source '" + source.name() + "' is not a rate that stays in"
                        + " states, as on-off and markov-renewal sources are"));
    }

    private static int cellsInSlot(String name, double rate, double smallest) {
        if (!Multiplexer.isWhole(rate / smallest)) {
            throw new DeclinedException("every rate must be a whole multiple of the smallest, " + Digits.of(smallest)
                    + " cells/s, but source '" + name + "' has one of " + Digits.of(rate)
                    + "; round the rates");
        }
        return (int) Math.rint(rate / smallest);
    }

    /** Returns the number of sources whose rate changes. */
    int sources() {
        return classes.stream().mapToInt(Copies::count).sum();
    }

    /** Returns the classes, with those of identical sources merged under the first one's name. */
    List<Copies> merged() {
        List<Copies> merged = new ArrayList<>();
        for (Copies copies : classes) {
            int same = 0;
            while (same < merged.size() && !merged.get(same).source().isSameAs(copies.source())) {
                same++;
            }
            if (same == merged.size()) {
                merged.add(copies);
            } else {
                merged.set(
                        same,
                        new Copies(merged.get(same).source(), merged.get(same).count() + copies.count()));
            }
        }
        return merged;
    }

    List<SlottedPeriod> periods() {
        return classes.stream().flatMap(copies -> copies.source().periods()).toList();
    }

    SlotGrid grid(int horizon) {
        return new SlotGrid(
                periods().stream().map(SlottedPeriod::slots).distinct().toList(), horizon);
    }
}
