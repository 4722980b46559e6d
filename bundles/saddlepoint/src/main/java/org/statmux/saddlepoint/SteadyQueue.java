package org.statmux.saddlepoint;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.statmux.api.Progress;
import org.statmux.api.model.CumulantTraffic;
import org.statmux.api.model.CumulantTraffic.CumulantClass;
import org.statmux.api.queue.Link;

/**
 * The measures of one queue at any load. Above a load of 1 the free room in the buffer is the {@link Backlog}, and what
 * that loses is idle capacity, so the rate of loss is the mean rate less the capacity, plus that.
 *
 * <p>While Q &gt; x work joins the queue at the rate C on average, so a share C·P(Q &gt; x) / (carried rate) of it waits
 * longer than x / C.
 */
final class SteadyQueue {
    /** The rate of loss, and each class's share of it. */
    private record Loss(double rate, double[] shares) {}

    private final CumulantTraffic traffic;
    private final CumulantTraffic fluids;
    private final Progress progress;
    private final double capacity;
    private final double buffer;
    private final double mean;
    private final boolean isOverloaded;
    private final Backlog backlog;
    private @Nullable Loss loss;

    SteadyQueue(CumulantTraffic traffic, Link link, Progress progress) {
        this.traffic = traffic;
        this.progress = progress;
        this.fluids = new CumulantTraffic(
                traffic.classes().stream()
                        .filter(sources -> sources.cumulant().jumpRate() == 0)
                        .toList(),
                false);
        this.capacity = link.capacity();
        this.buffer = counted(link.buffer());
        this.mean = traffic.meanRate();
        this.isOverloaded = link.drift(mean) > 0;
        this.backlog = isOverloaded
                ? new Backlog(NetInput.ofRoom(traffic, capacity, progress), buffer, 1, true)
                : new Backlog(
                        NetInput.ofQueue(traffic, capacity, progress),
                        buffer,
                        Math.min(1, mean / capacity),
                        fluids.peakRate() > capacity);
    }

    /** Returns a buffer or a level as the queue sees it. */
    private double counted(double work) {
        return traffic.isInCells() ? Link.wholeCells(work) : work;
    }

    /** Returns whether the queue can never be above this level. */
    boolean isOutOfReach(double level) {
        return counted(level) >= buffer;
    }

    double overflow(double level) {
        return isOverloaded ? 1 - backlog.above(buffer - counted(level)) : backlog.above(counted(level));
    }

    /** Returns whether batches alone fill the buffer, which then stays full for no time. */
    boolean isNeverFull() {
        return buffer > 0 && !traffic.isInCells() && fluids.peakRate() <= capacity;
    }

    /** Returns P(Q = buffer), unless it is filled by both batches and fluids. */
    Optional<Double> full() {
        if (buffer == 0) {
            return Optional.of(1.0);
        }
        if (traffic.isInCells()) {
            return Optional.of(overflow(buffer - 1));
        }
        if (traffic.jumpRate() > 0) {
            return Optional.empty();
        }
        return Optional.of(isOverloaded ? 1 - backlog.above(0) : backlog.full());
    }

    /** Returns the share of the offered work that is lost, for a class or for {@link Backlog#ALL}. */
    double loss(int index) {
        Loss lost = loss();
        return Math.min(1, lost.rate() * (index == Backlog.ALL ? 1 : lost.shares()[index]) / offered(index));
    }

    double meanQueue() {
        if (buffer == 0) {
            return 0;
        }
        return meanWork() + (traffic.isInCells() ? carried(Backlog.ALL) / capacity / 2 : 0);
    }

    double meanDelay(int index) {
        if (buffer == 0) {
            return 0;
        }
        double wait = isOverloaded || index == Backlog.ALL
                ? meanWork() / carried(Backlog.ALL)
                : backlog.mean(index) / carried(index);
        return withService(wait * capacity) / capacity;
    }

    double delayQuantile(double quantile, int index) {
        if (buffer == 0) {
            return 0;
        }
        double tail = (1 - quantile) * carried(isOverloaded ? Backlog.ALL : index) / capacity;
        double ahead = isOverloaded
                ? buffer - backlog.levelExceeded(1 - tail, Backlog.ALL)
                : backlog.levelExceeded(tail, index);
        return withService(ahead) / capacity;
    }

    /** Returns the window in which the queue most likely reaches a level; empty if it cannot, or is overloaded. */
    Optional<Saddlepoint> critical(double level) {
        return isOverloaded
                ? Optional.empty()
                : backlog.crossing(counted(level)).critical();
    }

    /** A cell leaves with its last bit, half a cell's time after its average bit. */
    private double withService(double ahead) {
        return Math.min(buffer, traffic.isInCells() ? Math.max(1, ahead + 0.5) : ahead);
    }

    private double meanWork() {
        return isOverloaded ? Math.max(0, buffer - backlog.mean(Backlog.ALL)) : backlog.mean(Backlog.ALL);
    }

    private double offered(int index) {
        return index == Backlog.ALL ? mean : traffic.classes().get(index).meanRate();
    }

    /** The floor keeps a loss that is overstated to 1 from leaving no work to have a delay. */
    private double carried(int index) {
        double least = Math.min(1, capacity / mean) / 100;
        return offered(index) * (Double.isFinite(buffer) ? Math.max(least, 1 - loss(index)) : 1);
    }

    private Loss loss() {
        Loss known = loss;
        if (known == null) {
            Loss bufferless = bufferless();
            Loss buffered = buffer == 0 ? bufferless : buffered();
            known = new Loss(Math.min(buffered.rate(), bufferless.rate()), buffered.shares());
            loss = known;
        }
        return known;
    }

    private Loss buffered() {
        Crossing crossing = backlog.crossing(buffer);
        return isOverloaded ? beyondLoadOne(traffic, buffer, crossing) : belowLoadOne(crossing);
    }

    private static Loss belowLoadOne(Crossing crossing) {
        return new Loss(Math.exp(crossing.logLoss()), crossing.lossShares());
    }

    /** At a load of 1 loss and idle capacity are equal, so their ratio there joins the two sides without a step. */
    private Loss beyondLoadOne(CumulantTraffic mix, double size, Crossing room) {
        double rate = mix.meanRate();
        Crossing critical = Crossing.withoutTail(NetInput.ofQueue(mix, rate, progress), size);
        Crossing criticalRoom = Crossing.withoutTail(NetInput.ofRoom(mix, rate, progress), size);
        double idle = room.critical().isEmpty() || criticalRoom.critical().isEmpty()
                ? 0
                : Math.exp(room.logLoss() + critical.logLoss() - criticalRoom.logLoss());
        double lost = rate - capacity + idle;
        double[] shares = new double[mix.classes().size()];
        for (int k = 0; k < shares.length; k++) {
            double even = mix.classes().get(k).meanRate() / rate;
            shares[k] = ((rate - capacity) * even + idle * critical.lossShares()[k]) / lost;
        }
        return new Loss(lost, shares);
    }

    /** Without a buffer every batch is lost, and of the fluids what exceeds the capacity. */
    private Loss bufferless() {
        double instant = capacity * NetInput.INSTANT;
        Loss ofFluids = fluids.meanRate() > capacity
                ? beyondLoadOne(
                        fluids, instant, Crossing.withoutTail(NetInput.ofRoom(fluids, capacity, progress), instant))
                : belowLoadOne(Crossing.withoutTail(NetInput.ofQueue(fluids, capacity, progress), instant));
        double rate = traffic.jumpRate() + ofFluids.rate();
        double fluidShare = rate > 0 ? ofFluids.rate() / rate : 1;
        List<CumulantClass> classes = traffic.classes();
        double[] shares = new double[classes.size()];
        int fluid = 0;
        for (int k = 0; k < shares.length; k++) {
            double jumps = classes.get(k).count() * classes.get(k).cumulant().jumpRate();
            shares[k] = jumps > 0 ? jumps / rate : ofFluids.shares()[fluid++] * fluidShare;
        }
        return new Loss(rate, shares);
    }
}
