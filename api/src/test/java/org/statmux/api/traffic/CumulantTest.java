package org.statmux.api.traffic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Erlang;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Geometric;
import org.statmux.api.distribution.Hyperexponential;
import org.statmux.api.distribution.Pareto;
import org.statmux.api.distribution.Table;
import org.statmux.api.traffic.BatchMatrices.BatchStream;
import org.statmux.api.traffic.Cumulant.Edge;
import org.statmux.api.traffic.Cumulant.Tilted;

class CumulantTest {
    private static final double[][] CYCLE = {{-1, 1, 0}, {0, -2, 2}, {5, 0, -5}};

    private static Cumulant of(View view) {
        return Traffic.of(view).view(Cumulant.class).orElseThrow();
    }

    @Test
    void followsTheSeriesOfTwoStates() {
        MarkovRate chain = MarkovRate.of(new double[][] {{-3, 3}, {0.5, -0.5}}, new double[] {4, 1}, 3);
        for (double seconds : new double[] {1e-9, 1e-3, 0.7, 9}) {
            for (double tilt : new double[] {-1.5, 0.05, 2}) {
                agreesWithTheSeries(chain, tilt / Math.min(1, seconds), seconds, 1e-4);
            }
        }
    }

    @Test
    void followsTheSeriesAtBothEndsOfAChainThatIsNotReversible() {
        MarkovRate chain = MarkovRate.of(CYCLE, new double[] {0, 1, 6}, 2);
        assertFalse(of(chain).isReversible());
        for (double seconds : new double[] {1e-9, 0.05, 1, 12}) {
            for (double tilt : new double[] {-0.6, 0.02, 0.5}) {
                agreesWithTheSeries(chain, tilt / Math.min(1, seconds), seconds, 1e-2);
            }
        }
    }

    @Test
    void keepsTheVarianceOfAStiffChainOverLongWindows() {
        OnOffPeriods source = new OnOffPeriods(2, new Hyperexponential(1, 1e4), new Erlang(1e-2, 5), 1);
        RateMoments moments = Traffic.of(source).view(RateMoments.class).orElseThrow();
        double perSecond = 2 * moments.variance() / moments.decay();
        assertEquals(perSecond, of(source).variance(1e8) / 1e8, 1e-3 * perSecond);
        double seconds = 1e15;
        double tilt = 1 / Math.sqrt(perSecond * seconds);
        assertEquals(0.5, of(source).at(tilt, seconds).value() - tilt * source.meanRate() * seconds, 1e-2);
        assertTrue(of(source).standIn().isEmpty());
    }

    /** An extreme tilt leaves the path that is on throughout, and a random instant finds any stage alike. */
    @Test
    void findsTheExponentOfStayingOnThroughManyStages() {
        int stages = 18;
        Cumulant cumulant = of(new OnOffPeriods(3, new Erlang(1.5, stages), new Erlang(1.5, 8), 1));
        for (double seconds = 1; seconds < 40; seconds *= 1.3) {
            double expectedEnds = stages * seconds / 1.5;
            double term = 1;
            double sum = 0;
            for (int ended = 0; ended < stages; ended++) {
                sum += term * (stages - ended) / stages;
                term *= expectedEnds / (ended + 1);
            }
            double tilt = 1e6;
            isClose(Math.log(sum / 2) - expectedEnds, cumulant.at(tilt, seconds).value() - tilt * 3 * seconds, 0.01);
        }
    }

    /** Far out the work is a renewal reward with tilted Erlang periods, whose variance per second is known. */
    @Test
    void keepsTheVarianceWhereTheTiltMovesTheMeanByManyDeviations() {
        Cumulant cumulant = of(new OnOffPeriods(3, new Erlang(1.5, 12), new Erlang(1.5, 12), 1));
        double tilt = 7;
        // With equal stages of rate 8, the growth g solves (8 + g - 3θ)·(8 + g) = 64.
        double perSecond = 2 * 64 * 9 / Math.pow(9 * tilt * tilt + 4 * 64, 1.5);

        isClose(
                100 * perSecond,
                cumulant.at(tilt, 200).variance() - cumulant.at(tilt, 100).variance(),
                0.02);
    }

    @Test
    void sumsThePoissonBatchesOfEverySize() {
        double tilt = 0.1;
        double geometric = Math.exp(tilt) / 4 / (1 - 0.75 * Math.exp(tilt));
        assertEquals(6 * (geometric - 1), poisson(new Geometric(4), tilt), 1e-12);
        assertEquals(6 * (Math.pow(1 - 0.2, -2) - 1), poisson(new Erlang(4, 2), tilt), 1e-12);
        Table table = Table.of(new double[] {1, 9}, new double[] {0.5, 0.5});
        assertEquals(3 * (Math.exp(0.1) + Math.exp(0.9) - 2), poisson(table, tilt), 1e-12);
        assertEquals(6 * (Math.expm1(0.8) / 0.8 - 1), poisson(new Uniform(8), tilt), 1e-4);
        assertEquals(Double.POSITIVE_INFINITY, poisson(new Exponential(11), tilt));
        assertTrue(of(BatchMatrices.poisson(1, new Pareto(4, 3))).hasHeavyJumps());
    }

    /** Batches at a modulated rate have the cumulant of that rate at the tilt E exp(θ·size) - 1. */
    @Test
    void modulatesBatches() {
        double[][] silent = {{-1, 1, 0}, {0, -3, 2}, {5, 0, -11}};
        double[][] arrivals = {{0, 0, 0}, {0, 1, 0}, {0, 0, 6}};
        Cumulant batches = of(BatchMatrices.of(silent, List.of(new BatchStream(arrivals, new Deterministic(3)))));
        MarkovRate rate = MarkovRate.of(CYCLE, new double[] {0, 1, 6});
        matches(
                (start, end) -> series(rate, Math.expm1(3 * start), 1.5, Math.expm1(3 * end), 0.5),
                batches,
                0.1,
                2,
                1e-2);
        assertEquals(2 * rate.meanRate(), batches.jumpExcess(1), 1e-12);
    }

    @Test
    void standsInForAnyPeriodAsItsPathsDo() {
        for (Distribution on : List.of(new Pareto(1, 1.5), new Deterministic(1), new Uniform(2), new Erlang(1, 500))) {
            Traffic traffic = Traffic.of(new OnOffPeriods(1, on, new Exponential(2), 1));
            Cumulant cumulant = traffic.view(Cumulant.class).orElseThrow();
            assertTrue(cumulant.standIn().isPresent());
            assertEquals(1 / 3.0, cumulant.meanRate(), 1e-12);
            for (double seconds : new double[] {0.5, 6}) {
                double tilt = 1.5 / seconds;
                double centre = tilt * seconds / 3;
                double sampled = sampled(traffic.view(SamplePath.class).orElseThrow(), tilt, seconds) - centre;
                assertEquals(sampled, cumulant.at(tilt, seconds).value() - centre, 0.06 * sampled, on.toString());
            }
        }
    }

    @Test
    void measuresTheWindowsOfARecording() {
        for (int records : new int[] {300, 400_000}) {
            SplittableRandom random = new SplittableRandom(records);
            double[] times = new double[records];
            double[] works = new double[records];
            for (int i = 0; i < records; i++) {
                times[i] = i == 0 || i % 7 == 3
                        ? times[Math.max(0, i - 1)]
                        : times[i - 1] + random.nextExponential() * 300 / records;
                works[i] = random.nextExponential() * (i * 10 / records % 3 + 1);
            }
            Recording recording = new Measured(times, works);
            for (double seconds : new double[] {0.5, 3, 32}) {
                double[] windows = windows(recording, seconds);
                double mean = recording.meanRate() * seconds;
                double tilt = 1 / Math.sqrt(of(recording).variance(seconds));
                double sum = 0;
                for (double work : windows) {
                    sum += Math.exp(tilt * (work - mean)) / windows.length;
                }
                assertEquals(
                        Math.log(sum), of(recording).at(tilt, seconds).value() - tilt * mean, 0.02 * Math.log(sum));
            }
        }
    }

    @Test
    void takesAVarianceLastAndSaysSo() {
        record Brownian(double meanRate, double horizon) implements WorkVariance {
            @Override
            public double variance(double seconds) {
                assertTrue(seconds <= horizon);
                return 3 * seconds;
            }
        }
        Cumulant gaussian = of(new Brownian(2, 10));
        assertEquals(new Tilted(0.5 * 40 + 0.25 * 60 / 2, 40 + 0.5 * 60, 60), gaussian.at(0.5, 20));
        assertTrue(gaussian.isGaussian() && gaussian.standIn().isPresent());
        assertTrue(of(new RateMoments(2, 1, 1)).standIn().isEmpty());
        Traffic both = Traffic.of(new Brownian(2, 10)).with(BatchMatrices.poisson(2, new Deterministic(1)));
        assertFalse(both.view(Cumulant.class).orElseThrow().isGaussian());
    }

    private static double poisson(Distribution size, double tilt) {
        return of(BatchMatrices.poisson(3, size)).at(tilt, 2).value();
    }

    private static void agreesWithTheSeries(MarkovRate chain, double tilt, double seconds, double tolerance) {
        Cumulant cumulant = of(chain);
        matches(
                (start, end) -> series(chain, start, 0.75 * seconds, end, 0.25 * seconds),
                cumulant,
                tilt,
                seconds,
                tolerance);
        matches(
                (end, start) -> series(chain, start, 0.25 * seconds, end, 0.75 * seconds),
                cumulant.first(tilt, seconds, seconds / 4),
                tilt,
                seconds,
                tolerance);
    }

    /** Checks a window and its last quarter against the cumulant with a tilt for the rest and one for that quarter. */
    private static void matches(
            DoubleBinaryOperator exact, Cumulant cumulant, double tilt, double seconds, double tolerance) {
        double h = 1e-3 / seconds;
        double middle = exact.applyAsDouble(tilt, tilt);
        double above = exact.applyAsDouble(tilt + h, tilt + h);
        double below = exact.applyAsDouble(tilt - h, tilt - h);
        Tilted whole = cumulant.at(tilt, seconds);
        isClose(middle, whole.value(), tolerance / 10);
        isClose((above - below) / (2 * h), whole.mean(), tolerance / 10);
        isClose((above - 2 * middle + below) / (h * h), whole.variance(), tolerance);
        matches(exact, cumulant.last(tilt, seconds, seconds / 4), tilt, seconds, tolerance);
    }

    private static void matches(DoubleBinaryOperator exact, Edge edge, double tilt, double seconds, double tolerance) {
        double h = 1e-3 / seconds;
        DoubleBinaryOperator mean =
                (rest, own) -> (exact.applyAsDouble(rest, own + h) - exact.applyAsDouble(rest, own - h)) / (2 * h);
        isClose(mean.applyAsDouble(tilt, tilt), edge.mean(), tolerance);
        isClose(
                (mean.applyAsDouble(tilt, tilt + h) - mean.applyAsDouble(tilt, tilt - h)) / (2 * h),
                edge.variance(),
                3 * tolerance);
        isClose(
                (mean.applyAsDouble(tilt + h, tilt + h) - mean.applyAsDouble(tilt - h, tilt - h)) / (2 * h),
                edge.covariance(),
                3 * tolerance);
    }

    private static void isClose(double expected, double actual, double tolerance) {
        assertEquals(expected, actual, tolerance * Math.abs(expected));
    }

    /** log π·exp(s·A(first))·exp(t·A(second))·1, by Taylor series over short steps. */
    private static double series(MarkovRate chain, double first, double s, double second, double t) {
        double[][] generator = chain.generator();
        double[] rates = chain.rates();
        double[] row = chain.stationary();
        int steps = 100;
        for (int step = 0; step < 2 * steps; step++) {
            double[] term = row.clone();
            for (int order = 1; order < 20; order++) {
                double[] next = new double[row.length];
                for (int j = 0; j < row.length; j++) {
                    next[j] = term[j] * rates[j] * (step < steps ? first : second);
                    for (int i = 0; i < row.length; i++) {
                        next[j] += term[i] * generator[i][j];
                    }
                    next[j] *= (step < steps ? s : t) / steps / order;
                    row[j] += next[j];
                }
                term = next;
            }
        }
        return chain.parts() * Math.log(Arrays.stream(row).sum());
    }

    private static double sampled(SamplePath path, double tilt, double seconds) {
        SplittableRandom random = new SplittableRandom(1);
        int paths = 200_000;
        double sum = 0;
        for (int run = 0; run < paths; run++) {
            SamplePath.Walk walk = path.start(random);
            double work = 0;
            for (double left = seconds; left > 0; walk.advance()) {
                work += walk.rate() * Math.min(left, walk.duration());
                left -= walk.duration();
            }
            sum += Math.exp(tilt * work);
        }
        return Math.log(sum / paths);
    }

    /** The work in windows at even steps around the loop. */
    private static double[] windows(Recording recording, double seconds) {
        double[] changes = new double[200_000];
        double step = recording.period() / changes.length;
        double work = 0;
        for (int i = 0; i < recording.records(); i++) {
            int leaves = (int) ((recording.time(i) + seconds) / step);
            changes[(int) (recording.time(i) / step)] += recording.work(i);
            changes[leaves % changes.length] -= recording.work(i);
            work += leaves >= changes.length ? recording.work(i) : 0;
        }
        for (int i = 0; i < changes.length; i++) {
            work += changes[i];
            changes[i] = work;
        }
        return changes;
    }

    private static final class Measured implements Recording {
        private final double[] times;
        private final double[] works;

        Measured(double[] times, double[] works) {
            this.times = times;
            this.works = works;
        }

        @Override
        public int records() {
            return times.length;
        }

        @Override
        public double time(int record) {
            return times[record];
        }

        @Override
        public double work(int record) {
            return works[record];
        }
    }

    private record Uniform(double maximum) implements Distribution {
        @Override
        public double mean() {
            return maximum / 2;
        }

        @Override
        public double variance() {
            return maximum * maximum / 12;
        }

        @Override
        public double survival(double x) {
            return Math.max(0, 1 - x / maximum);
        }

        @Override
        public double excess(double x) {
            return mean() * survival(x) * survival(x);
        }

        @Override
        public double sample(RandomGenerator random) {
            return maximum * random.nextDouble();
        }
    }
}
