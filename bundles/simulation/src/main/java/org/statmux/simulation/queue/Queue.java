package org.statmux.simulation.queue;

import java.util.Optional;
import java.util.SplittableRandom;
import org.statmux.simulation.observer.ClassObserver;
import org.statmux.simulation.observer.QueueObserver;
import org.statmux.simulation.observer.Tally;
import org.statmux.simulation.traffic.Inlet;

/** The first-in, first-out queue of a plain link. It tells its observer what happens from {@link #observe()} on. */
public abstract sealed class Queue implements Inlet permits WorkQueue, CellQueue, RandomServiceQueue {
    /** A rate within this of the capacity equals it. */
    public static final double SAME_RATE = 1e-12;

    final double buffer;
    final boolean dropsWhole;
    final boolean countsDepartures;
    final boolean countsDelays;
    final QueueObserver observer;

    /** The class of the work that arrives next. */
    int source;

    double now;
    private double rate;

    Queue(Station station) {
        buffer = station.buffer();
        dropsWhole = station.dropsWhole();
        countsDepartures = station.countsDepartures();
        countsDelays = station.countsDelays();
        Station.Classes classes = station.classes();
        observer = new QueueObserver(
                station.levels(),
                classes.count() > 0 ? new ClassObserver(classes.count(), classes.withDelays()) : null);
    }

    /** Returns the work in the system; a cell in service counts whole. */
    public abstract double content();

    abstract void fill(double work);

    /** Returns the service times, if they are random. */
    public Optional<RandomService> service() {
        return Optional.empty();
    }

    @Override
    public void setRates(double time, double flow, double total) {
        advance(time);
        if (observer.isCounting()) {
            observer.countOverload(time, spare());
        }
        rate = total;
    }

    @Override
    public final void setSource(int index) {
        source = index;
    }

    @Override
    public final void setFlow(int index, double flow) {
        observer.setFlow(index, flow);
    }

    /** Starts again at time 0 with this much work in the system, unobserved. */
    public void restart(double work) {
        now = 0;
        observer.restart();
        fill(Math.min(work, buffer));
    }

    /** Forgets what has been counted, and counts from now on. */
    public void observe() {
        observer.begin(now);
    }

    /** Adds what has been counted to the tally with this weight, and goes on counting from nothing. */
    public void collect(Tally tally, double weight) {
        observer.countOverload(now, spare());
        observer.addTo(tally, weight, now, buffer == 0);
        observe();
    }

    /** Adds the present instant to the tally with this weight, and counts no more. */
    public void collectInstant(Tally tally, double weight) {
        observer.addInstantTo(tally, weight, content(), content() == buffer, rate, spare() < 0 ? rate - 1 : 0);
        observer.stop(now);
    }

    /** Sets the clock back, which keeps the digits of times in a long run. */
    public void rewind(double time) {
        now -= time;
        observer.rewind(time);
    }

    @Override
    public final double buffer() {
        return buffer;
    }

    public final double now() {
        return now;
    }

    public final QueueObserver observer() {
        return observer;
    }

    /** Offers whole cells to a buffer that holds this many, and returns how many it accepts. */
    final double admit(double cells, double present) {
        double accepted = cells;
        observer.offer(cells);
        if (present + cells > buffer) {
            accepted = dropsWhole ? 0 : buffer - present;
            observer.lose(cells - accepted);
            observer.endExcursion();
        }
        ClassObserver classes = observer.classes();
        if (classes != null) {
            classes.arrive(source, now, cells, cells - accepted);
        }
        if (countsDepartures && observer.isCounting()) {
            // As many cells leave n behind as find n ahead of them.
            observer.departuresByHeight().spread(present - 1, present + accepted - 1, accepted);
        }
        return accepted;
    }

    /** Rounds to one of the two nearest whole numbers, so that the mean is kept. */
    static double wholeCells(double work, SplittableRandom random) {
        double whole = Math.floor(work);
        return whole == work || random.nextDouble() >= work - whole ? whole : whole + 1;
    }

    private double spare() {
        return 1 + SAME_RATE - rate;
    }
}
