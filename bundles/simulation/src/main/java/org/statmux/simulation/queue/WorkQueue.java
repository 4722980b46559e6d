package org.statmux.simulation.queue;

import org.statmux.simulation.observer.ClassObserver;
import org.statmux.simulation.observer.Tally;

/** A queue that serves its work as a fluid, whether that arrives as a fluid or in batches. */
final class WorkQueue extends Queue {
    private double content;
    private double flow;
    private double drift = -1;

    WorkQueue(Station station) {
        super(station);
    }

    @Override
    public void advance(double time) {
        double elapsed = time - now;
        now = time;
        observer.offer(flow * elapsed);
        // The commonest case, which is known long before the time is, and needs no division.
        if (Math.max(content, drift) <= 0) {
            if (observer.isCounting() && elapsed > 0) {
                countResting(elapsed);
            }
            return;
        }
        double from = content;
        double unbounded = from + drift * elapsed;
        // The greater of it and 0, without a branch that would often be mispredicted.
        double positive = (unbounded + Math.abs(unbounded)) / 2;
        content = positive > buffer ? buffer : positive;
        if (observer.isCounting()) {
            double moving = drift == 0 ? 0 : content == unbounded ? elapsed : (content - from) / drift;
            if (moving > 0) {
                countMoving(from, moving);
            }
            if (moving < elapsed) {
                countResting(elapsed - moving);
            }
        }
    }

    private void countMoving(double from, double time) {
        observer.serve(time);
        observer.extendExcursion(time);
        observer.addArea((from + content) / 2 * time);
        observer.timeByHeight().spread(Math.min(from, content), Math.max(from, content), time);
        double delay = countsDelays ? from + observer.nextFraction() * (content - from) : 0;
        if (countsDelays) {
            observer.addDelay(delay, flow * time);
        }
        ClassObserver classes = observer.classes();
        if (classes != null && flow > 0) {
            classes.flow(time, 0, (from + content) / 2, delay);
        }
    }

    private void countResting(double time) {
        double carried = Math.min(flow, 1) * time;
        observer.serve(carried);
        if (content > 0) {
            observer.addArea(content * time);
            observer.timeByHeight().add(content, time);
        }
        if (content == buffer) {
            observer.addFullTime(time);
            observer.lose(Math.max(drift, 0) * time);
        }
        if (content == 0 || content == buffer) {
            observer.endExcursion();
        } else {
            observer.extendExcursion(time);
        }
        if (countsDelays) {
            observer.addDelay(content, carried);
        }
        ClassObserver classes = observer.classes();
        if (classes != null && flow > 0) {
            classes.flow(time, Math.max(drift, 0) / flow, content, content);
        }
    }

    @Override
    public void arrive(double time, double work) {
        advance(time);
        observer.offer(work);
        double from = content;
        double shed = 0;
        content += work;
        if (content > buffer * (1 + SAME_RATE)) {
            content = dropsWhole ? from : buffer;
            shed = work - (content - from);
            observer.lose(shed);
            observer.endExcursion();
        } else if (content > buffer) {
            content = buffer;
        }
        ClassObserver classes = observer.classes();
        if (classes != null) {
            classes.arrive(source, time, work, shed);
            classes.delayArrived(content - from, (content - from) * (from + content) / 2);
        }
        if (countsDelays && observer.isCounting()) {
            observer.addArrivalsDelay(from + observer.nextFraction() * (content - from), content - from);
        }
    }

    @Override
    public void setRates(double time, double flow, double total) {
        super.setRates(time, flow, total);
        this.flow = flow;
        drift = Math.abs(flow - 1) <= SAME_RATE ? 0 : flow - 1;
    }

    @Override
    public void collect(Tally tally, double weight) {
        observer.takeAreaAsWaiting();
        super.collect(tally, weight);
    }

    @Override
    public double content() {
        return content;
    }

    @Override
    void fill(double work) {
        content = work;
    }
}
