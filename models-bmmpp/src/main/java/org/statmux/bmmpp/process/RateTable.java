package org.statmux.bmmpp.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.statmux.api.Progress;
import org.statmux.api.queue.Point;
import org.statmux.bmmpp.counts.CountDistribution;
import org.statmux.numerics.budget.Budget;
import org.statmux.numerics.scalar.Roots;

/**
 * The states of some on-off classes together, with the product of their binomial probabilities (Wang 1994, eq. 5.12):
 * an entry for each that does not overload the link, and one total for the rest. The largest class is joined to the
 * others by cumulative sums, so two classes cost the sum of their sizes.
 *
 * @param entries in rising order of rate if the table is of one class or is binned
 */
record RateTable(List<Entry> entries, Part overload, boolean isBinned) {
    /**
     * Some states together.
     *
     * @param states how many they are
     * @param probability their probability
     * @param work their probability times their mean rate
     */
    record Part(double states, double probability, double work) {
        static final Part NONE = new Part(0, 0, 0);

        double meanRate() {
            return work / probability;
        }

        Part plus(Part other) {
            return new Part(states + other.states, probability + other.probability, work + other.work);
        }

        /** Returns the joint states of this part and an independent one. */
        Part times(Part other) {
            return new Part(
                    states * other.states,
                    probability * other.probability,
                    work * other.probability + probability * other.work);
        }
    }

    /**
     * All states, divided at the link's rate.
     *
     * @param mostActive the most sources that are on in any underloaded state, F
     * @param isBinned whether states of nearly equal rate were taken as one
     */
    record Split(Part underload, Part overload, long mostActive, boolean isBinned) {}

    private record Entry(double rate, Part part, long active) {
        Entry mergedWith(Entry other) {
            Part sum = part.plus(other.part);
            double share = other.part.states() / sum.states();
            return new Entry(
                    sum.probability() > Point.SMALLEST ? sum.meanRate() : rate + share * (other.rate - rate),
                    sum,
                    Math.max(active, other.active));
        }
    }

    private static final int MOST_ENTRIES = 1 << 20;
    private static final int BINS = 2048;

    /** Divides the states of one or more classes into those with a rate up to the room and those above it. */
    static Split split(List<OnOffClass> classes, double room, Progress progress) {
        List<OnOffClass> rising = classes.stream()
                .sorted(Comparator.comparingLong(OnOffClass::copies))
                .toList();
        Part empty = new Part(1, 1, 0);
        RateTable table = new RateTable(List.of(new Entry(0, empty, 0)), Part.NONE, false);
        for (OnOffClass source : rising.subList(0, rising.size() - 1)) {
            progress.checkCancelled();
            table = table.plus(of(source, room), room);
        }
        return table.splitWith(of(rising.get(rising.size() - 1), room), room);
    }

    /** Returns the rough time of {@link #split}. */
    static double seconds(List<OnOffClass> classes) {
        double states =
                classes.stream().mapToDouble(source -> source.copies() + 1.0).reduce(1, (a, b) -> a * b);
        double largest = classes.stream()
                .mapToDouble(source -> source.copies() + 1.0)
                .max()
                .orElse(1);
        return Budget.seconds(500 * classes.size() * Math.min(MOST_ENTRIES, Math.max(largest, states / largest)));
    }

    private static RateTable of(OnOffClass source, double room) {
        CountDistribution active = source.active();
        long fitting = source.fitting(room);
        long width = fitting / MOST_ENTRIES + 1;
        List<Entry> entries = new ArrayList<>();
        for (long low = 0; low <= fitting; low += width) {
            long high = Math.min(fitting, low + width - 1);
            entries.add(new Entry((low + high) / 2.0 * source.peak(), between(active, low, high, source.peak()), high));
        }
        return new RateTable(entries, between(active, fitting + 1, source.copies(), source.peak()), width > 1);
    }

    private static Part between(CountDistribution active, long low, long high, double peak) {
        double probability = 0;
        double on = 0;
        for (long k = Math.max(low, active.first()); k <= Math.min(high, active.last()); k++) {
            probability += active.probability(k);
            on += k * active.probability(k);
        }
        return new Part(high - low + 1.0, probability, on * peak);
    }

    /** Joins a table whose entries are in order. */
    private RateTable plus(RateTable other, double room) {
        if ((double) entries.size() * other.entries.size() <= MOST_ENTRIES) {
            List<Entry> joint = new ArrayList<>();
            forEachPair(other, room, joint::add);
            return new RateTable(joint, splitWith(other, room).overload(), isBinned || other.isBinned);
        }
        RateTable left = binned(entries::forEach, overload, room);
        RateTable right = binned(other.entries::forEach, other.overload, room);
        return binned(
                each -> left.forEachPair(right, room, each),
                left.splitWith(right, room).overload(),
                room);
    }

    private void forEachPair(RateTable other, double room, Consumer<Entry> action) {
        for (Entry own : entries) {
            for (Entry next : other.entries.subList(0, other.fitting(room - own.rate()))) {
                action.accept(new Entry(
                        own.rate() + next.rate(), own.part().times(next.part()), own.active() + next.active()));
            }
        }
    }

    private static RateTable binned(Consumer<Consumer<Entry>> entries, Part overload, double room) {
        Entry[] bins = new Entry[BINS];
        entries.accept(entry -> {
            int bin = (int) Math.min(BINS - 1, entry.rate() / room * BINS);
            bins[bin] = bins[bin] == null ? entry : bins[bin].mergedWith(entry);
        });
        return new RateTable(Arrays.stream(bins).filter(Objects::nonNull).toList(), overload, true);
    }

    /** Joins one class's table by its cumulative sums from either end. */
    private Split splitWith(RateTable other, double room) {
        int size = other.entries.size();
        Part[] below = new Part[size + 1];
        Part[] above = new Part[size + 1];
        below[0] = Part.NONE;
        above[size] = other.overload;
        for (int i = 0; i < size; i++) {
            below[i + 1] = below[i].plus(other.entries.get(i).part());
            above[size - 1 - i] =
                    above[size - i].plus(other.entries.get(size - 1 - i).part());
        }
        Part under = Part.NONE;
        Part over = overload.times(above[0]);
        long mostActive = 0;
        for (Entry own : entries) {
            int fitting = other.fitting(room - own.rate());
            under = under.plus(own.part().times(below[fitting]));
            over = over.plus(own.part().times(above[fitting]));
            if (fitting > 0) {
                mostActive = Math.max(
                        mostActive,
                        own.active() + other.entries.get(fitting - 1).active());
            }
        }
        return new Split(under, over, mostActive, isBinned || other.isBinned);
    }

    /** Returns how many entries have a rate of at most this. */
    private int fitting(double rate) {
        return (int) Roots.least(0, entries.size(), i -> entries.get((int) i).rate() > rate);
    }
}
