package org.statmux.saddlepoint;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.statmux.api.Progress;
import org.statmux.api.model.CumulantTraffic;
import org.statmux.api.model.CumulantTraffic.CumulantClass;
import org.statmux.api.queue.Link;

/**
 * What a link loses at any load, with its buffer and without. Where the mean rate m exceeds the capacity by s, the rate of
 * loss follows from its value L₁ at a load of 1:
 *
 * <pre>L = min(s / (1 - exp(-s / L₁)),  s + L₁·C / m).</pre>
 *
 * The first is exact for Brownian work. The second holds since a slower link is idle for no greater share of the time.
 */
final class Losses {
    /** The rate of loss, and each class's share of it. */
    @SuppressWarnings("ArrayRecordComponent") // never compared, and never leaves the package
    record Loss(double rate, double[] shares) {}

    private final CumulantTraffic traffic;
    private final CumulantTraffic fluids;
    private final Link link;
    private final Backlog backlog;
    private final Progress progress;
    private @Nullable Crossing instant;
    private @Nullable Loss bufferless;
    private @Nullable Loss buffered;

    /** Prepares for traffic, of which these are the fluid classes, and whose queue or free room is the backlog. */
    Losses(CumulantTraffic traffic, CumulantTraffic fluids, Link link, Backlog backlog, Progress progress) {
        this.traffic = traffic;
        this.fluids = fluids;
        this.link = link;
        this.backlog = backlog;
        this.progress = progress;
    }

    Loss buffered() {
        if (buffered == null) {
            buffered = link.buffer() == 0
                    ? bufferless()
                    : limited(
                            overloads(traffic)
                                    ? overloaded(traffic, link.buffer())
                                    : of(backlog.crossing(link.buffer())));
        }
        return buffered;
    }

    /** Without a buffer every batch is lost, and of the fluids what exceeds the capacity. */
    Loss bufferless() {
        if (bufferless == null) {
            Loss shed = overloads(fluids) ? overloaded(fluids, link.capacity() * NetInput.INSTANT) : of(instant());
            double rate = traffic.jumpRate() + shed.rate();
            double shedShare = rate > 0 ? shed.rate() / rate : 1;
            double[] shares = new double[traffic.classes().size()];
            int fluid = 0;
            for (int k = 0; k < shares.length; k++) {
                CumulantClass sources = traffic.classes().get(k);
                shares[k] = isFluid(k)
                        ? shed.shares()[fluid++] * shedShare
                        : sources.count() * sources.cumulant().jumpRate() / rate;
            }
            bufferless = new Loss(rate, shares);
        }
        return bufferless;
    }

    /** Returns the probability that the fluids alone exceed the capacity. */
    double fluidOverload() {
        return Math.exp(RateMeasures.logOverload(instant(), fluids, link));
    }

    /** Returns the fluids' part of a rate of loss. */
    double ofFluids(Loss loss) {
        double share = 0;
        for (int k = 0; k < loss.shares().length; k++) {
            share += isFluid(k) ? loss.shares()[k] : 0;
        }
        return share * loss.rate();
    }

    private Crossing instant() {
        if (instant == null) {
            instant = RateMeasures.atAnInstant(fluids, link, progress);
        }
        return instant;
    }

    private boolean isFluid(int index) {
        return traffic.classes().get(index).cumulant().jumpRate() == 0;
    }

    /** A buffer adds nothing to the loss of all the work, or to that of the fluids. */
    private Loss limited(Loss loss) {
        Loss total = new Loss(Math.min(loss.rate(), bufferless().rate()), loss.shares());
        double shed = ofFluids(total);
        double most = ofFluids(bufferless());
        if (shed <= most || traffic.jumpRate() == 0) {
            return total;
        }
        double[] shares = loss.shares().clone();
        for (int k = 0; k < shares.length; k++) {
            shares[k] *= isFluid(k) ? most / shed : (total.rate() - most) / (total.rate() - shed);
        }
        return new Loss(total.rate(), shares);
    }

    private static Loss of(Crossing crossing) {
        return new Loss(Math.exp(crossing.logLoss()), crossing.lossShares());
    }

    private Loss overloaded(CumulantTraffic mix, double buffer) {
        double mean = mix.meanRate();
        Loss critical = of(Crossing.withoutTail(NetInput.ofQueue(mix, mean, progress), buffer));
        double surplus = mean - link.capacity();
        double lost = Math.min(
                surplus / -Math.expm1(-surplus / critical.rate()), surplus + critical.rate() * link.capacity() / mean);
        List<CumulantClass> classes = mix.classes();
        double[] shares = new double[classes.size()];
        for (int k = 0; k < shares.length; k++) {
            shares[k] = (surplus * classes.get(k).meanRate() / mean + (lost - surplus) * critical.shares()[k]) / lost;
        }
        return new Loss(lost, shares);
    }

    private boolean overloads(CumulantTraffic mix) {
        return link.drift(mix.meanRate()) > 0;
    }
}
