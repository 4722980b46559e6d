package org.statmux.simulation.periods;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Erlang;
import org.statmux.api.distribution.PhaseType;

/**
 * A few phases that resemble a period: Erlang branches for its bulk and its humps, and exponential ones for every time scale. The
 * branches are fixed, and EM fits the share of the time that each takes, so a heavy tail is followed far out.
 */
final class PhaseFit {
    private static final double BRANCH_RATIO = 4;
    private static final int SHORTER_BRANCHES = 2;
    private static final int LONGER_BRANCHES = 9;
    private static final int MOST_STAGES = 8;
    /** A range of lengths that takes more of the time than this gets a narrow branch of its own. */
    private static final double HUMP = 0.25;

    private static final int HUMP_STAGES = 6;
    private static final int ITERATIONS = 300;
    /** A branch is dropped if it takes less of the time than this, or is behind the others at every age. */
    static final double LEAST_SHARE = 1e-12;

    private static final double LEAST_PART = 0.03;

    private PhaseFit() {}

    /** Returns phases with the period's own mean. */
    static PhaseType of(Distribution period) {
        double mean = period.mean();
        double[] edges = IntStream.rangeClosed(-13, 4 * LONGER_BRANCHES)
                .mapToDouble(step -> step < -12 ? 0 : mean * Math.pow(2, (step + 0.5) / 2))
                .toArray();
        double[] target = timeShares(period, edges);
        List<Erlang> branches = new ArrayList<>(List.of(bulk(period)));
        for (int bin = 1; bin + 1 < edges.length; bin++) {
            double own = target[bin] * mean / (period.survival(edges[bin]) - period.survival(edges[bin + 1]));
            if (target[bin] > HUMP
                    && (branches.get(0).stages() < HUMP_STAGES
                            || Math.abs(Math.log(own / branches.get(0).mean())) > Math.log(2) / 2)) {
                branches.add(new Erlang(own, HUMP_STAGES));
            }
        }
        IntStream.rangeClosed(-SHORTER_BRANCHES, LONGER_BRANCHES)
                .forEach(power -> branches.add(new Erlang(mean * Math.pow(BRANCH_RATIO, power), 1)));
        double[][] byBranch =
                branches.stream().map(branch -> timeShares(branch, edges)).toArray(double[][]::new);
        double[] shares = new double[byBranch.length];
        Arrays.fill(shares, 1.0 / shares.length);
        double[] greatestPart = new double[shares.length];
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            double[] next = new double[shares.length];
            Arrays.fill(greatestPart, 0);
            for (int bin = 0; bin < target.length; bin++) {
                double fitted = 0;
                for (int branch = 0; branch < shares.length; branch++) {
                    fitted += shares[branch] * byBranch[branch][bin];
                }
                for (int branch = 0; target[bin] > 0 && fitted > 0 && branch < shares.length; branch++) {
                    double part = shares[branch] * byBranch[branch][bin] / fitted;
                    next[branch] += target[bin] * part;
                    greatestPart[branch] = Math.max(greatestPart[branch], part);
                }
            }
            shares = next;
        }
        double[] fitted = shares;
        int[] kept = IntStream.range(0, fitted.length)
                .filter(branch -> fitted[branch] > LEAST_SHARE && greatestPart[branch] > LEAST_PART)
                .toArray();
        return phases(
                Arrays.stream(kept).mapToObj(branches::get).toList(),
                Arrays.stream(kept).mapToDouble(branch -> fitted[branch]).toArray(),
                mean);
    }

    /** An Erlang time with about the median and the spread of the middle half of the periods. */
    private static Erlang bulk(Distribution period) {
        CumulativeHazard hazard = new CumulativeHazard(period::survival, period.mean());
        double median = Math.max(hazard.inverse(Math.log(2)), period.mean() / 100);
        double deviation = (hazard.inverse(Math.log(4)) - hazard.inverse(Math.log(4.0 / 3))) / 1.35;
        int stages = (int) Math.max(2, Math.min(MOST_STAGES, median * median / (deviation * deviation + 1e-300)));
        return new Erlang(Math.min(period.mean(), median * (1 + 1.0 / (3 * stages))), stages);
    }

    /** Returns the share of all the time that is spent in periods whose length lies in each bin; the last is open. */
    private static double[] timeShares(Distribution period, double[] edges) {
        double[] beyond = Arrays.stream(edges)
                .map(edge -> (period.excess(edge) + edge * period.survival(edge)) / period.mean())
                .toArray();
        double[] shares = new double[edges.length];
        Arrays.setAll(shares, bin -> Math.max(0, beyond[bin] - (bin + 1 < beyond.length ? beyond[bin + 1] : 0)));
        return shares;
    }

    private static PhaseType phases(List<Erlang> branches, double[] timeShares, double mean) {
        int count = branches.stream().mapToInt(Erlang::stages).sum();
        double frequency = IntStream.range(0, timeShares.length)
                .mapToDouble(branch -> timeShares[branch] / branches.get(branch).mean())
                .sum();
        double speed = Arrays.stream(timeShares).sum() / frequency / mean;
        double[] initial = new double[count];
        double[][] moves = new double[count][count];
        double[] exits = new double[count];
        int phase = 0;
        for (int branch = 0; branch < timeShares.length; branch++) {
            Erlang erlang = branches.get(branch);
            double rate = speed * erlang.stages() / erlang.mean();
            initial[phase] = timeShares[branch] / erlang.mean() / frequency;
            for (int stage = 1; stage < erlang.stages(); stage++, phase++) {
                moves[phase][phase + 1] = rate;
            }
            exits[phase++] = rate;
        }
        return new PhaseType(initial, moves, exits);
    }
}
