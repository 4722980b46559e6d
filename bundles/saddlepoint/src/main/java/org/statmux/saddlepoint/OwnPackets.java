package org.statmux.saddlepoint;

import java.util.Arrays;
import java.util.List;
import org.statmux.api.traffic.Cumulant;

/**
 * The work that a packet finds ahead of it, below one packet's size. It sees other sources at a random instant, as in the
 * Pollaczek-Khinchine equation T(x) = ρ·P(R &gt; x) + ρ·E[T(x - R); R ≤ x] for the rest R of a packet in service. It does not
 * see its own source so, nor the link that it came over: they are sending now, and their last packet came just as long ago as
 * this one took to make. That is Lindley's recursion W′ = (W + S - S′·C / rate)⁺, in which small packets wait behind large ones.
 */
final class OwnPackets {
    private static final int LINDLEY_STEPS = 4;

    private final EquivalentQueue queue;
    private final double[] residuals;
    private final double step;

    /** Prepares for the levels 0, step, … in so many cells, and packets of these sizes with their overhead. */
    OwnPackets(EquivalentQueue queue, PacketSizes sizes, double step, int cells) {
        this.queue = queue;
        this.step = step;
        this.residuals = new double[cells + 1];
        Arrays.setAll(residuals, i -> sizes.residualAbove(i * step));
    }

    /** Returns the tail at each level for Poisson packets with this load. */
    double[] atRandom(double load) {
        double busy = Math.max(0, Math.min(1, load));
        double[] tail = new double[residuals.length];
        tail[0] = busy;
        for (int i = 1; i < tail.length; i++) {
            double sum = residuals[i];
            for (int j = 0; j < i; j++) {
                sum += (residuals[j] - residuals[j + 1]) * (tail[i - j] + tail[i - j - 1]) / 2;
            }
            tail[i] = busy * sum / (1 - busy * (residuals[0] - residuals[1]) / 2);
        }
        return tail;
    }

    /** Returns the tail at each level for a flow's packets, in a queue with this load. */
    double[] of(HopTraffic flow, double load) {
        double capacity = queue.capacity();
        Cumulant one = flow.fluid();
        double mean = one.meanRate();
        double inAnInstant = one.variance(NetInput.INSTANT) / (mean * NetInput.INSTANT);
        if (flow.sizes().isEmpty()) {
            return atRandom(load);
        }
        PacketSizes sizes = flow.sizes().get().plus(flow.overhead());
        if (one.jumpRate() > 0) {
            // Of a batch that is cut into packets, all but the first wait.
            return atRandom(1 - (1 - load) * Math.min(1, sizes.sizeBiasedMean() / inAnInstant));
        }
        double sending = mean + inAnInstant / NetInput.INSTANT;
        boolean isPoisson = flow.source().isPoisson();
        double seen = isPoisson ? sending - mean : -mean;
        if (flow.upstream().isEmpty()) {
            double[] others = atRandom(load + seen / capacity);
            return isPoisson ? others : either(others, lindley(sizes, sizes, sending / capacity));
        }
        int from = flow.upstream().get(0);
        List<HopTraffic> fellows =
                queue.contention().flows(other -> other.upstream().indexOf(from) == 0);
        double fellowRate = fellows.stream()
                .mapToDouble(other -> queue.queueFactor(other.queue()) * other.meanRate())
                .sum();
        double line = queue.contention().line(from).fluid().meanRate();
        double behindOwn = isPoisson ? 0 : lindley(sizes, sizes, sending / line)[0];
        double behindOther = Math.max(0, Math.min(1, (fellowRate + seen) / line));
        PacketSizes before = Contention.sizes(fellows).orElseThrow().plus(flow.overhead());
        // A packet that waited there follows the one that it waited for, which was a long one; any other follows a gap.
        double[] afterOther = lindley(before.sizeBiased(), sizes, line / capacity);
        double[] afterOwn =
                isPoisson ? new double[residuals.length] : lindley(sizes, sizes, Math.min(sending, line) / capacity);
        double[] fellow = new double[residuals.length];
        for (int i = 0; i < fellow.length; i++) {
            double level = i * step;
            double afterGap = Math.min(1, behindOther * line / capacity)
                    * sizes.expectation(size -> before.residualAbove(level + size * capacity / line));
            double waited = 1 - (1 - behindOther) * (1 - behindOwn);
            fellow[i] =
                    waited * Math.max(afterOwn[i], afterOther[i] * behindOther / Math.max(waited, Double.MIN_NORMAL))
                            + (1 - waited) * (afterOwn[i] + (1 - afterOwn[i]) * afterGap);
        }
        return either(atRandom(load - fellowRate / capacity), fellow);
    }

    /** Returns the tail of the sum of two independent terms, each taken at the middle of its cell. */
    private static double[] either(double[] first, double[] second) {
        double[] tail = new double[first.length];
        for (int i = 0; i < tail.length; i++) {
            tail[i] = first[i] + (1 - first[0]) * second[i];
            for (int j = 0; j < i; j++) {
                tail[i] += (first[j] - first[j + 1]) * (second[i - j] + second[i - j - 1]) / 2;
            }
        }
        return tail;
    }

    /** Returns the tail behind a few packets that come back to back at this multiple of the capacity. */
    private double[] lindley(PacketSizes earlier, PacketSizes own, double speed) {
        double[] tail = new double[residuals.length];
        int steps = earlier == own && (own.count() > 1 || speed > 1) ? LINDLEY_STEPS : 1;
        for (int pass = 0; pass < steps; pass++) {
            double[] next = new double[tail.length];
            for (int a = 0; a < earlier.count(); a++) {
                for (int b = 0; b < own.count(); b++) {
                    double gain = (earlier.size(a) - own.size(b) / speed * (1 + 1e-9)) / step;
                    for (int i = 0; i < tail.length && i - gain < tail.length - 1; i++) {
                        next[i] += earlier.share(a) * own.share(b) * (i < gain ? 1 : tail[(int) Math.round(i - gain)]);
                    }
                }
            }
            tail = next;
        }
        return tail;
    }
}
