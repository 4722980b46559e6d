package org.statmux.simulation.queue;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.SplittableRandom;
import org.statmux.api.queue.Link;
import org.statmux.simulation.observer.ClassObserver;

/** A queue of cells whose service times are drawn from a distribution. */
final class RandomServiceQueue extends Queue {
    /** Cells that arrived together and are still in the system. */
    private static final class Batch {
        final int source;
        final double arrival;
        double cells;

        Batch(int source, double arrival, double cells) {
            this.source = source;
            this.arrival = arrival;
            this.cells = cells;
        }
    }

    private final RandomService service;
    private final SplittableRandom random;
    private final boolean followsBatches;
    private final Deque<Batch> batches = new ArrayDeque<>();
    private double cells;
    private double departure;
    private double rewound;

    RandomServiceQueue(Station station, SplittableRandom random) {
        super(station);
        this.service = new RandomService(station, random);
        this.random = random;
        this.followsBatches = countsDelays || station.classes().count() > 0;
    }

    @Override
    public void advance(double time) {
        while (departure <= time) {
            hold(departure);
            depart();
        }
        hold(time);
    }

    private void hold(double until) {
        double time = until - now;
        now = until;
        if (cells > 0) {
            service.work(time);
            if (observer.isCounting()) {
                observer.extendExcursion(time);
                observer.addArea(cells * time);
                observer.addWaiting((cells - 1) * time);
                observer.addFullTime(cells == buffer ? time : 0);
                observer.timeByHeight().add(cells, time);
            }
        }
    }

    private void depart() {
        cells--;
        observer.serve(1);
        service.end(now);
        if (followsBatches) {
            Batch first = batches.getFirst();
            double delay = Math.max(0, now + rewound - first.arrival);
            if (countsDelays && observer.isCounting()) {
                observer.addDelay(delay, 1);
            }
            ClassObserver classes = observer.classes();
            if (classes != null) {
                classes.depart(first.source, delay);
            }
            if (--first.cells == 0) {
                batches.removeFirst();
            }
        }
        serveNext();
    }

    private void serveNext() {
        if (cells == 0) {
            departure = Double.POSITIVE_INFINITY;
            observer.endExcursion();
        } else {
            departure = service.begin(now);
        }
    }

    @Override
    public void arrive(double time, double work) {
        advance(time);
        join(admit(wholeCells(work, random), cells));
    }

    private void join(double accepted) {
        if (accepted > 0) {
            if (followsBatches) {
                batches.addLast(new Batch(source, now + rewound, accepted));
            }
            cells += accepted;
            if (cells == accepted) {
                serveNext();
            }
        }
    }

    @Override
    public void rewind(double time) {
        super.rewind(time);
        service.rewind(time);
        departure -= time;
        rewound = batches.isEmpty() ? 0 : rewound + time;
    }

    @Override
    public Optional<RandomService> service() {
        return Optional.of(service);
    }

    @Override
    public double content() {
        return cells;
    }

    @Override
    void fill(double work) {
        batches.clear();
        cells = 0;
        departure = Double.POSITIVE_INFINITY;
        rewound = 0;
        service.restart();
        join(Link.wholeCells(work));
    }
}
