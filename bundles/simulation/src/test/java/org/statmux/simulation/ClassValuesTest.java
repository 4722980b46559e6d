package org.statmux.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.statmux.simulation.Case.LOSS;
import static org.statmux.simulation.Case.onOff;
import static org.statmux.simulation.Case.quantile;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.TrafficClass;

/** Each class's own loss and delays, against closed forms. */
class ClassValuesTest {
    private static final Point MEAN_DELAY = Point.of(Metric.MEAN_DELAY);

    private static TrafficClass flat(String name, double rate) {
        return TrafficClass.of(name, MarkovRate.constant(rate), 1);
    }

    private static TrafficClass batches(String name, double rate, Distribution size) {
        return TrafficClass.of(name, BatchMatrices.poisson(rate, size), 1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 30})
    void aFullBufferShedsFluidInProportionToTheRates(double buffer) {
        // The flat class leaves a link of 1 to one source with peak 2. When the buffer is full, 1 of every 3 is lost.
        double tail = Math.exp(-buffer * 2 / 3);
        double full = tail / 6 / (1 - tail / 3);
        Case.of(Link.of(2).withBuffer(buffer), onOff(1, 2, 1, 3), flat("flat", 1))
                .asking(Question.of(Metric.LOSS).byClass("talk", "flat"))
                .assertGives(Map.of(LOSS.ofClass("flat"), full / 3, LOSS.ofClass("talk"), full * 2 / 3 / 0.5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.9, 1 - 1e-9})
    void aBurstSeesALongerQueueThanAFlatClass(double share) {
        // P(Q > x) is exp(-2x / 3) / 2 at a random instant, and twice that while the source is on.
        Case.of(Link.of(2), onOff(1, 2, 1, 3), flat("flat", 1))
                .asking(Question.of(Metric.MEAN_DELAY, Metric.DELAY_QUANTILE)
                        .atQuantiles(share)
                        .byClass("talk", "flat"))
                .assertGives(Map.of(
                        MEAN_DELAY.ofClass("flat"),
                        0.375,
                        MEAN_DELAY.ofClass("talk"),
                        0.75,
                        quantile(share).ofClass("flat"),
                        -0.75 * Math.log(2 * (1 - share)),
                        quantile(share).ofClass("talk"),
                        -0.75 * Math.log(1 - share)));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBatchWaitsForTheWorkThatItFindsAndForItself(boolean isBackward) {
        // Pollaczek and Khinchine: the work is (0.5 · 0.25 + 0.1 · 2 · 2.5²) / (2 · 0.5), which each class finds alike.
        TrafficClass idle = TrafficClass.of(
                "slow", MarkovRate.of(new double[][] {{-1e-9, 1e-9}, {1e-9, -1e-9}}, new double[] {0, 1e-9}), 1);
        Case.of(
                        Link.of(1),
                        batches("small", 0.5, new Deterministic(0.5)),
                        batches("large", 0.1, new Exponential(2.5)),
                        isBackward ? idle : flat("slow", 1e-9))
                .asking(Question.of(Metric.MEAN_DELAY).byClass("small", "large"))
                .assertGives(
                        Map.of(MEAN_DELAY.ofClass("small"), 1.375 + 0.25, MEAN_DELAY.ofClass("large"), 1.375 + 2.5));
    }

    @Test
    void aPairOfCellsLosesMoreThanASingleOne() {
        // One place, exponential service: it is taken for 0.5 / 1.5 of the time, and a pair always loses its second
        // cell.
        Case.of(
                        Link.of(1).withBuffer(1).withService(new Exponential(1)),
                        batches("single", 0.3, new Deterministic(1)),
                        batches("pair", 0.2, new Deterministic(2)))
                .asking(Question.of(Metric.LOSS, Metric.MEAN_DELAY).byClass("single", "pair"))
                .assertGives(Map.of(
                        LOSS.ofClass("single"),
                        1 / 3.0,
                        LOSS.ofClass("pair"),
                        2 / 3.0,
                        MEAN_DELAY.ofClass("pair"),
                        1.0));
    }

    @Test
    void theCellsOfASlotAreInRandomOrder() {
        // One place, which is free at each slot: a cell is lost half the times that the other class sends too.
        Case.of(Link.of(1).withBuffer(1), flat("first", 0.2), flat("second", 0.6))
                .emitting("slotted")
                .asking(Question.of(Metric.LOSS).byClass("first", "second"))
                .assertGives(Map.of(LOSS.ofClass("first"), 0.3, LOSS.ofClass("second"), 0.1));
    }

    @Test
    void aFluidBelowTheLinkSlipsInBetweenBatchesAndANoteSaysSo() {
        Answer answer = Case.of(Link.of(1).withBuffer(2), flat("flat", 0.3), batches("data", 0.3, new Exponential(2.0)))
                .asking(Question.of(Metric.LOSS).byClass("flat", "data"))
                .solve();

        assertThat(answer.find(LOSS.ofClass("flat")).orElseThrow().value()).isZero();
        assertThat(answer.notes()).anyMatch(note -> note.contains("Real packets would share"));
    }
}
