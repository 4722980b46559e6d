package org.statmux.saddlepoint;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The sum of a packet's waits on successive links. What delays it on one link may travel on with it and delay it again. With
 * c the share of the traffic that does, each quantile lies that far from the one for independent waits towards the sum of
 * the links' own quantiles, which is right for waits that rise and fall together. The mean is the same for both.
 */
final class PathWait implements Tail {
    private static final double[] BODY = {0.99, 0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2};

    private final List<Tail> waits;
    private final Tail independent;
    private final double dependence;
    private final double rarest;
    private @Nullable Tail blended;

    private PathWait(List<Tail> waits, double dependence, double rarest) {
        this.waits = waits;
        this.independent = ConvolvedTail.of(waits);
        this.dependence = dependence;
        this.rarest = rarest;
    }

    static Tail of(List<Tail> waits, double dependence, double rarest) {
        return waits.size() == 1 ? waits.get(0) : new PathWait(waits, dependence, rarest);
    }

    @Override
    public double above(double x) {
        if (blended == null) {
            blended = blend();
        }
        return blended.above(x);
    }

    private Tail blend() {
        double waiting = independent.above(0);
        List<Double> tails = new ArrayList<>(List.of(waiting));
        for (double share : BODY) {
            tails.add(share * waiting);
        }
        for (double tail = 0.1; tail > rarest / 2; tail /= Math.sqrt(10)) {
            if (tail < tails.get(tails.size() - 1)) {
                tails.add(tail);
            }
        }
        double[] levels = new double[tails.size()];
        for (int i = 1; i < levels.length; i++) {
            double tail = tails.get(i);
            double together =
                    waits.stream().mapToDouble(wait -> wait.exceeded(tail)).sum();
            double level = (1 - dependence) * independent.exceeded(tail) + dependence * together;
            levels[i] = Math.max(level, Math.nextUp(levels[i - 1]));
        }
        return new TabulatedTail(
                levels, tails.stream().mapToDouble(tail -> tail).toArray());
    }

    @Override
    public double mean() {
        return independent.mean();
    }
}
