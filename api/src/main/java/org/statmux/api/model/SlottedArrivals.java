package org.statmux.api.model;

import java.util.List;
import org.statmux.api.internal.Checks;

/**
 * Batches of cells in slotted time: a sum of independent discrete-time batch Markovian arrival processes. A slot is the
 * time in which the link sends one cell. A matching procedure builds one from a small chain and the traffic that it
 * leaves as it is:
 *
 * <pre>{@code
 * SlottedChain matched = SlottedChain.of(
 *         new double[][] {{1 - up, up}, {down, 1 - down}}, List.of(Batches.cells(12, 0.05), Batches.cells(20, 0.06)));
 * SlottedChain data = SlottedChain.steady(new Batches(1, 0.02, new Geometric(5)));
 * new SlottedArrivals(List.of(new SlottedClass("matched", matched, 1), new SlottedClass("data", data, 1)));
 * }</pre>
 *
 * @param classes the kinds of source
 */
public record SlottedArrivals(List<SlottedClass> classes) {
    /**
     * Independent copies of one chain.
     *
     * @param name the name by which messages refer to it
     * @param chain one copy
     * @param copies the number of copies
     */
    public record SlottedClass(String name, SlottedChain chain, long copies) {
        public SlottedClass {
            Checks.atLeast("copies", (double) copies, 1);
        }
    }

    public SlottedArrivals {
        classes = List.copyOf(classes);
    }

    /** Returns the long-run cells in a slot, which is the load. */
    public double cellsPerSlot() {
        return classes.stream()
                .mapToDouble(c -> c.copies() * c.chain().cellsPerSlot())
                .sum();
    }
}
