package org.statmux.priority;

import java.util.Arrays;
import java.util.List;
import org.statmux.api.Progress;
import org.statmux.numerics.scalar.Logs;
import org.statmux.numerics.scalar.Roots;
import org.statmux.priority.DelayDistribution.Quantile;

/**
 * The M/D/1/K queue, at any load ρ. With a_n the Poisson probability of n arrivals in a service, ā_n that of more, and q_i
 * the probability that a service starts with i packets, the number that a departure leaves behind has
 *
 * <pre>π_{n+1}·a_0 = Σ_{i ≤ n} q_i·ā_{n-i+1},   q_1 = π_0 + π_1,   q_i = π_i,</pre>
 *
 * which is the balance across a cut, and subtracts nothing. A carried packet finds the same number. It waits more than j + u
 * services if it finds more than j + 1, or just so many within the first 1 - u of a service.
 */
final class Md1kQueue implements PacketQueue {
    private final double load;
    private final double size;
    private final double service;
    private final int places;
    private final double[] logLeft;
    private final double logLoss;

    /** Solves a buffer with places for so many packets, 1 or more. */
    Md1kQueue(double load, double size, double overhead, int places) {
        this.load = load;
        this.size = size;
        this.service = size + overhead;
        this.places = places;
        double[] logMore = logMore(load);
        this.logLeft = new double[places];
        for (int n = 0; n + 1 < places; n++) {
            double sum = n < logMore.length ? logMore[n] : Double.NEGATIVE_INFINITY;
            for (int i = Math.max(1, n + 2 - logMore.length); i <= n; i++) {
                sum = Logs.sum(sum, logLeft[i] + logMore[n - i + 1]);
            }
            logLeft[n + 1] = sum + load;
        }
        double total = Logs.sum(logLeft);
        Arrays.setAll(logLeft, n -> logLeft[n] - total);
        double lost = Double.NEGATIVE_INFINITY;
        double beyondRoom = Double.NEGATIVE_INFINITY;
        for (int room = logMore.length - 1; room >= 0; room--) {
            beyondRoom = Logs.sum(beyondRoom, logMore[room]);
            lost = room < places ? Logs.sum(lost, logStarting(places - room) + beyondRoom) : lost;
        }
        this.logLoss = lost - Logs.sum(0, lost);
    }

    /** Returns how many terms each level sums over. */
    static int band(double load) {
        return (int) (60 + load + 12 * Math.sqrt(load));
    }

    /** Returns log P(more than n arrivals) for a Poisson count with this mean. */
    private static double[] logMore(double mean) {
        double[] terms = new double[band(mean) + 1];
        terms[0] = -mean;
        for (int n = 1; n < terms.length; n++) {
            terms[n] = terms[n - 1] + Math.log(mean / n);
        }
        double[] more = new double[terms.length - 1];
        double sum = Double.NEGATIVE_INFINITY;
        for (int n = more.length - 1; n >= 0; n--) {
            sum = Logs.sum(sum, terms[n + 1]);
            more[n] = sum;
        }
        return more;
    }

    private double logStarting(int packets) {
        double left = packets < places ? logLeft[packets] : Double.NEGATIVE_INFINITY;
        return packets == 1 ? Logs.sum(logLeft[0], left) : left;
    }

    @Override
    public double logLoss() {
        return logLoss;
    }

    /** A packet that comes after n others in a service has on average (n + 1) / ρ of it behind it. */
    @Override
    public double meanWait(PoissonStream stream) {
        double[] logMore = logMore(load);
        double sum = 0;
        for (int start = 1; start < places; start++) {
            double starting = Math.exp(logStarting(start));
            for (int n = 0; starting > 0 && start + n < places && n + 1 < logMore.length; n++) {
                sum += starting * ((start + n) * Math.exp(logMore[n]) - (n + 1) / load * Math.exp(logMore[n + 1]));
            }
        }
        return sum * service;
    }

    @Override
    public Quantile exceeded(List<PoissonStream> chosen, double probability, Progress progress) {
        int found = places - 1;
        double beyond = 0;
        while (found > 0 && beyond + Math.exp(logLeft[found]) <= probability) {
            beyond += Math.exp(logLeft[found--]);
        }
        if (found == 0) {
            return new Quantile(size, 0);
        }
        int ahead = found;
        double wanted = Math.min(probability - beyond, early(ahead, 1));
        double part = Roots.between(elapsed -> early(ahead, elapsed) - wanted, 0, 1);
        return new Quantile(size + (ahead - part) * service, 0);
    }

    /** Returns the probability that a carried packet finds so many, within this first part of a service. */
    private double early(int ahead, double part) {
        double[] logMore = logMore(load * part);
        double sum = 0;
        for (int start = Math.max(1, ahead + 1 - logMore.length); start <= ahead; start++) {
            sum += Math.exp(logStarting(start) + logMore[ahead - start]);
        }
        return sum;
    }
}
