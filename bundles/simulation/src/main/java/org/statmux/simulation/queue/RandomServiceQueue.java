package org.statmux.simulation.queue;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.SplittableRandom;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.queue.Link;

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

    private final Station station;
    private final Distribution service;
    private final SplittableRandom random;
    private final boolean followsBatches;
    private final Deque<Batch> batches = new ArrayDeque<>();
    private double cells;
    private double serviceStart;
    private double departure;
    private double rewound;
    private double services;
    private double serviceTime;
    private double logRatio;
    private Tilt tilt = Tilt.NONE;
    private Tilt tiltInService = Tilt.NONE;

    /** Weighs a service time s by exp(exponent · s - theta), which for an Erlang time stretches it. */
    private record Tilt(double theta, double exponent, double stretch) {
        static final Tilt NONE = new Tilt(0, 0, 1);
    }

    RandomServiceQueue(Station station, SplittableRandom random) {
        super(station);
        this.station = station;
        this.service = station.service();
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
            serviceTime += time;
            if (observing) {
                excursion += time;
                area += cells * time;
                waitingArea += (cells - 1) * time;
                fullTime += cells == buffer ? time : 0;
                timeByHeight.add(cells, time);
            }
        }
    }

    private void depart() {
        cells--;
        served++;
        services++;
        logRatio += tiltInService.theta() - tiltInService.exponent() * (now - serviceStart);
        if (followsBatches) {
            Batch first = batches.getFirst();
            double delay = Math.max(0, now + rewound - first.arrival);
            if (countsDelays && observing) {
                addDelay(delay, 1);
            }
            if (ledger != null) {
                ledger.depart(first.source, delay);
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
            endExcursion();
        } else {
            tiltInService = tilt;
            serviceStart = now;
            departure = now + service.sample(random) * tilt.stretch();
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
        serviceStart -= time;
        departure -= time;
        rewound = batches.isEmpty() ? 0 : rewound + time;
    }

    @Override
    public void slowService(double theta) {
        if (theta != tilt.theta()) {
            tilt = new Tilt(theta, station.serviceExponent(theta), Math.exp(theta / station.stages()));
        }
    }

    @Override
    public double serviceLogRatio() {
        if (cells == 0) {
            return logRatio;
        }
        // Of the service in progress, only that it has lasted so long has had any effect.
        double age = now - serviceStart;
        return logRatio + Math.log(service.survival(age) / service.survival(age / tiltInService.stretch()));
    }

    @Override
    public double randomServices() {
        return services;
    }

    @Override
    public double randomServiceTime() {
        return serviceTime;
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
        services = 0;
        serviceTime = 0;
        logRatio = 0;
        tilt = Tilt.NONE;
        join(Link.wholeCells(work));
    }
}
