package org.statmux.simulation.observer;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Counts what happens in the queue of a plain link, from {@link #begin} on. The counts wait here until they are added to
 * a tally, since their weight may not be known before then.
 */
public final class QueueObserver {
    private final LevelHistogram timeByHeight;
    private final LevelHistogram departuresByHeight;
    private final GoldenSequence fractions = new GoldenSequence();
    private final @Nullable ClassObserver allClasses;
    private @Nullable ClassObserver classes;

    private boolean isCounting;
    private double since;
    private double offered;
    private double offeredEarlier;
    private double lost;
    private double served;
    private double area;
    private double waitingArea;
    private double fullTime;
    private double overloadTime;
    private double overloadCountedTo;

    /** The time since the queue was last empty or full. */
    private double excursion;

    private double longestExcursion;

    /** Pairs of a delay and the work that it stands for. */
    private double[] delays = new double[16];

    private int delayCount;

    /** Takes the levels in rising order, and what counts for each class, if anything does. */
    public QueueObserver(List<Double> levels, @Nullable ClassObserver classes) {
        timeByHeight = new LevelHistogram(levels);
        departuresByHeight = new LevelHistogram(levels);
        allClasses = classes;
    }

    /** Forgets what has been counted, and counts from this time on. */
    public void begin(double now) {
        clear(now);
        isCounting = true;
        classes = allClasses;
    }

    /** Forgets what has been counted, and counts no more. */
    public void stop(double now) {
        clear(now);
        isCounting = false;
        classes = null;
    }

    /** Notes that the queue starts again at time 0. */
    public void restart() {
        endExcursion();
        stop(0);
        offeredEarlier = 0;
    }

    public boolean isCounting() {
        return isCounting;
    }

    public LevelHistogram timeByHeight() {
        return timeByHeight;
    }

    public LevelHistogram departuresByHeight() {
        return departuresByHeight;
    }

    /** Returns what counts for each class, while anything does. */
    public @Nullable ClassObserver classes() {
        return classes;
    }

    /** Notes a class's part of the flow from now on. */
    public void setFlow(int source, double flow) {
        if (allClasses != null) {
            allClasses.setFlow(source, flow);
        }
    }

    public void offer(double work) {
        offered += work;
    }

    public void lose(double work) {
        lost += work;
    }

    public void serve(double work) {
        served += work;
    }

    /** Adds to the integral of the work in the system. */
    public void addArea(double amount) {
        area += amount;
    }

    /** Adds to the integral of the work that waits. */
    public void addWaiting(double amount) {
        waitingArea += amount;
    }

    /** Notes that all work waits until it is gone, as a fluid does. */
    public void takeAreaAsWaiting() {
        waitingArea = area;
    }

    /** Derives the area from the waits of cells that each take a unit of time, less those that are yet to come. */
    public void deriveAreaFromWaits(double waitsToCome) {
        waitingArea = Math.max(0, waitingArea - waitsToCome);
        area = waitingArea + served;
    }

    public void addFullTime(double time) {
        fullTime += time;
    }

    /** Notes what the sources have left of the link since the last call; below 0 is overload. */
    public void countOverload(double now, double spare) {
        // By the sign bit, since a branch here would often be mispredicted.
        overloadTime += (now - overloadCountedTo) * (int) (Double.doubleToRawLongBits(spare) >>> 63);
        overloadCountedTo = now;
    }

    public void extendExcursion(double time) {
        excursion += time;
    }

    public void endExcursion() {
        if (excursion > longestExcursion) {
            longestExcursion = excursion;
        }
        excursion = 0;
    }

    /** Returns the longest counted time in which the queue was neither empty nor full: how long it remembers. */
    public double longestExcursion() {
        return Math.max(longestExcursion, excursion);
    }

    /** Returns the work offered since the start. */
    public double offeredSoFar() {
        return offeredEarlier + offered;
    }

    /** Returns a share between 0 and 1, which picks one delay to stand for a range of them. */
    public double nextFraction() {
        return fractions.next();
    }

    public void addDelay(double delay, double work) {
        if (work > 0) {
            if (delayCount == delays.length) {
                delays = Arrays.copyOf(delays, 2 * delayCount);
            }
            delays[delayCount++] = delay;
            delays[delayCount++] = work;
        }
    }

    /** The same for work that has just arrived at an instant, which its class shares in. */
    public void addArrivalsDelay(double delay, double work) {
        addDelay(delay, work);
        if (classes != null) {
            classes.sampleArrived(delay, work);
        }
    }

    /** Adds the time up to now to a tally with this weight. A buffer of 0 is always full. */
    public void addTo(Tally tally, double weight, double now, boolean isAlwaysFull) {
        tally.add(Tally.TIME, weight * (now - since));
        tally.add(Tally.OFFERED, weight * offered);
        tally.add(Tally.LOST, weight * lost);
        tally.add(Tally.ACCEPTED, weight * (offered - lost));
        tally.add(Tally.SERVED, weight * served);
        tally.add(Tally.QUEUE, weight * area);
        tally.add(Tally.WAITING, weight * waitingArea);
        tally.add(Tally.FULL, weight * (isAlwaysFull ? now - since : fullTime));
        tally.add(Tally.OVERLOAD, weight * overloadTime);
        timeByHeight.addTo(tally, Tally::above, weight);
        departuresByHeight.addTo(tally, Tally::leftAbove, weight);
        if (allClasses != null) {
            allClasses.addTo(tally, weight);
        }
        for (int i = 0; i < delayCount; i += 2) {
            tally.delays().add(delays[i], weight * delays[i + 1]);
            tally.add(Tally.DELAYED, weight * delays[i + 1]);
        }
    }

    /**
     * Adds one instant to a tally with this weight. Its loss is that of the time counted, or if none was, the rate at
     * which fluid is being lost.
     *
     * @param excess by how much the sources' rate exceeds the link's; 0 if it does not
     */
    public void addInstantTo(Tally tally, double weight, double content, boolean isFull, double rate, double excess) {
        tally.add(Tally.TIME, weight);
        tally.add(Tally.QUEUE, weight * content);
        tally.add(Tally.FULL, isFull ? weight : 0);
        tally.add(Tally.OVERLOAD, excess > 0 ? weight : 0);
        double offer = isCounting ? offered : rate;
        tally.add(Tally.OFFERED, weight * offer);
        tally.add(Tally.OFFERS, offer > 0 ? weight : 0);
        tally.add(Tally.LOST, weight * (isCounting ? lost : isFull ? excess : 0));
        timeByHeight.clear();
        timeByHeight.add(content, 1);
        timeByHeight.addTo(tally, Tally::above, weight);
    }

    public void rewind(double time) {
        since -= time;
        overloadCountedTo -= time;
    }

    private void clear(double now) {
        offeredEarlier += offered;
        offered = 0;
        lost = 0;
        served = 0;
        area = 0;
        waitingArea = 0;
        fullTime = 0;
        overloadTime = 0;
        delayCount = 0;
        since = now;
        overloadCountedTo = now;
        timeByHeight.clear();
        departuresByHeight.clear();
        if (allClasses != null) {
            allClasses.clear();
        }
    }
}
