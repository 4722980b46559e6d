package org.statmux.saddlepoint;

import java.util.Optional;
import org.statmux.api.Progress;
import org.statmux.api.model.CumulantTraffic;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Question;
import org.statmux.saddlepoint.Losses.Loss;

/**
 * The measures of one queue at any load. Above a load of 1 the free room in the buffer is the {@link Backlog}.
 *
 * <p>While Q &gt; x work joins the queue at the rate C on average, so a share C·P(Q &gt; x) / (carried rate) of it waits
 * longer than x / C.
 */
final class SteadyQueue {
    private final CumulantTraffic traffic;
    private final CumulantTraffic fluids;
    private final double capacity;
    private final double buffer;
    private final double mean;
    private final boolean isOverloaded;
    private final Backlog backlog;
    private final Losses losses;

    SteadyQueue(CumulantTraffic traffic, Link link, Progress progress) {
        this.traffic = traffic;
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
        // Whole cells find no room half a cell sooner, on average, than work that is cut to fit.
        double room = traffic.isInCells() ? Math.max(0, buffer - 0.5) : buffer;
        this.losses = new Losses(traffic, fluids, link.withBuffer(room), backlog, progress);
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
        return isOverloaded
                ? Math.max(fullOfFluid(), 1 - backlog.above(buffer - counted(level)))
                : backlog.above(counted(level));
    }

    /** Returns the overflow at a level from that at two others around it, which alone are solved. */
    double overflowBetween(double low, double high, double level) {
        return isOverloaded
                ? Math.max(fullOfFluid(), 1 - backlog.between(buffer - high, buffer - low, buffer - level, Backlog.ALL))
                : backlog.between(low, high, level, Backlog.ALL);
    }

    boolean isOverloaded() {
        return isOverloaded;
    }

    /** Returns the median of the queue while it is not empty, at a load of at most 1. */
    double medianBacklog() {
        return backlog.levelExceeded(backlog.above(0) / 2, Backlog.ALL);
    }

    /** Returns the windows in which the queue passes a level, at a load of at most 1. */
    Windows windows(double level) {
        return Windows.of(backlog.crossing(level).nodes(), 1);
    }

    /** Returns the work that is lost per second. */
    double lossRate() {
        return loss().rate();
    }

    /** Returns whether batches alone fill the buffer, which then stays full for no time. */
    boolean isNeverFull() {
        return buffer > 0 && !traffic.isInCells() && fluids.peakRate() <= capacity;
    }

    double full() {
        if (buffer == 0) {
            return 1;
        }
        if (!traffic.isInCells()) {
            return fullOfFluid();
        }
        // Each time that the buffer fills it stays so for a cell's time, and a burst loses about a batch.
        double filling = loss().rate() / backlog.batchSize();
        return Math.max(overflow(buffer - 1), filling / Math.max(capacity, mean));
    }

    /** Overloaded, fluids are shed from a full buffer about as fast as they are without one. */
    private double fullOfFluid() {
        if (!isOverloaded) {
            return backlog.full();
        }
        double shedWithout = losses.ofFluids(losses.bufferless());
        return shedWithout > 0 ? losses.fluidOverload() * Math.min(1, losses.ofFluids(loss()) / shedWithout) : 0;
    }

    /** Returns the share of the offered work that is lost, for a class or for {@link Backlog#ALL}. */
    double loss(int index) {
        Loss lost = loss();
        return Math.min(
                1, (index == Backlog.ALL ? lost.rate() : perShare(lost) * lost.shares()[index]) / offered(index));
    }

    /** No class loses more than it offers, so what its share holds beyond that falls on the others. */
    private double perShare(Loss lost) {
        double[] shares = lost.shares();
        double rate = lost.rate();
        double before = 0;
        while (rate > before) {
            before = rate;
            double rest = lost.rate();
            double open = 0;
            for (int k = 0; k < shares.length; k++) {
                boolean losesAll = before * shares[k] >= offered(k);
                rest -= losesAll ? offered(k) : 0;
                open += losesAll ? 0 : shares[k];
            }
            rate = open > 0 ? rest / open : before;
        }
        return before;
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

    /** Returns the window in which the queue most likely reaches the buffer, or else the highest level asked for. */
    Optional<Saddlepoint> critical(Question question) {
        double level = Double.isFinite(buffer)
                ? buffer
                : question.levels().stream().mapToDouble(this::counted).max().orElse(0);
        return isOverloaded || level == 0
                ? Optional.empty()
                : backlog.crossing(level).critical();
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
        return losses.buffered();
    }
}
