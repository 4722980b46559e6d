package org.statmux.simulation.traffic;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.statmux.api.traffic.RenewalKernel;
import org.statmux.api.traffic.SamplePath;
import org.statmux.numerics.scalar.Digits;

/**
 * Tells a sample path that lacks its source's stated mean rate from one that is only slow to show it. Many short
 * windows from independent stationary starts are unbiased however long the periods are, which a few long runs are not.
 */
public final class MeanRateCheck {
    private static final int MOST_WINDOWS = 1 << 14;
    private static final int STEPS_PER_WINDOW = 64;
    private static final int PILOTS = 15;
    /** The steps and random numbers that all classes share: about a quarter of a second. */
    private static final long EFFORT = 30_000_000;

    private static final double TOLERANCE = 0.01;
    private static final double STANDARD_ERRORS = 6;
    /**
     * A sample from a heavy tail falls short of the mean by about α/(α − 1) times the part of its largest term, for a
     * Pareto shape α. This allows for shapes down to about 1.05.
     */
    private static final double UNSEEN_WINDOWS = 100;

    private final Inflow inflow;
    private final SplittableRandom seeds = new SplittableRandom(1);
    private long effortLeft;
    private final RandomGenerator random = () -> {
        effortLeft--;
        return seeds.nextLong();
    };

    private MeanRateCheck(Inflow inflow, long effort) {
        this.inflow = inflow;
        this.effortLeft = effort;
    }

    /** Returns a clause for each class whose paths evidently do not bring the mean rate that it states. */
    public static List<String> faults(List<Inflow> inflows, double capacity) {
        List<Inflow> walked = inflows.stream()
                .filter(inflow -> inflow.load() > 0 && inflow.copies() > 0)
                .toList();
        long sampled = walked.stream().filter(MeanRateCheck::isOpaque).count();
        return walked.stream()
                .flatMap(inflow -> new MeanRateCheck(inflow, EFFORT / Math.max(1, sampled)).fault(capacity).stream())
                .toList();
    }

    private static boolean isOpaque(Inflow inflow) {
        return !(inflow.model() instanceof RenewalKernel || Inflow.bringsBatches(inflow.model()));
    }

    /** All rates here are multiples of the stated mean. */
    private Optional<String> fault(double capacity) {
        double stated = inflow.load() * capacity / (double) inflow.copies();
        if (!isOpaque(inflow)) {
            double known = inflow.model().meanRate() / inflow.path().parts() / stated;
            return Math.abs(known - 1) > TOLERANCE ? Optional.of(clause(known, "")) : Optional.empty();
        }
        double window = window();
        double[] rates = new double[MOST_WINDOWS];
        int count = 0;
        while (count < MOST_WINDOWS) {
            rates[count] = work(window) / window / stated;
            if (effortLeft < 0) {
                break;
            }
            count++;
        }
        DoubleSummaryStatistics sample = Arrays.stream(rates, 0, count).summaryStatistics();
        double mean = sample.getAverage();
        double squares =
                Arrays.stream(rates, 0, count).map(r -> (r - mean) * (r - mean)).sum();
        double excess = Math.abs(mean - 1) - TOLERANCE - STANDARD_ERRORS * Math.sqrt(squares) / count;
        // Windows that were missed can lower the mean only to nothing, but can raise it by any amount.
        double unseen = UNSEEN_WINDOWS / count;
        if (!(excess > unseen * (mean > 1 ? mean : Math.max(1, sample.getMax())))) {
            return Optional.empty();
        }
        boolean isSure = mean > 1 || excess > unseen * inflow.peakLoad() / inflow.load();
        return Optional.of(clause(mean, isSure ? "" : ", unless the rest comes in bursts too rare to be sampled"));
    }

    private String clause(double ratio, String proviso) {
        return "the sample paths of " + inflow.name() + " bring about "
                + Digits.of((double) Math.round(100 * Math.abs(ratio - 1))) + (ratio > 1 ? "% more" : "% less")
                + " work than the mean rate that it states, so its plug-in has the paths or the mean wrong" + proviso;
    }

    /** Returns the median time for some steps; any time will do for a rate that never changes. */
    private double window() {
        double[] times = new double[PILOTS];
        for (int pilot = 0; pilot < PILOTS; pilot++) {
            SamplePath.Walk walk = inflow.path().start(random);
            for (int step = 0; step < STEPS_PER_WINDOW && Double.isFinite(times[pilot]); step++) {
                times[pilot] += walk.duration();
                walk.advance();
            }
        }
        Arrays.sort(times);
        return Double.isFinite(times[PILOTS / 2]) ? times[PILOTS / 2] : 1;
    }

    private double work(double window) {
        SamplePath.Walk walk = inflow.path().start(random);
        double work = 0;
        double left = window;
        while (walk.duration() <= left && effortLeft-- >= 0) {
            work += walk.rate() * walk.duration() + walk.batch();
            left -= walk.duration();
            walk.advance();
        }
        return work + walk.rate() * left;
    }
}
