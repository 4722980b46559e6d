package org.statmux.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.statmux.api.traffic.SamplePath;

/** Measures seeded paths of a source, each from a start of its own. */
final class PathSample {
    private static final int STANDARD_ERRORS = 6;
    private static final int LONG_PATHS = 40;
    private static final int LONG_STEPS = 20_000;
    private static final int PILOTS = 15;
    private static final int PILOT_STEPS = 64;
    private static final int WINDOWS = 20_000;
    /** A sample from a heavy tail falls short by some multiple of the part of its largest term. */
    private static final double UNSEEN_WINDOWS = 100;

    /** A measured value, and how far the true one may lie below or above it. */
    record Measured(double value, double below, double above) {
        void assertAllows(double stated, double tolerance, String what) {
            assertTrue(
                    stated * (1 + tolerance) >= value - below && stated * (1 - tolerance) <= value + above,
                    what + " is " + stated + ", but the sample paths give " + value);
        }
    }

    private final SamplePath path;
    private final SplittableRandom random = new SplittableRandom(1);
    private double highestRate;

    PathSample(SamplePath path) {
        this.path = path;
    }

    Measured meanRate() {
        double[] rates = new double[LONG_PATHS];
        Arrays.setAll(rates, i -> path.parts() * longRunRate());
        double error = STANDARD_ERRORS * standardError(rates);
        return new Measured(mean(rates), error, error);
    }

    /** Returns a typical length of a step in seconds; infinite if the rate never changes. */
    double stepSeconds() {
        double[] times = new double[PILOTS];
        for (int pilot = 0; pilot < PILOTS; pilot++) {
            SamplePath.Walk walk = start();
            for (int step = 0; step < PILOT_STEPS && Double.isFinite(times[pilot]); step++) {
                times[pilot] += walk.duration();
                advance(walk);
            }
        }
        Arrays.sort(times);
        return times[PILOTS / 2] / PILOT_STEPS;
    }

    Measured rateVariance() {
        // Walking finds the bursts that are too brief for a start to fall into.
        longRunRate();
        double[] rates = new double[WINDOWS];
        Arrays.setAll(rates, i -> start().rate());
        return variance(rates, highestRate);
    }

    Measured workVariance(double seconds) {
        double[] works = new double[WINDOWS];
        Arrays.setAll(works, i -> work(seconds));
        return variance(works, Arrays.stream(works).max().orElseThrow());
    }

    private Measured variance(double[] values, double highest) {
        double mean = mean(values);
        double[] squares = Arrays.stream(values)
                .map(value -> path.parts() * (value - mean) * (value - mean))
                .toArray();
        double rounding = 1e-18 * path.parts() * mean * mean;
        double error = STANDARD_ERRORS * standardError(squares) + rounding;
        double unseen = UNSEEN_WINDOWS / values.length * path.parts() * (highest - mean) * (highest - mean);
        return new Measured(mean(squares), error, error + unseen);
    }

    private double longRunRate() {
        SamplePath.Walk walk = start();
        double work = 0;
        double time = 0;
        for (int step = 0; step < LONG_STEPS; step++) {
            if (walk.duration() == Double.POSITIVE_INFINITY) {
                return walk.rate();
            }
            work += walk.rate() * walk.duration() + walk.batch();
            time += walk.duration();
            advance(walk);
        }
        return work / time;
    }

    private double work(double seconds) {
        SamplePath.Walk walk = start();
        double work = 0;
        double left = seconds;
        while (walk.duration() <= left) {
            work += walk.rate() * walk.duration() + walk.batch();
            left -= walk.duration();
            advance(walk);
        }
        return work + walk.rate() * left;
    }

    private SamplePath.Walk start() {
        return inspected(path.start(random.split()));
    }

    private void advance(SamplePath.Walk walk) {
        if (Double.isFinite(walk.duration())) {
            walk.advance();
            inspected(walk);
        }
    }

    private SamplePath.Walk inspected(SamplePath.Walk walk) {
        double rate = walk.rate();
        assertTrue(
                rate >= 0 && walk.duration() >= 0 && walk.batch() >= 0 && Double.isFinite(rate + walk.batch()),
                () -> "a step has the rate " + rate + ", the duration " + walk.duration() + " and the batch "
                        + walk.batch() + "; each must be 0 or more, and only the duration may be infinite");
        highestRate = Math.max(highestRate, rate);
        return walk;
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    private static double standardError(double[] values) {
        double mean = mean(values);
        double squares = Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        return Math.sqrt(squares / (values.length - 1) / values.length);
    }
}
