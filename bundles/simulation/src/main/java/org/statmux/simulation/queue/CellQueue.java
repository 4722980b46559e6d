package org.statmux.simulation.queue;

import java.util.SplittableRandom;
import org.statmux.api.queue.Link;
import org.statmux.simulation.observer.ClassObserver;
import org.statmux.simulation.observer.Tally;

/**
 * A queue of cells that each take one unit of time. It follows the unfinished work, whose ceiling is the number of
 * cells, so a departure is no event. With arrivals at whole times it is the slotted queue.
 */
final class CellQueue extends Queue {
    /** A cell that arrives this close to a departure comes after it, whatever the rounding. */
    private static final double TIE = 1e-9;

    private final SplittableRandom random;
    private final boolean countsEachCell;
    private double unfinished;
    /** How many cells the delay of an arriving one stands for. */
    private double delayWeight = 1;

    CellQueue(Station station, SplittableRandom random) {
        super(station);
        this.random = random;
        this.countsEachCell =
                countsDepartures || countsDelays || station.classes().count() > 0;
    }

    @Override
    public void advance(double time) {
        double high = unfinished;
        double low = high - (time - now);
        now = time;
        if (low < TIE) {
            low = 0;
        }
        unfinished = low;
        if (observer.isCounting()) {
            double busy = high - low;
            observer.serve(busy);
            observer.extendExcursion(busy);
            observer.timeByHeight().spread(low, high, busy);
            if (high > buffer - 1) {
                observer.addFullTime(high - Math.max(low, buffer - 1));
            }
            if (low == 0) {
                observer.endExcursion();
            }
        }
    }

    @Override
    public void arriveCell(double time) {
        advance(time);
        if (unfinished + 1 > buffer || (countsEachCell && observer.isCounting())) {
            join(1);
        } else {
            observer.offer(1);
            observer.addWaiting(unfinished);
            unfinished++;
        }
    }

    @Override
    public void arriveCells(double[] times, int count) {
        if (countsDelays && observer.isCounting() && count > 0) {
            // Neighbouring cells have much the same delay, so one stands for the block.
            int chosen = (int) (observer.nextFraction() * count);
            delayWeight = 0;
            arriveCells(times, 0, chosen);
            delayWeight = count;
            arriveCell(times[chosen]);
            delayWeight = 0;
            arriveCells(times, chosen + 1, count);
            delayWeight = 1;
        } else {
            arriveCells(times, 0, count);
        }
    }

    private void arriveCells(double[] times, int first, int end) {
        int next = first;
        while (next < end) {
            if (!(countsDepartures && observer.isCounting())) {
                next = arriveWithinBand(times, next, end);
            }
            if (next < end) {
                arriveCell(times[next++]);
            }
        }
    }

    /**
     * Takes cells for as long as the queue stays between two levels and is not full, when its sums follow from the first
     * and last states; returns the index of the first cell that it did not take. This loop sets the simulator's speed.
     */
    private int arriveWithinBand(double[] times, int first, int count) {
        double floor = observer.isCounting() ? observer.timeByHeight().floor() : 0;
        double ceiling =
                observer.isCounting() ? Math.min(observer.timeByHeight().ceiling(), buffer - 1) : buffer - 1;
        // With the service of the cells before it taken off each arrival's time, the wait is a running maximum less
        // that.
        double start = now;
        double offset = count + TIE;
        long latest = Double.doubleToRawLongBits(unfinished + count);
        double work = unfinished;
        double waits = 0;
        int next = first;
        for (; next < count && work <= ceiling; next++) {
            double arrival = times[next] - start + offset;
            offset -= 1 - TIE;
            // By the bits, which order positive doubles: a branch would often be mispredicted, and Math.max is slow.
            long bits = Double.doubleToRawLongBits(arrival);
            long lead = latest - bits;
            latest -= lead & (lead >> 63);
            double wait = Double.longBitsToDouble(latest) - arrival;
            if (wait < floor) {
                break;
            }
            waits += wait;
            work = wait + 1;
        }
        double last = next > first ? times[next - 1] : now;
        observer.offer(next - first);
        if (observer.isCounting() && next > first) {
            double busy = unfinished + (next - first) - work;
            observer.serve(busy);
            observer.addWaiting(waits);
            ClassObserver classes = observer.classes();
            if (classes != null) {
                classes.arrive(source, last, next - first, 0);
                classes.delayArrived(next - first, waits + (next - first));
            }
            observer.timeByHeight().addToLastBand(busy);
            observer.extendExcursion(busy);
            if (busy < last - now) {
                observer.endExcursion();
            }
        }
        unfinished = work;
        now = last;
        return next;
    }

    @Override
    public void arrive(double time, double work) {
        advance(time);
        join(wholeCells(work, random));
    }

    private void join(double cells) {
        double accepted = admit(cells, content());
        // The area under the number of waiting cells is the sum of their waits.
        observer.addWaiting(accepted * (unfinished + (accepted - 1) / 2));
        ClassObserver classes = observer.classes();
        if (classes != null) {
            classes.delayArrived(accepted, accepted * (unfinished + (accepted + 1) / 2));
        }
        if (countsDelays && observer.isCounting()) {
            observer.addArrivalsDelay(
                    unfinished + 1 + (accepted > 1 ? Math.floor(observer.nextFraction() * accepted) : 0),
                    accepted * delayWeight);
        }
        unfinished += accepted;
    }

    @Override
    public void observe() {
        super.observe();
        observer.addWaiting(waitsToCome());
    }

    @Override
    public void collect(Tally tally, double weight) {
        observer.deriveAreaFromWaits(waitsToCome());
        super.collect(tally, weight);
    }

    /** The time that the cells now present have yet to wait, added up. */
    private double waitsToCome() {
        double waiting = Math.max(0, Math.ceil(unfinished) - 1);
        return waiting * (unfinished - (waiting + 1) / 2);
    }

    @Override
    public double content() {
        return Math.ceil(unfinished - TIE) + 0.0; // never -0
    }

    @Override
    void fill(double work) {
        unfinished = Link.wholeCells(work);
    }
}
