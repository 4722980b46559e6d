package org.statmux.numerics.markov;

import java.util.Arrays;

/**
 * The ways to spread identical copies over phases, numbered from 0. An occupancy says how many copies are in each
 * phase. With two phases its index is the number in the second; with one copy, it is that copy's phase.
 */
public final class Occupancies {
    private final int copies;
    private final int phases;
    private final int size;

    /** [j][t]: what t copies in the phases from j on add to the index, C(t + phases - 1 - j, phases - j). */
    private final int[][] offsets;

    /** Numbers the occupancies. Check their {@link #count} first. */
    public Occupancies(int copies, int phases) {
        double count = count(copies, phases);
        if (copies < 0 || phases < 1 || count >= Integer.MAX_VALUE) {
            throw new IllegalArgumentException(
                    "cannot number the ways to put " + copies + " copies in " + phases + " phases");
        }
        this.copies = copies;
        this.phases = phases;
        this.size = (int) count;
        this.offsets = new int[phases][];
        for (int j = phases - 1; j > 0; j--) {
            offsets[j] = new int[copies + 1];
            for (int t = 1; t <= copies; t++) {
                offsets[j][t] = offsets[j][t - 1] + (j == phases - 1 ? 1 : offsets[j + 1][t]);
            }
        }
    }

    /** Returns the number of occupancies, C(copies + phases - 1, copies), without allocating; it may be infinite. */
    public static double count(long copies, int phases) {
        double count = 1;
        for (long i = 1; i <= Math.min(copies, phases - 1L); i++) {
            count = Math.rint(count * (copies + phases - i) / i);
        }
        return count;
    }

    public int phases() {
        return phases;
    }

    public int size() {
        return size;
    }

    /** Returns how many copies are in each phase. */
    public int[] occupancy(int index) {
        int[] occupancy = new int[phases];
        int rest = index;
        int remaining = copies;
        for (int j = 1; j < phases; j++) {
            int found = Arrays.binarySearch(offsets[j], 0, remaining + 1, rest);
            int later = found >= 0 ? found : -found - 2;
            occupancy[j - 1] = remaining - later;
            rest -= offsets[j][later];
            remaining = later;
        }
        occupancy[phases - 1] = remaining;
        return occupancy;
    }

    public int index(int[] occupancy) {
        int index = 0;
        int later = 0;
        for (int j = phases - 1; j > 0; j--) {
            later += occupancy[j];
            index += offsets[j][later];
        }
        return index;
    }

    /** Returns, for each phase, the index after one copy moves there from a phase that is occupied. */
    public int[] afterMove(int[] occupancy, int from) {
        int[] later = new int[phases + 1];
        for (int j = phases - 1; j > 0; j--) {
            later[j] = later[j + 1] + occupancy[j];
        }
        int[] indices = new int[phases];
        indices[from] = index(occupancy);
        for (int j = from + 1; j < phases; j++) {
            indices[j] = indices[j - 1] + offsets[j][later[j] + 1] - offsets[j][later[j]];
        }
        for (int j = from; j > 0; j--) {
            indices[j - 1] = indices[j] + offsets[j][later[j] - 1] - offsets[j][later[j]];
        }
        return indices;
    }
}
