package org.statmux.saddlepoint;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.statmux.api.Progress;
import org.statmux.api.model.CumulantTraffic;
import org.statmux.api.model.CumulantTraffic.CumulantClass;
import org.statmux.api.queue.Link;

/**
 * What a link loses at any load, with its buffer and without. Above a load of 1, what the free room in the buffer "loses"
 * is idle capacity, and the rate of loss is that plus the mean rate less the capacity.
 */
final class Losses {
    /** The rate of loss, and each class's share of it. */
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
                    : limited(from(backlog.crossing(link.buffer()), traffic, link.buffer()));
        }
        return buffered;
    }

    /** Without a buffer every batch is lost, and of the fluids what exceeds the capacity. */
    Loss bufferless() {
        if (bufferless == null) {
            Loss shed = from(instant(), fluids, link.capacity() * NetInput.INSTANT);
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

    private Loss from(Crossing crossing, CumulantTraffic mix, double buffer) {
        double rate = mix.meanRate();
        if (link.drift(rate) <= 0) {
            return new Loss(Math.exp(crossing.logLoss()), crossing.lossShares());
        }
        // At a load of 1 loss and idle capacity are equal, so their ratio there joins the two sides without a step.
        Crossing critical = Crossing.withoutTail(NetInput.ofQueue(mix, rate, progress), buffer);
        Crossing criticalRoom = Crossing.withoutTail(NetInput.ofRoom(mix, rate, progress), buffer);
        double idle = crossing.critical().isEmpty() || criticalRoom.critical().isEmpty()
                ? 0
                : Math.exp(crossing.logLoss() + critical.logLoss() - criticalRoom.logLoss());
        double surplus = rate - link.capacity();
        List<CumulantClass> classes = mix.classes();
        double[] shares = new double[classes.size()];
        for (int k = 0; k < shares.length; k++) {
            shares[k] = (surplus * classes.get(k).meanRate() / rate + idle * critical.lossShares()[k]) / (surplus + idle);
        }
        return new Loss(surplus + idle, shares);
    }
}
