package org.statmux.mrp.queue;

import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.numerics.scalar.Digits;

/**
 * A link in slotted time. In a slot, cells arrive, those beyond the buffer are lost, and one leaves from each server.
 *
 * @param servers the cells that can leave in a slot (S)
 * @param buffer the most cells in the system (B): a whole number, or infinite
 */
public record Multiplexer(int servers, double buffer) {
    /** The most cells that may arrive or leave in a slot. */
    public static final int MOST_CELLS = 1_000_000_000;

    /**
     * Returns the link in slots of this many seconds.
     *
     * @throws DeclinedException if it does not serve a whole number of cells in each slot
     */
    public static Multiplexer of(Link link, double slot) {
        link.requireCells();

        double cells = link.capacity() * slot;
        if (cells > MOST_CELLS) {
            throw new DeclinedException("the capacity is " + Digits.of(cells)
                    + " times the smallest source rate, and it takes at most 1e9");
        }
        if (!isWhole(cells)) {
            double above = Math.ceil(cells);
            String below = above > 1 ? Digits.of((above - 1) / slot) + " or " : "";
            throw new DeclinedException("the capacity must be a whole multiple of the smallest source rate, but it is "
                    + Digits.of(cells) + " times " + Digits.of(1 / slot) + " cells/s; give a capacity of " + below
                    + Digits.of(above / slot) + " cells/s");
        }
        return new Multiplexer((int) Math.rint(cells), Link.wholeCells(link.buffer()));
    }

    /** Returns whether a ratio of two rates is a whole number, but for a change of units. */
    public static boolean isWhole(double cells) {
        return Math.abs(cells - Math.rint(cells)) <= 1e-12 * cells;
    }

    /** Returns the most cells that can be left when a slot ends: B - S. */
    double waitingPlaces() {
        return Math.max(0, buffer - servers);
    }

    Multiplexer withWaitingPlaces(int places) {
        return new Multiplexer(servers, (double) servers + places);
    }
}
