package org.statmux.simulation.queue;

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
        offered += flow * elapsed;
        double from = content;
        double unbounded = from + drift * elapsed;
        // The greater of it and 0, without a branch that would often be mispredicted.
        double positive = (unbounded + Math.abs(unbounded)) / 2;
        content = positive > buffer ? buffer : positive;
        if (observing) {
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
        served += time;
        excursion += time;
        area += (from + content) / 2 * time;
        timeByHeight.spread(Math.min(from, content), Math.max(from, content), time);
        double delay = countsDelays ? from + nextFraction() * (content - from) : 0;
        if (countsDelays) {
            addDelay(delay, flow * time);
        }
        if (ledger != null && flow > 0) {
            ledger.flow(time, 0, (from + content) / 2, delay);
        }
    }

    private void countResting(double time) {
        double carried = Math.min(flow, 1) * time;
        served += carried;
        if (content > 0) {
            area += content * time;
            timeByHeight.add(content, time);
        }
        if (content == buffer) {
            fullTime += time;
            lost += Math.max(drift, 0) * time;
        }
        if (content == 0 || content == buffer) {
            endExcursion();
        } else {
            excursion += time;
        }
        if (countsDelays) {
            addDelay(content, carried);
        }
        if (ledger != null && flow > 0) {
            ledger.flow(time, Math.max(drift, 0) / flow, content, content);
        }
    }

    @Override
    public void arrive(double time, double work) {
        advance(time);
        offered += work;
        double from = content;
        double shed = 0;
        content += work;
        if (content > buffer * (1 + SAME_RATE)) {
            content = dropsWhole ? from : buffer;
            shed = work - (content - from);
            lost += shed;
            endExcursion();
        } else if (content > buffer) {
            content = buffer;
        }
        if (ledger != null) {
            ledger.arrive(source, time, work, shed);
            ledger.delayArrived(content - from, (content - from) * (from + content) / 2);
        }
        if (countsDelays && observing) {
            addArrivalsDelay(from + nextFraction() * (content - from), content - from);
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
        waitingArea = area;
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
