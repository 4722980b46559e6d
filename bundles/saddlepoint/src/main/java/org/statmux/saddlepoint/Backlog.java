package org.statmux.saddlepoint;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import org.statmux.api.model.CumulantTraffic.CumulantClass;
import org.statmux.api.traffic.Cumulant;

/**
 * The steady state of a net input that drifts downwards, held between 0 and a buffer B. With G the tail of an infinite
 * buffer and L the rate of loss as a function of the buffer, both from {@link Crossing},
 *
 * <pre>P(Q &gt; x) = full + (1 - full)·r,  r = (G(x) - G(B)) / (1 - G(B)) = 1 - (L(B) + d) / (L(x) + d).</pre>
 *
 * Both forms of r are exact for independent increments. The first is the better where G(B) is small, and only the second
 * keeps its digits near a load of 1, so the second has the weight G(B)². It also takes over for a buffer of less than a
 * batch, over which G has no shape.
 */
final class Backlog {
    /** In place of a class's index: all the work together. */
    static final int ALL = -1;

    /** Means and quantiles interpolate between levels that are this many to an octave, or one for a mean. */
    private static final int PER_OCTAVE = 2;

    /** The longest wait that is searched for, in seconds. */
    private static final double LONGEST = 1e12;

    private static final int OCTAVES_BELOW_SCALE = 4;
    private static final int PIECES = 16;
    private static final double NEGLIGIBLE = 1e-4;

    private final NetInput input;
    private final double buffer;
    private final double mostBusy;
    private final boolean canStayFull;
    private final double least;
    private final double top;
    private final Map<Double, Crossing> crossings = new HashMap<>();

    /**
     * Creates the backlog, and computes nothing yet.
     *
     * @param mostBusy a bound on P(Q &gt; 0)
     * @param canStayFull whether anything but batches can fill the buffer
     */
    Backlog(NetInput input, double buffer, double mostBusy, boolean canStayFull) {
        this.input = input;
        this.buffer = buffer;
        this.mostBusy = mostBusy;
        this.canStayFull = canStayFull;
        this.least = input.capacity() * NetInput.INSTANT;
        double unit = input.jump() > 0 ? input.jump() : input.capacity();
        this.top = Double.isFinite(buffer)
                ? buffer
                : Math.scalb(unit, Math.getExponent(input.capacity() * LONGEST / unit));
    }

    Crossing crossing(double level) {
        return crossings.computeIfAbsent(Math.max(level, least), x -> Crossing.of(input, x));
    }

    /** Returns the mean size of the batch in which a unit of work arrives. */
    double batchSize() {
        return input.jump();
    }

    double full() {
        return canStayFull && Double.isFinite(buffer)
                ? Math.min(mostBusy, Math.exp(crossing(buffer).logFull()))
                : 0;
    }

    /** Returns P(Q &gt; level), and at the buffer its limit from below. */
    double above(double level) {
        Crossing crossing = crossing(level);
        return above(crossing.logTail(), crossing.logLoss());
    }

    private double above(double logTail, double logLoss) {
        double tail = Math.min(mostBusy, Math.exp(logTail));
        if (!Double.isFinite(buffer)) {
            return tail;
        }
        Crossing atBuffer = crossing(buffer);
        double beyond = Math.min(mostBusy, Math.exp(atBuffer.logTail()));
        double roomy = 1 / (1 + Math.pow(input.jump() / buffer, 4));
        double weight = 1 - roomy * (1 - beyond * beyond);
        double byLoss = weight > NEGLIGIBLE ? Math.max(0, 1 - scale(logLoss) / scale(atBuffer.logLoss())) : 0;
        // The weight of the first form cancels its divisor.
        double ratio = roomy * (1 + beyond) * Math.max(0, tail - beyond) + weight * byLoss;
        return Math.min(mostBusy, full() + (1 - full()) * ratio);
    }

    /** Returns W = 1 / (L + d). Near a load of 1 the crossings give half of its growth from W(0), and so twice the loss. */
    private double scale(double logLoss) {
        double own = 1 / (Math.exp(logLoss) + input.drift());
        return own + Math.max(0, own - 1 / (Math.exp(crossing(0).logLoss()) + input.drift()));
    }

    /** Returns the mean of the backlog, or a class's part of it; infinite if the tail is too long to tell. */
    double mean(int index) {
        double scale = levelExceeded(above(0) / 2, ALL);
        int first = Math.floorDiv(indexBelow(scale), PER_OCTAVE) - OCTAVES_BELOW_SCALE;
        double sum = 0;
        double low = 0;
        for (int octave = Math.min(first, 0); octave <= 0; octave++) {
            double high = level(octave * PER_OCTAVE);
            double width = (high - low) / PIECES;
            for (int piece = 0; piece < PIECES; piece++) {
                sum += width * between(low, high, low + (piece + 0.5) * width, index);
            }
            if (octave > first + OCTAVES_BELOW_SCALE && high * part(high, index) <= NEGLIGIBLE * sum) {
                return hasUnknownTail(sum, index) ? Double.POSITIVE_INFINITY : sum;
            }
            low = high;
        }
        return Double.isFinite(buffer) ? sum : Double.POSITIVE_INFINITY;
    }

    /** Returns whether a mean still grows where the heavy tail of a period is cut. */
    private boolean hasUnknownTail(double mean, int index) {
        double farthest = input.drift()
                * input.classes().stream()
                        .map(CumulantClass::cumulant)
                        .filter(one -> one.standIn().isPresent() && !one.isGaussian())
                        .mapToDouble(Cumulant::horizon)
                        .min()
                        .orElse(Double.POSITIVE_INFINITY);
        return !Double.isFinite(buffer) && farthest < top && farthest * part(farthest, index) > mean / 20;
    }

    /**
     * Returns the least level at which P(Q &gt; level) is at most this, or for a class that times its share of the work
     * that arrives then.
     */
    double levelExceeded(double probability, int index) {
        if (part(0, index) <= probability) {
            return 0;
        }
        if (part(top, index) > probability) {
            return buffer;
        }
        int bottom = indexBelow(least);
        int found = firstFailing(bottom, 0, k -> part(level(k), index) > probability);
        double from = level(found - 1);
        double to = level(found);
        double low = from;
        double high = to;
        while (high - low > 1e-9 * high) {
            double middle = (low + high) / 2;
            if (between(from, to, middle, index) > probability) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    private static int firstFailing(int holding, int failing, IntPredicate test) {
        while (failing - holding > 1) {
            int middle = Math.floorDiv(holding + failing, 2);
            if (test.test(middle)) {
                holding = middle;
            } else {
                failing = middle;
            }
        }
        return failing;
    }

    private double level(int index) {
        return top * Math.pow(2, (double) index / PER_OCTAVE);
    }

    private int indexBelow(double level) {
        return (int) Math.floor(PER_OCTAVE * Math.log(Math.max(level, least) / top) / Math.log(2));
    }

    private double part(double level, int index) {
        return ofClass(above(level), index == ALL ? 1 : crossing(level).rateShares()[index], index);
    }

    /** Interpolates the logarithms of G and L, which are smooth where the tail of a finite buffer is not. */
    double between(double low, double high, double level, int index) {
        Crossing from = crossing(low);
        Crossing to = crossing(high);
        double weight = (level - low) / (high - low);
        double share = index == ALL ? 1 : blend(from.rateShares()[index], to.rateShares()[index], weight);
        double above = above(blend(from.logTail(), to.logTail(), weight), blend(from.logLoss(), to.logLoss(), weight));
        return ofClass(above, share, index);
    }

    /** No class brings more above a level than it offers. */
    private double ofClass(double above, double share, int index) {
        return index == ALL
                ? above
                : Math.min(above * share, input.classes().get(index).meanRate() / input.capacity());
    }

    private static double blend(double from, double to, double weight) {
        return (1 - weight) * from + weight * to;
    }
}
