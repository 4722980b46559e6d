package org.statmux.spectral.steady.modes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.statmux.api.queue.Link;
import org.statmux.numerics.scalar.Roots;
import org.statmux.spectral.chain.FluidQueue;
import org.statmux.spectral.chain.FluidQueue.Group;
import org.statmux.spectral.steady.queue.Substream;

/**
 * Classes of two-state sources on a link. Each state has a mode exp(−θx) with Σ (on·λ₊ + off·λ₋) = θC, which for one
 * class is eq. 30 of Ren and Kobayashi 1995 at s = 0. A state says how many of each class are on, and the last class
 * changes fastest in its index.
 *
 * @param lowestRate the rate with every source off, in the mix that is not mirrored
 * @param slack the capacity less the mean rate
 * @param isMirrored whether the mix describes the free space in the buffer: on and off are exchanged, and every drift has
 *     the other sign
 */
public record OnOffMix(List<OnOffClass> classes, double lowestRate, Link link, double slack, boolean isMirrored) {
    /** Returns the mix, if every chain has two states. */
    public static Optional<OnOffMix> of(FluidQueue queue) {
        if (queue.groups().stream().anyMatch(group -> group.chain().states() != 2)) {
            return Optional.empty();
        }
        List<OnOffClass> classes = new ArrayList<>();
        double slack = queue.link().capacity() - queue.lowestRate();
        for (Group group : queue.groups()) {
            double[] rates = group.chain().rates();
            double[][] generator = group.chain().generator();
            int on = rates[1] > rates[0] ? 1 : 0;
            OnOffClass source = new OnOffClass(
                    group.copies(), rates[on] - rates[1 - on], generator[1 - on][on], generator[on][1 - on]);
            classes.add(source);
            slack -= source.count() * source.peak() * source.activity();
        }
        return Optional.of(new OnOffMix(List.copyOf(classes), queue.lowestRate(), queue.link(), slack, false));
    }

    /** Returns the mirror image; its states are these in reverse order. */
    OnOffMix mirrored() {
        return new OnOffMix(classes.stream().map(OnOffClass::mirrored).toList(), lowestRate, link, -slack, !isMirrored);
    }

    /** Returns the mix with sources that turn on more often by this share. */
    OnOffMix busier(double share) {
        List<OnOffClass> changed = new ArrayList<>();
        double added = 0;
        for (OnOffClass source : classes) {
            changed.add(new OnOffClass(source.count(), source.peak(), source.turnOn() * (1 + share), source.turnOff()));
            added += source.peak() * source.countVariance() * share / (1 + share * source.activity());
        }
        return new OnOffMix(List.copyOf(changed), lowestRate, link, slack - added, isMirrored);
    }

    /** Returns the mix changed in its last bits, so that it has the same answers with other rounding errors. */
    OnOffMix jittered() {
        return new OnOffMix(busier(0x1p-49).classes, lowestRate, link, slack, isMirrored);
    }

    double meanRate() {
        return lowestRate
                + classes.stream()
                        .mapToDouble(c -> c.count() * c.peak() * c.activity())
                        .sum();
    }

    /** Returns a substream's mean rate in the real mix, of which this may be the mirror image. */
    double meanRate(Substream substream) {
        if (substream.isConstant()) {
            return substream.meanRate();
        }
        OnOffClass source = classes.get(substream.group());
        return substream.lowestRate()
                + source.count() * source.peak() * (isMirrored ? source.idleness() : source.activity());
    }

    /** Returns a substream's share of the real rate in a state. */
    double shareOfRate(Substream substream, int[] off) {
        double own = substream.isConstant() ? 0 : rateAboveLowest(substream.group(), off);
        return (substream.lowestRate() + own) / (lowestRate + rateAboveLowest(off));
    }

    /**
     * Returns a substream's real rate, averaged over the vector of a mode: on·λ₊/θ + off·λ₋/θ above its lowest, which
     * is its term in the mode's equation. The mirror image has the peak less that.
     */
    double rateInMode(Substream substream, int[] off, double theta) {
        if (substream.isConstant()) {
            return substream.meanRate();
        }
        OnOffClass source = classes.get(substream.group());
        OnOffClass.Twist twist = source.twist(theta);
        int lower = off[substream.group()];
        double upper = (double) (source.count() - lower);
        double ofLower = lower == 0 ? 0 : lower * twist.lower() / theta;
        return substream.lowestRate()
                + (isMirrored
                        ? upper * twist.belowPeak() + lower * source.peak() + ofLower
                        : upper * source.peak() * source.turnOn() / twist.lower() - ofLower);
    }

    double states() {
        return classes.stream().mapToDouble(source -> source.count() + 1).reduce(1, (product, size) -> product * size);
    }

    /** Returns the variance of the work offered in a long time, over twice that time. */
    double burstiness() {
        return classes.stream()
                .mapToDouble(c -> c.peak() * c.peak() * c.countVariance() / (c.turnOn() + c.turnOff()))
                .sum();
    }

    /** Returns how many of each class are off in a state. */
    int[] off(int state) {
        int[] off = new int[classes.size()];
        int rest = state;
        for (int c = off.length - 1; c >= 0; c--) {
            int count = (int) classes.get(c).count();
            off[c] = count - rest % (count + 1);
            rest /= count + 1;
        }
        return off;
    }

    double drift(int[] off) {
        double rate = rateAboveLowest(off);
        double drift = link.drift(lowestRate + rate) == 0 ? 0 : rate - (link.capacity() - lowestRate);
        return isMirrored ? -drift : drift;
    }

    private double rateAboveLowest(int[] off) {
        double rate = 0;
        for (int c = 0; c < off.length; c++) {
            rate += rateAboveLowest(c, off);
        }
        return rate;
    }

    private double rateAboveLowest(int c, int[] off) {
        return classes.get(c).peak() * (isMirrored ? off[c] : classes.get(c).count() - off[c]);
    }

    double[] drifts() {
        return IntStream.range(0, (int) states())
                .mapToDouble(state -> drift(off(state)))
                .toArray();
    }

    public double decayRate() {
        return root(new int[classes.size()]);
    }

    /**
     * Returns the θ of the mode exp(-θx) that belongs to a state of positive drift: the root of Σ (on·λ₊ + off·λ₋) = θC
     * (Stern and Elwalid 1991). At a load of 1 or more, the state with every source on has θ = 0.
     */
    double root(int[] off) {
        double drift = drift(off);
        double leaving = 0;
        boolean allOn = true;
        for (int c = 0; c < off.length; c++) {
            OnOffClass source = classes.get(c);
            leaving += (source.count() - off[c]) * source.turnOff() + off[c] * source.turnOn();
            allOn &= off[c] == 0;
        }
        return allOn && slack <= 0 ? 0 : Roots.ofRising(theta -> imbalance(off, drift, theta), leaving / drift);
    }

    /** Returns Σ (on·λ₊ + off·λ₋)/θ - C, measured from the peak or from the mean, whichever cancels less. */
    private double imbalance(int[] off, double drift, double theta) {
        double belowDrift = 0;
        double aboveMean = 0;
        double belowMean = 0;
        for (int c = 0; c < off.length; c++) {
            OnOffClass source = classes.get(c);
            OnOffClass.Twist twist = source.twist(theta);
            double on = (double) (source.count() - off[c]);
            double lower = off[c] * twist.lower() / theta;
            belowDrift += on * twist.belowPeak() + lower;
            aboveMean += on * twist.aboveMean();
            belowMean += off[c] * source.peak() * source.activity() + lower;
        }
        return drift + belowDrift < aboveMean + belowMean + Math.abs(slack)
                ? drift - belowDrift
                : aboveMean - belowMean - slack;
    }
}
