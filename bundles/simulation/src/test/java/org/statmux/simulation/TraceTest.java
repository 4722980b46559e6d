package org.statmux.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.statmux.simulation.Case.LOSS;
import static org.statmux.simulation.Case.MEAN_QUEUE;
import static org.statmux.simulation.Case.overflow;
import static org.statmux.simulation.Case.quantile;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Initial;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.Recording;
import org.statmux.api.traffic.Traffic;
import org.statmux.api.traffic.TrafficClass;

class TraceTest {
    record Records(List<Double> times, List<Double> sizes) implements Recording {
        @Override
        public int records() {
            return times.size();
        }

        @Override
        public double time(int record) {
            return times.get(record);
        }

        @Override
        public double work(int record) {
            return sizes.get(record);
        }
    }

    /** On a link of 2 with a buffer of 4, the queue goes 3 → 1, 4 (1 lost) → 0 at 3 s, and 1 at 5 s. */
    private static final Case LONE =
            Case.of(Link.of(2).withBuffer(4), copies(1, List.of(0.0, 1.0, 5.0), List.of(3.0, 4.0, 1.0)));

    private static TrafficClass copies(int count, List<Double> times, List<Double> sizes) {
        Traffic traffic = Traffic.of(new Records(times, sizes)).withFit(OnOffPeriods.class, () -> {
            throw new AssertionError("a trace must be replayed, not fitted");
        });
        return new TrafficClass("measured", traffic, count, Optional.empty());
    }

    private static double value(Answer answer, Point point) {
        return answer.find(point).orElseThrow().value();
    }

    @Test
    void oneCopyIsReplayedOnce() {
        Answer answer =
                LONE.asking(LOSS, MEAN_QUEUE, overflow(2), quantile(6.0 / 7)).solve();
        assertThat(answer.quality()).isEqualTo(Quality.EXACT);
        assertThat(value(answer, LOSS)).isEqualTo(1 / 8.0);
        assertThat(value(answer, MEAN_QUEUE)).isCloseTo((2 + 4) / 5.0, within(1e-12));
        assertThat(value(answer, overflow(2))).isCloseTo(1.5 / 5, within(1e-12));
        assertThat(value(answer, quantile(6.0 / 7))).isCloseTo(1.5, within(1e-9));
        assertThat(value(LONE.asking(LOSS).with(SimulationSolver.DROP, "whole").solve(), LOSS))
                .isEqualTo(0.5);
    }

    @Test
    void aReplayThatIgnoresRandomServiceTimesIsNotExact() {
        Case random = new Case(LONE.mix(), LONE.link().withService(new Exponential(1)), LONE.question(), LONE.options())
                .asking(LOSS);
        Answer answer = random.solve();
        assertThat(random.forecast().quality()).isEqualTo(Quality.APPROXIMATION);
        assertThat(answer.quality()).isEqualTo(Quality.APPROXIMATION);
        assertThat(answer.notes()).anyMatch(note -> note.startsWith("link.service is ignored"));
    }

    @Test
    void theReplayHasValuesAtTimes() {
        Answer answer = LONE.asking(Question.of(Metric.MEAN_QUEUE).atTimes(Initial.EMPTY, 0.5, 2))
                .solve();
        assertThat(answer.values()).extracting(Value::value).containsExactly(2.0, 2.0);
    }

    @Test
    void severalCopiesLoopFromRandomOffsets() {
        // Each copy brings 1 in every 4 s. Two that are u < 1 s apart lose 1 - u, and u is uniform up to 2 s.
        Case.of(Link.of(1).withBuffer(1), copies(2, List.of(0.0, 4.0), List.of(1.0, 1.0)))
                .precision(0.1)
                .assertGives(Map.of(LOSS, 1 / 8.0));
    }

    @Test
    void rareCoincidencesOfManyCopiesAreReached() {
        // Each copy sends one unit every 100 s, which is the N·D/D/1 queue. Its tail is from Beneš's formula.
        int copies = 60;
        double exact = IntStream.rangeClosed(15, copies)
                .mapToDouble(n -> new BinomialDistribution(null, copies, (n - 14.0) / 100).probability(n)
                        * (100 - copies + 14)
                        / (100 - n + 14))
                .sum();

        assertThat(exact).isLessThan(1e-7);
        Case.of(Link.of(1), copies(copies, List.of(0.0, 100.0), List.of(1.0, 1.0)))
                .precision(0.1)
                .assertGives(Map.of(Case.overflow(14), exact));
    }

    @Test
    void aRecordIsLostWhenItComesJustAfterAnother() {
        // A record that comes u after the other copy's finds 1 - u, and loses 0.5 - u; that is 1/8 over the period.
        Case.of(Link.of(1).withBuffer(1.5), copies(2, List.of(0.0, 1e4), List.of(1.0, 1.0)))
                .precision(0.1)
                .assertGives(Map.of(Case.LOSS, 0.125 / 1e4));
    }
}
