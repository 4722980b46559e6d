package org.statmux.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.statmux.simulation.Case.FULL;
import static org.statmux.simulation.Case.LOSS;
import static org.statmux.simulation.Case.onOff;
import static org.statmux.simulation.Case.poisson;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.queue.Initial;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.simulation.observer.Tally;
import org.statmux.simulation.queue.Station;
import org.statmux.simulation.sampling.Estimate;
import org.statmux.simulation.sampling.Intervals;
import org.statmux.simulation.sampling.RatioEstimator;

/** An interval allows for what the runs seldom or never saw. */
class FewSightingsTest {
    /** Each source sends in one slot of 10,000, so one cell in 20,000 waits a slot behind the other's. */
    private static final Case SPARSE = Case.of(Link.of(1), onOff(2, 2e-4, new Deterministic(2), new Exponential(2)))
            .emitting("slotted")
            .limitedTo(0.2);

    @Test
    void runsThatAllAgreeDoNotMakeAValueCertain() {
        // Hardly a cell ever waits, but by Pollaczek and Khinchine the mean delay is 1 + load / (2 (1 - load)).
        Point delay = Point.of(Metric.MEAN_DELAY);
        Case.of(Link.of(1), poisson(1e-7, new Deterministic(1))).assertCovers(delay, 1 + 0.5e-7, 1e-4);
    }

    @Test
    void aMeanDelayRestsOnTheCellsSeenAndNotOnTheTime() {
        // Some 80 cells are seen, so by the rule of three the interval reaches about 4% each way.
        SPARSE.precision(2e-5).assertCovers(Point.of(Metric.MEAN_DELAY), 1 + 5e-5, 0.15);
    }

    @Test
    void aQuantileBeyondAllCellsSeenIsLeftOut() {
        Point far = Case.quantile(1 - 4e-5);
        assertThat(SPARSE.asking(far).solve().find(far)).isEmpty();
    }

    @Test
    void lossAtATimeRestsOnTheRunsThatOfferWork() {
        // The source is on in one run of a thousand, and loses 0.999 of its work. It is not yet losing if it woke in
        // the last thousandth of the time, in which it refills what had drained.
        double stillFilling = 0.5 / 1000;
        Case.of(Link.of(1).withBuffer(1e4), onOff(1, 1000, 1, 999))
                .asking(Question.of(Metric.LOSS).atTimes(new Initial(1e4, Map.of()), 0.5))
                .assertCovers(LOSS.atTime(0.5), 0.999 * (1 - stillFilling), 0.11);
    }

    @Test
    void aLongBurstThatNoRunEnteredIsAllowedFor() {
        // One short burst in 1e8 leads to a long one, which by the balance equations adds 30% to the time in bursts.
        double[][] moves = {{-0.01, 0.01, 0}, {1, -1 - 1e-8, 1e-8}, {1e-8 / 0.3, 0, -1e-8 / 0.3}};
        Point overload = Point.of(Metric.OVERLOAD);
        Case.of(Link.of(100.5), TrafficClass.of("rarely", MarkovRate.of(moves, new double[] {100, 101, 101}), 1))
                .limitedTo(1.0)
                .assertCovers(overload, 0.013 / 1.013, 0.11);
    }

    @Test
    void oneBriefSightingRulesOutNoMoreThanNone() {
        Station station = new Station(
                Station.Server.FLUID, 5, new Deterministic(1), false, List.of(), false, false, Station.Classes.NONE);
        List<Tally> lanes = Stream.generate(() -> station.newTally()).limit(32).toList();
        lanes.forEach(lane -> lane.set(Tally.TIME, 1000));
        lanes.get(0).set(Tally.FULL, 0.001);
        Estimate estimate = Intervals.of(
                new RatioEstimator(FULL, Tally.FULL, Tally.TIME, 1, 0, RatioEstimator.TOTAL), lanes, 1e-3, 5);
        // The share that was seen, and the share that might have gone unseen.
        assertThat(((Estimate.Interval) estimate).high()).isCloseTo(0.001 / 32_000 + 1e-3, within(1e-12));
    }
}
