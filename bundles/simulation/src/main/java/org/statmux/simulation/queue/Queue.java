package org.statmux.simulation.queue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.statmux.simulation.observer.ClassObserver;
import org.statmux.simulation.observer.LevelHistogram;
import org.statmux.simulation.observer.Tally;

/**
 * A first-come, first-served queue that counts what happens to it. It counts from {@link #observe()} on, and hands the
 * counts over at {@link #collect}. Times never go back.
 */
public abstract sealed class Queue permits WorkQueue, CellQueue, RandomServiceQueue {
    /** A rate within this of the capacity equals it. */
    public static final double SAME_RATE = 1e-12;

    private static final double GOLDEN_RATIO = 0.6180339887498949;

    final double buffer;
    final boolean dropsWhole;
    final boolean countsDepartures;
    final boolean countsDelays;
    final LevelHistogram timeByHeight;
    final LevelHistogram departuresByHeight;
    private final @Nullable ClassObserver classes;

    /** The class of the work that arrives next. */
    int source;
    /** The classes' ledger while the queue is observed, if they are counted. */
    @Nullable
    ClassObserver ledger;

    double now;
    boolean observing;
    double offered;
    double lost;
    double served;
    double area;
    double waitingArea;
    double fullTime;
    /** The time since the queue was last empty or full. */
    double excursion;

    private double longestExcursion;
    private double observedSince;
    private double offeredEarlier;
    private double rate;
    private double rateSince;
    private double overloadTime;
    /** Pairs of a delay and the work that it stands for; they wait here, since their weight may not be known yet. */
    private double[] delays = new double[16];

    private int delayCount;
    private double fraction;

    Queue(Station station) {
        buffer = station.buffer();
        dropsWhole = station.dropsWhole();
        countsDepartures = station.countsDepartures();
        countsDelays = station.countsDelays();
        timeByHeight = new LevelHistogram(station.levels());
        departuresByHeight = new LevelHistogram(station.levels());
        classes = station.classes().count() > 0
                ? new ClassObserver(station.classes().count(), station.classes().withDelays())
                : null;
    }

    /** Serves until this time. */
    public abstract void advance(double time);

    /** Offers a batch at this time. */
    public abstract void arrive(double time, double work);

    /** Offers one cell at this time. */
    public void arriveCell(double time) {
        arrive(time, 1);
    }

    /** Offers one cell at each of the first so many times. */
    public void arriveCells(double[] times, int count) {
        for (int i = 0; i < count; i++) {
            arriveCell(times[i]);
        }
    }

    /** Returns the work in the system; a cell in service counts whole. */
    public abstract double content();

    abstract void fill(double work);

    /**
     * Changes the sources' rate from this time on.
     *
     * @param flow the part of the rate that arrives as a fluid
     * @param total the whole rate, which decides overload
     */
    public void setRates(double time, double flow, double total) {
        advance(time);
        if (observing) {
            countOverload(time);
        }
        rate = total;
    }

    /** Says which class the batches and cells from now on belong to. */
    public final void setSource(int index) {
        source = index;
    }

    /** Notes a class's part of the flow, just after {@link #setRates}. */
    public final void setFlow(int index, double flow) {
        if (classes != null) {
            classes.setFlow(index, flow);
        }
    }

    /** Starts again at time 0 with this much work in the system, unobserved. */
    public void restart(double work) {
        now = 0;
        endExcursion();
        clear();
        offeredEarlier = 0;
        observing = false;
        ledger = null;
        fill(Math.min(work, buffer));
    }

    /** Forgets what has been counted, and counts from now on. */
    public void observe() {
        clear();
        observing = true;
        ledger = classes;
    }

    /** Adds what has been counted to the tally with this weight, and goes on counting from nothing. */
    public void collect(Tally tally, double weight) {
        countOverload(now);
        tally.add(Tally.TIME, weight * (now - observedSince));
        tally.add(Tally.OFFERED, weight * offered);
        tally.add(Tally.LOST, weight * lost);
        tally.add(Tally.ACCEPTED, weight * (offered - lost));
        tally.add(Tally.SERVED, weight * served);
        tally.add(Tally.QUEUE, weight * area);
        tally.add(Tally.WAITING, weight * waitingArea);
        tally.add(Tally.FULL, weight * (buffer == 0 ? now - observedSince : fullTime));
        tally.add(Tally.OVERLOAD, weight * overloadTime);
        timeByHeight.addTo(tally, Tally::above, weight);
        departuresByHeight.addTo(tally, Tally::leftAbove, weight);
        if (classes != null) {
            classes.addTo(tally, weight);
        }
        for (int i = 0; i < delayCount; i += 2) {
            tally.delays().add(delays[i], weight * delays[i + 1]);
            tally.add(Tally.DELAYED, weight * delays[i + 1]);
        }
        observe();
    }

    /**
     * Adds the present instant to the tally with this weight. Its loss is that of the time observed, or if none was,
     * the rate at which fluid is being lost.
     */
    public void collectInstant(Tally tally, double weight) {
        double content = content();
        boolean overloaded = rate > 1 + SAME_RATE;
        tally.add(Tally.TIME, weight);
        tally.add(Tally.QUEUE, weight * content);
        tally.add(Tally.FULL, content == buffer ? weight : 0);
        tally.add(Tally.OVERLOAD, overloaded ? weight : 0);
        double offer = observing ? offered : rate;
        tally.add(Tally.OFFERED, weight * offer);
        tally.add(Tally.OFFERS, offer > 0 ? weight : 0);
        tally.add(Tally.LOST, weight * (observing ? lost : overloaded && content == buffer ? rate - 1 : 0));
        timeByHeight.clear();
        timeByHeight.add(content, 1);
        timeByHeight.addTo(tally, Tally::above, weight);
        clear();
        observing = false;
        ledger = null;
    }

    /** Sets the clock back, which keeps the digits of times in a long run. */
    public void rewind(double time) {
        now -= time;
        observedSince -= time;
        rateSince -= time;
    }

    public final double buffer() {
        return buffer;
    }

    public final double now() {
        return now;
    }

    /** Returns the work offered since the start. */
    public final double offeredSoFar() {
        return offeredEarlier + offered;
    }

    /** Returns the longest observed time in which the queue was neither empty nor full: how long it remembers. */
    public final double longestExcursion() {
        return Math.max(longestExcursion, excursion);
    }

    /** Tilts the service times that start from now on by {@link Station#serviceExponent}, if they are random. */
    public void slowService(double theta) {}

    /** Returns the logarithm of the likelihood of the service so far without its tilts, over that with them. */
    public double serviceLogRatio() {
        return 0;
    }

    /** Returns the cells served since the start, if service times are random; else 0. */
    public double randomServices() {
        return 0;
    }

    /** Returns the time spent on service since the start, if service times are random; else 0. */
    public double randomServiceTime() {
        return 0;
    }

    final void endExcursion() {
        if (excursion > longestExcursion) {
            longestExcursion = excursion;
        }
        excursion = 0;
    }

    final void addDelay(double delay, double work) {
        if (work > 0) {
            if (delayCount == delays.length) {
                delays = Arrays.copyOf(delays, 2 * delayCount);
            }
            delays[delayCount++] = delay;
            delays[delayCount++] = work;
        }
    }

    /** The same for work that has just arrived at an instant, which its class shares in. */
    final void addArrivalsDelay(double delay, double work) {
        addDelay(delay, work);
        if (ledger != null) {
            ledger.sampleArrived(delay, work);
        }
    }

    /** Returns the next of a sequence that fills 0 to 1 evenly: it picks one delay to stand for a range of them. */
    final double nextFraction() {
        fraction += GOLDEN_RATIO;
        fraction -= Math.floor(fraction);
        return fraction;
    }

    /** Offers whole cells to a buffer that holds this many, and returns how many it accepts. */
    final double admit(double cells, double present) {
        double accepted = cells;
        offered += cells;
        if (present + cells > buffer) {
            accepted = dropsWhole ? 0 : buffer - present;
            lost += cells - accepted;
            endExcursion();
        }
        if (ledger != null) {
            ledger.arrive(source, now, cells, cells - accepted);
        }
        if (countsDepartures && observing) {
            // As many cells leave n behind as find n ahead of them.
            departuresByHeight.spread(present - 1, present + accepted - 1, accepted);
        }
        return accepted;
    }

    /** Rounds to one of the two nearest whole numbers, so that the mean is kept. */
    static double wholeCells(double work, SplittableRandom random) {
        double whole = Math.floor(work);
        return whole == work || random.nextDouble() >= work - whole ? whole : whole + 1;
    }

    private void countOverload(double time) {
        if (rate > 1 + SAME_RATE) {
            overloadTime += time - rateSince;
        }
        rateSince = time;
    }

    private void clear() {
        offeredEarlier += offered;
        offered = 0;
        lost = 0;
        served = 0;
        area = 0;
        waitingArea = 0;
        fullTime = 0;
        overloadTime = 0;
        delayCount = 0;
        observedSince = now;
        rateSince = now;
        timeByHeight.clear();
        departuresByHeight.clear();
        if (classes != null) {
            classes.clear();
        }
    }
}
