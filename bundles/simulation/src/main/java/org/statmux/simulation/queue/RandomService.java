package org.statmux.simulation.queue;

import java.util.SplittableRandom;
import org.statmux.api.distribution.Distribution;

/** The random service times of a queue, which can be tilted, and their likelihood ratio. */
public final class RandomService {
    /** Weighs a service time s by exp(exponent · s - theta), which for an Erlang time stretches it. */
    private record Tilt(double theta, double exponent, double stretch) {
        static final Tilt NONE = new Tilt(0, 0, 1);
    }

    private final Station station;
    private final Distribution law;
    private final SplittableRandom random;
    private Tilt tilt = Tilt.NONE;
    private Tilt tiltInService = Tilt.NONE;
    private boolean isServing;
    private double start;
    private double completed;
    private double busyTime;
    private double logRatio;

    RandomService(Station station, SplittableRandom random) {
        this.station = station;
        this.law = station.service();
        this.random = random;
    }

    void restart() {
        isServing = false;
        completed = 0;
        busyTime = 0;
        logRatio = 0;
        tilt = Tilt.NONE;
    }

    /** Begins a service, and returns when it ends. */
    double begin(double now) {
        isServing = true;
        tiltInService = tilt;
        start = now;
        return now + law.sample(random) * tilt.stretch();
    }

    void work(double time) {
        busyTime += time;
    }

    void end(double now) {
        isServing = false;
        completed++;
        logRatio += tiltInService.theta() - tiltInService.exponent() * (now - start);
    }

    void rewind(double time) {
        start -= time;
    }

    /** Tilts the service times that start from now on by {@link Station#serviceExponent}. */
    public void slow(double theta) {
        if (theta != tilt.theta()) {
            tilt = new Tilt(theta, station.serviceExponent(theta), Math.exp(theta / station.stages()));
        }
    }

    /** Returns the logarithm of the likelihood of the service so far without its tilts, over that with them. */
    public double logRatio(double now) {
        if (!isServing) {
            return logRatio;
        }
        // Of the service in progress, only that it has lasted so long has had any effect.
        double age = now - start;
        return logRatio + Math.log(law.survival(age) / law.survival(age / tiltInService.stretch()));
    }

    /** Returns the cells served since the start. */
    public double completed() {
        return completed;
    }

    /** Returns the time spent on service since the start. */
    public double busyTime() {
        return busyTime;
    }
}
