package org.statmux.numerics.slots;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.queue.DeclinedException;
import org.statmux.numerics.scalar.Digits;
import org.statmux.numerics.slots.DiscretePhaseType.Phase;

/**
 * A period as a whole number of slots, 1 or more, with its mean kept.
 *
 * @param slots the number of slots
 * @param isFaithful whether nothing was rounded or cut. A geometric number of slots, or a choice of two, counts as the
 *     faithful form of an exponential or hyperexponential period.
 * @param name what messages call the period
 * @param notes sentences for the user on what was changed, beyond rounding
 */
public record SlottedPeriod(WholeDistribution slots, boolean isFaithful, String name, List<String> notes) {
    private static final double LONGEST_MEAN = 1e12;
    private static final double WORTH_A_NOTE = 1e-6;

    public SlottedPeriod {
        notes = List.copyOf(notes);
    }

    /**
     * Maps a period of mean m slots.
     *
     * <ul>
     *   <li>An exponential period becomes geometric.
     *   <li>A hyperexponential one becomes two geometrics with weights w = (1 ± √(1 - 2 / (scv + 1 + 1 / m))) / 2 and
     *       means m / (2w), which keeps the scv too, if both means are a slot or more.
     *   <li>Any other length is split between the two nearest whole slots.
     *   <li>What would then last no slot lasts one, and just enough longer periods shrink to one slot to keep the mean.
     * </ul>
     *
     * @param name what messages call it, such as "the on period of 'voice'"
     * @param seconds the period
     * @param slot the length of a slot, in seconds
     * @throws DeclinedException if the mean is below one slot or above 10¹² slots
     */
    public static SlottedPeriod of(String name, Distribution seconds, double slot) {
        double mean = Rounding.snap(seconds.mean() / slot);
        if (mean < 1 || mean > LONGEST_MEAN) {
            throw new DeclinedException(name + " lasts " + Digits.of(mean) + " slots of " + Digits.of(slot)
                    + " s on average, and slotted time needs from 1 to 1e12");
        }
        WholeDistribution slots = Rounding.toWhole(seconds, slot);
        double none = slots.probability(0);
        if (none == 0) {
            return new SlottedPeriod(
                    slots, slots instanceof GeometricMixture || Rounding.isWhole(seconds, slot), name, List.of());
        }
        WholeDistribution lifted = mean == 1 ? GeometricMixture.single(1) : CutDistribution.withoutZero(slots);
        String note = "With probability " + Digits.of(none) + ", " + name + " would round to no slot; it lasts one slot"
                + " instead, and some longer periods are shortened so that the mean is kept.";
        return new SlottedPeriod(lifted, false, name, none > WORTH_A_NOTE ? List.of(note) : List.of());
    }

    /**
     * Returns this period with its tail beyond so many slots (1 or more) made geometric, the mean kept, and a note that
     * says so. A period with no such tail, or that is a choice of geometrics already, is returned as it is.
     */
    public SlottedPeriod cutAt(long length) {
        double beyond = slots.survival(length);
        if (slots instanceof GeometricMixture || beyond == 0 || slots.maximum() == length + 1) {
            return this;
        }
        String note = "The tail of " + name + " is cut at " + Digits.of((double) length) + " slots: the "
                + Digits.of(beyond) + " of periods that are longer get a geometric tail with the same mean.";
        List<String> all = Stream.concat(notes.stream(), Stream.of(note)).toList();
        return new SlottedPeriod(CutDistribution.geometricBeyond(slots, length), false, name, all);
    }

    /**
     * Returns the size of {@link #phaseType()} without building it: one for each geometric, else one for each slot of
     * age, and {@link Long#MAX_VALUE} for a tail that needs {@link #cutAt} first.
     */
    public long phases() {
        if (slots instanceof GeometricMixture mixture) {
            return mixture.branches().size();
        }
        return slots instanceof CutDistribution cut && cut.cut() < Long.MAX_VALUE ? cut.cut() + 1 : slots.maximum();
    }

    /** Returns the period as the stay in a chain that moves once in each slot. Check {@link #phases()} first. */
    public DiscretePhaseType phaseType() {
        return new DiscretePhaseType(IntStream.range(0, Math.toIntExact(phases()))
                .mapToObj(this::phase)
                .toList());
    }

    private Phase phase(int index) {
        if (slots instanceof GeometricMixture mixture) {
            GeometricMixture.Branch branch = mixture.branches().get(index);
            return new Phase(branch.weight(), (branch.mean() - 1) / branch.mean(), 0, 1 / branch.mean());
        }
        double initial = index == 0 ? 1 : 0;
        double goesOn = slots.survival(index + 1);
        double ends = slots.probability(index + 1);
        double onward = goesOn == 0 ? 0 : goesOn / (goesOn + ends);
        double exit = goesOn == 0 ? 1 : ends / (goesOn + ends);
        return index + 1 < phases() ? new Phase(initial, 0, onward, exit) : new Phase(initial, onward, 0, exit);
    }
}
