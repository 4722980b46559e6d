package org.statmux.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.statmux.simulation.Case.onOff;
import static org.statmux.simulation.Case.overflow;
import static org.statmux.simulation.Case.poisson;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Geometric;
import org.statmux.api.distribution.Table;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Initial;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.BatchMatrices.BatchStream;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.simulation.chernoff.Exponents;
import org.statmux.simulation.chernoff.UnionBound;
import org.statmux.simulation.chernoff.WindowGrid;
import org.statmux.simulation.queue.Station;
import org.statmux.simulation.sampling.RatioEstimator;
import org.statmux.simulation.sampling.Setting;

/** Events of which the windows with the least exponents miss a large part, against closed forms. */
class UnevenWeightsTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.02, 0.021, 0.05})
    void aSourceThatBarelyExceedsTheLinkMustStayOn(double level) {
        // One source with peak r on a link of 1: P(Q > x) = load · exp(-(1 / (on · (r - 1)) - 1 / off) · x).
        double exact = 1.001 / 4 * Math.exp(-(1000 - 1 / 3.0) * level);
        Case.of(Link.of(1), onOff(1, 1.001, 1, 3)).precision(0.05).assertGives(Map.of(overflow(level), exact));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 4, 6})
    void aLowerLevelIsReachedByBurstsTooShortForTheNextOne(long seed) {
        // The same closed form, at a load of 0.481.
        double capacity = 3.0 / 7 / 0.481;
        double decay = 1 / (7.35 * (1 - capacity)) - 1 / (9.8 * capacity);
        Case.of(Link.of(capacity), onOff(1, 1, 7.35, 9.8))
                .with(SimulationSolver.SEED, seed)
                .precision(0.05)
                .assertGives(DoubleStream.of(10.8, 12, 18)
                        .boxed()
                        .collect(
                                Collectors.toMap(level -> overflow(level), level -> 0.481 * Math.exp(-decay * level))));
    }

    @Test
    void aSourceThatDwarfsTheLinkMayStopJustBeforeTheEnd() {
        // It is on at the start or wakes in the first 0.1 s, and then stays on for 0.9 s; a second burst is negligible.
        Case.of(Link.of(1), onOff(1, 1e6, 10, 1e10))
                .asking(Question.of(Metric.OVERFLOW).atLevels(9e5).atTimes(new Initial(0, Map.of()), 1))
                .assertGives(Map.of(overflow(9e5).atTime(1), 1.01e-9 * Math.exp(-0.09)));
    }

    @Test
    void anEstimateFarBelowChernoffsBoundIsWithheld() {
        // Half a second on is enough, but the tilt that wakes the source keeps it on throughout.
        Case halfASecond = Case.of(Link.of(1), onOff(1, 1e6, 1, 1e9))
                .asking(Question.of(Metric.OVERFLOW).atLevels(5e5).atTimes(new Initial(0, Map.of()), 1));
        for (Answer answer : halfASecond.limitedTo(0.5).solveForSeeds()) {
            // What is left is the rule of three for an event that no plain run saw. It lies above the true value, as
            // the source is on at the start or wakes in the first half, and stays on for half a second.
            assertThat(Case.bound(answer, overflow(5e5).atTime(1)))
                    .isCloseTo(3 / Case.plainRuns(answer, "runs"), withinPercentage(1))
                    .isGreaterThan(1.5e-9 * Math.exp(-0.5));
            assertIsSetAside(answer);
        }
    }

    @Test
    void anIntervalThatRestsOnAFewRunsIsWithheld() {
        double time = 8.79e-4;
        Initial silent = new Initial(26.6, Map.of("talk", 0L, "hum", 0L));
        TrafficClass hum =
                TrafficClass.of("hum", new OnOffPeriods(0.00172, new Exponential(1530), new Exponential(1.79), 1), 1);
        Case brief = Case.of(Link.of(2.00086), onOff(2, 2, 105, 24200), hum)
                .asking(Question.of(Metric.OVERFLOW).atLevels(26.6).atTimes(silent, time));
        // The true value, 4.5e-15, is out of any Chernoff bound's reach. That bound is the least over s of
        // exp(-s) · (E exp(s · share of the time on))² for the two talkers; they wake once at most, and hum adds
        // little.
        double chernoff = IntStream.range(1, 100)
                .mapToDouble(s -> Math.exp(-s) * Math.pow(1 + time / 24200 * Math.expm1(s) / s, 2))
                .min()
                .orElseThrow();
        for (Answer answer : brief.limitedTo(0.5).solveForSeeds()) {
            // The simulator adds the bounds of the shorter windows. The plain runs alone would give some 1e-6.
            assertThat(Case.bound(answer, overflow(26.6).atTime(time))).isBetween(0.99 * chernoff, 2.5 * chernoff);
            assertIsSetAside(answer);
        }
    }

    private static void assertIsSetAside(Answer answer) {
        assertThat(answer.notes()).anyMatch(note -> note.startsWith("Importance sampling was set aside"));
    }

    @Test
    void withNoRunsLossIsStillBoundedClosely() {
        // Exponential batches served as a fluid lose (1 - ρ) e / (1 - ρ e), with e = exp(-(1 - ρ) · buffer / mean).
        // Chernoff's bound from the likeliest window alone is e / ρ, and about a hundred windows are nearly as likely.
        double oneWindow = Math.exp(-26) / 0.6;
        Paths paths =
                Case.of(Link.of(1), poisson(0.3, new Exponential(2))).arrivals().model();
        Station station = new Station(
                Station.Server.FLUID, 130, new Deterministic(1), false, List.of(), false, false, Station.Classes.NONE);
        Setting setting = Setting.of(paths.inflows(), station, 1, 0);
        Exponents exponents = Exponents.forwards(setting, WindowGrid.endingAt(0.05, 4000, 32));

        assertThat(UnionBound.of(RatioEstimator.of(Case.LOSS, Question.of(Metric.LOSS), setting), exponents))
                .isBetween(oneWindow, 120 * oneWindow);
    }

    @Test
    void theTwistChangesFromSlotToSlot() {
        // The largest batch ends phase 1, so the ways to the level alternate between the phases.
        double[][] silent = {{-4.003e-3, 4e-3}, {2e-3, -2.028e-3}};
        BatchMatrices batches = BatchMatrices.of(
                silent,
                List.of(
                        new BatchStream(new double[][] {{0, 3e-6}, {4e-6, 8e-6}}, new Deterministic(2)),
                        new BatchStream(new double[][] {{0, 0}, {1.6e-5, 0}}, new Deterministic(3))));
        // From the distribution of the phase and the queue, carried forward slot by slot until it settled.
        Case.of(Link.of(1), TrafficClass.of("bursts", batches, 1), poisson(0.007, new Deterministic(1)))
                .emitting("slotted")
                .precision(0.1)
                .assertGives(Map.of(overflow(10), 4.002e-29));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSingleCellFillsTheGapThatLargeBatchesLeave(boolean inOneTable) {
        double fives = 3e-8;
        double ones = 4e-6;
        double all = ones + fives;
        TrafficClass single = TrafficClass.of("single", BatchMatrices.poisson(ones, new Deterministic(1)), 1);
        Table sizes = Table.of(new double[] {1, 5}, new double[] {ones / all, fives / all});
        Case mix = inOneTable
                ? Case.of(Link.of(1), poisson(all, sizes))
                : Case.of(Link.of(1), single, poisson(fives, new Deterministic(5)));
        // A departure leaves 15 if three batches and a cell come within one service (1/2 + 1/6), or if four batches
        // come before the k-th departure (k³/6, for k up to 5).
        double exact = Math.pow(fives, 3) * (2 * ones / 3 + 37.5 * fives) / (ones + 5 * fives);
        mix.precision(0.15)
                .assertGives(Map.of(Point.of(Metric.OVERFLOW_AT_DEPARTURE).atLevel(14), exact));
    }

    @Test
    void departuresAreNotCountedAsOfferedWorkWhereMuchIsLost() {
        // Two cells of each lone batch get in, and the first leaves the second behind.
        Case.of(Link.of(1).withBuffer(2), poisson(7e-6, new Deterministic(7)))
                .precision(0.005)
                .assertGives(Map.of(Point.of(Metric.OVERFLOW_AT_DEPARTURE).atLevel(0), 0.5));
    }

    @ParameterizedTest
    @CsvSource({"8, 0.22", "20, 10"})
    void seldomBatchesOfAnySizeAreNotLeftOutOfTheLoss(int buffer, double widest) {
        // Each batch finds the buffer empty. A geometric one of mean 2 exceeds it by 2 · 2^-buffer on average, and the
        // fixed ones, by one cell each, lose as much in all. With the larger buffer only a few losses are seen.
        double fixed = 1e-6 * 2 * Math.pow(2, -buffer);
        double exact = 2 * fixed / (2e-6 + (buffer + 1) * fixed);
        TrafficClass any = TrafficClass.of("any", BatchMatrices.poisson(1e-6, new Geometric(2)), 1);
        Case.of(Link.of(1).withBuffer(buffer), any, poisson(fixed, new Deterministic(buffer + 1)))
                .precision(0.1)
                .limitedTo(2.0)
                .assertCovers(Case.LOSS, exact, widest);
    }

    @Test
    void aTiltThatHoldsAClassAtItsPeakIsNotBelieved() {
        // Loss takes two batches in a row, so it is about 2e-32.
        TrafficClass flat = TrafficClass.of("flat", MarkovRate.constant(0.15), 1);
        Case pairs = Case.of(Link.of(1).withBuffer(3), flat, poisson(1e-16, new Deterministic(2)))
                .emitting("slotted")
                .asking(Case.LOSS)
                .precision(0.1);
        for (Answer answer : pairs.limitedTo(1).solveForSeeds()) {
            // The rule of three, since no plain run saw a cell wait.
            assertThat(Case.bound(answer, Case.LOSS))
                    .isCloseTo(3 / Case.plainRuns(answer, "offered"), withinPercentage(2));
            assertIsSetAside(answer);
        }
    }

    @Test
    void lossThatIsCommonAtALowLoadIsMeasuredClosely() {
        // A buffer of one cell keeps the first of each batch.
        Case.of(Link.of(1).withBuffer(1), poisson(1e-7, new Geometric(2)))
                .limitedTo(1.0)
                .assertGives(Map.of(Case.LOSS, 0.5));
    }

    @Test
    void aSourceMayWakeInTheLastMomentOfAShortTime() {
        // The queue is above 0 only while all three are on, since it drains 300 times as fast as it fills.
        double time = 0.04;
        double settled = -Math.expm1(-time * (1 / 33.6 + 1 / 830.0));
        double exact = Math.pow(1 - settled * 830 / 863.6, 2) * settled * 33.6 / 863.6;
        Case.of(Link.of(14.985), onOff(3, 5, 33.6, 830))
                .asking(Question.of(Metric.OVERFLOW).atLevels(0).atTimes(new Initial(0, Map.of("talk", 2L)), time))
                .limitedTo(2.0)
                .precision(0.02)
                .assertGives(Map.of(overflow(0).atTime(time), exact));
    }

    @Test
    void aSlottedCellFillsThatGapToo() {
        // Three batches in a row with a cell in one of their slots, or four batches within seven slots: C(7, 4) ways.
        double exact = Math.pow(3e-8, 3) * (3 * 4e-6 + 35 * 3e-8);
        Case.of(Link.of(1), TrafficClass.of("flat", MarkovRate.constant(4e-6), 1), poisson(3e-8, new Deterministic(5)))
                .emitting("slotted")
                .precision(0.15)
                .assertGives(Map.of(overflow(13), exact));
    }

    @Test
    void theSlotAfterAnOverflowIsUsuallyEmpty() {
        // Two Bernoulli sources make a birth-death chain: P(Q > n) = (p / (1 - p))^(2n).
        Case.of(Link.of(1), TrafficClass.of("flat", MarkovRate.constant(0.001), 2))
                .emitting("slotted")
                .precision(0.1)
                .assertGives(Map.of(overflow(7), Math.pow(1 / 999.0, 14)));
    }
}
