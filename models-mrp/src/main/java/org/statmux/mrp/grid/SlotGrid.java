package org.statmux.mrp.grid;

import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Point;
import org.statmux.numerics.linear.Matrices;
import org.statmux.numerics.slots.WholeDistribution;

/**
 * The slots at which functions of a stay's length are evaluated. The queue needs each slot up to its horizon, but only
 * sums beyond it, so there the grid thins out into panels for {@link ChebyshevSummation}, each as long as its distance
 * from the horizon. A panel is halved until it gives the sums of every source's stays; around a jump, that ends in
 * every slot again. The work thus grows with the logarithm of a period's length. Up to the horizon, the index of a slot
 * is the slot.
 */
public final class SlotGrid {
    /** The share of a stay's remaining mean, at the horizon, that may be left out. */
    private static final double NEGLIGIBLE = 1e-18;

    private static final double TOLERANCE = 1e-11;
    private static final long FURTHEST = 1L << 61;
    private static final int MOST_NODES = 1_000_000;

    private final int horizon;
    private final long[] slots;
    private final double[] weights;

    /** The panels, by the index of their first node. */
    private final NavigableMap<Integer, ChebyshevSummation> panels = new TreeMap<>();

    private int size;

    public SlotGrid(Collection<WholeDistribution> stays, int horizon) {
        this.horizon = horizon;
        long end = stays.stream()
                .mapToLong(stay -> stay.reach(NEGLIGIBLE * stay.excess(horizon), FURTHEST))
                .max()
                .orElse(1);
        if (end == FURTHEST) {
            throw tooFine();
        }
        LongStream.Builder nodes = LongStream.builder();
        long covered = Math.min(end, (long) horizon + ChebyshevSummation.SHORTEST);
        addEach(0, covered, nodes);
        while (covered < end) {
            long last = Math.min(end, 2 * covered - horizon);
            cover(covered + 1, last, stays, nodes);
            covered = last;
        }
        slots = nodes.build().toArray();
        weights = new double[size];
        Arrays.fill(weights, 1);
        panels.forEach((first, panel) -> System.arraycopy(panel.weights, 0, weights, first, ChebyshevSummation.NODES));
    }

    public int horizon() {
        return horizon;
    }

    public int size() {
        return size;
    }

    /** Returns a function's values on the grid. */
    public double[] sample(LongToDoubleFunction function) {
        return Arrays.stream(slots).mapToDouble(function).toArray();
    }

    /** Returns the sum of a function over all slots. */
    double sum(double[] curve) {
        return Matrices.dot(curve, weights);
    }

    /** Returns the sum over all slots k of k<sup>power</sup> times the function. */
    public double moment(double[] curve, int power) {
        double sum = 0;
        for (int i = 0; i < curve.length; i++) {
            sum += weights[i] * curve[i] * Math.pow((double) slots[i], power);
        }
        return sum;
    }

    /** Returns, at each slot, the sum of a function over the later slots. */
    double[] laterSums(double[] curve) {
        double[] sums = new double[curve.length];
        double beyond = 0;
        int i = curve.length - 1;
        for (Map.Entry<Integer, ChebyshevSummation> entry :
                panels.headMap(curve.length, false).descendingMap().entrySet()) {
            int first = entry.getKey();
            for (; i >= first + ChebyshevSummation.NODES; i--) {
                sums[i] = beyond;
                beyond += curve[i];
            }
            double[] values = Arrays.copyOfRange(curve, first, first + ChebyshevSummation.NODES);
            for (; i >= first; i--) {
                sums[i] = beyond + Math.max(0, Matrices.dot(values, entry.getValue().later[i - first]));
            }
            beyond += Matrices.dot(values, entry.getValue().weights);
        }
        for (; i >= 0; i--) {
            sums[i] = beyond;
            beyond += curve[i];
        }
        return sums;
    }

    /** Returns how many nodes matter for a stay with this P(longer than k). It never ends inside a panel. */
    public int usefulLength(double[] lasting) {
        double fromHorizon = 0;
        for (int i = horizon; i < lasting.length; i++) {
            fromHorizon += weights[i] * lasting[i];
        }
        double negligible = Math.max(NEGLIGIBLE * fromHorizon, Point.SMALLEST);
        int length = lasting.length;
        double dropped = 0;
        while (length > 1 && dropped + weights[length - 2] * lasting[length - 2] <= negligible) {
            dropped += weights[length - 2] * lasting[length - 2];
            length--;
        }
        Integer lastPanel = panels.lowerKey(length);
        return lastPanel == null ? length : Math.max(length, lastPanel + ChebyshevSummation.NODES);
    }

    /** Returns a function by slot up to the horizon, where it is summed over all later slots. */
    double[] fold(double[] curve) {
        return Sequences.fold(Matrices.times(curve, weights), horizon);
    }

    private void cover(long first, long last, Collection<WholeDistribution> stays, LongStream.Builder nodes) {
        if (size > MOST_NODES) {
            throw tooFine();
        }
        if (last - first + 1 < ChebyshevSummation.SHORTEST) {
            addEach(first, last, nodes);
            return;
        }
        ChebyshevSummation panel = new ChebyshevSummation(first, last);
        if (stays.stream().allMatch(stay -> resolves(panel, first, last, stay))) {
            panels.put(size, panel);
            Arrays.stream(panel.nodes).forEach(nodes);
            size += ChebyshevSummation.NODES;
        } else {
            long middle = first + (last - first) / 2;
            cover(first, middle, stays, nodes);
            cover(middle + 1, last, stays, nodes);
        }
    }

    private void addEach(long first, long last, LongStream.Builder nodes) {
        LongStream.rangeClosed(first, last).forEach(nodes);
        size += (int) (last - first + 1);
    }

    /** Compares the panel's sums with those that the distribution knows. */
    private boolean resolves(ChebyshevSummation panel, long first, long last, WholeDistribution stay) {
        double before = stay.survival(first - 1);
        double[] survivals =
                Arrays.stream(panel.nodes).mapToDouble(stay::survival).toArray();
        double[] probabilities =
                Arrays.stream(panel.nodes).mapToDouble(stay::probability).toArray();
        double slots = stay.excess(first) - stay.excess(last + 1);
        double slotsError = TOLERANCE * stay.excess(first) + 1e-14 * stay.excess(horizon) + Point.SMALLEST;
        // A probability that is the difference of two survivals carries their rounding into every slot it stands for.
        double rounding = Math.min(1e-14 * (last - first), 1e-10);
        double negligibleMass = 1e-14 * Math.min(stay.survival(horizon), stay.excess(horizon) / (last - horizon));
        double massError = (TOLERANCE + rounding) * before + negligibleMass + Point.SMALLEST;
        double after = stay.survival(last);
        return Math.abs(Matrices.dot(survivals, panel.weights) - slots) <= slotsError
                && Math.abs(Matrices.dot(probabilities, panel.weights) - (before - after)) <= massError
                && IntStream.range(0, ChebyshevSummation.NODES)
                        .allMatch(i -> Math.abs(Matrices.dot(probabilities, panel.later[i]) - (survivals[i] - after))
                                <= massError);
    }

    private static DeclinedException tooFine() {
        return new DeclinedException("the periods span too many slots to be summed");
    }
}
