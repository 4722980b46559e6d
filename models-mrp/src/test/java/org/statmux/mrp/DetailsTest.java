package org.statmux.mrp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.statmux.mrp.Scenarios.DETAILED;
import static org.statmux.mrp.Scenarios.geometric;
import static org.statmux.mrp.Scenarios.link;
import static org.statmux.mrp.Scenarios.number;
import static org.statmux.mrp.Scenarios.onOff;
import static org.statmux.mrp.Scenarios.rows;
import static org.statmux.mrp.Scenarios.superpose;
import static org.statmux.mrp.Scenarios.twoValues;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Pareto;
import org.statmux.api.distribution.Table;
import org.statmux.api.queue.Detail;
import org.statmux.api.traffic.RenewalKernel;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.numerics.linear.Matrices;
import org.statmux.numerics.markov.Multinomial;

class DetailsTest {
    private static Table table(int longest, DoubleUnaryOperator weight) {
        double[] lengths = IntStream.rangeClosed(1, longest).asDoubleStream().toArray();
        double[] weights = Arrays.stream(lengths).map(weight).toArray();
        Matrices.scale(weights, 1 / Matrices.sum(weights));
        return Table.of(lengths, weights);
    }

    private static List<Distribution> geometricUpTo(int longest, double alpha) {
        return List.of(table(longest, k -> Math.pow(alpha, k)));
    }

    private static List<Distribution> binomial(int longest, double alpha) {
        return List.of(table(
                longest,
                k -> Math.exp(Multinomial.logProbability(
                        new int[] {(int) k - 1, longest - (int) k}, new double[] {alpha, 1 - alpha}))));
    }

    private static final RenewalKernel TABLE_ONE = RenewalKernel.of(
            new double[][] {{0.2, 0.7, 0.1}, {0, 0.3, 0.7}, {0.6, 0.3, 0.1}},
            List.of(geometricUpTo(1000, 0.998), geometricUpTo(1000, 0.995), geometricUpTo(200, 0.99)),
            new double[] {0, 1, 2},
            1);

    private static final RenewalKernel TABLE_TWO = RenewalKernel.of(
            new double[][] {{0.1, 0.4, 0.1, 0.4}, {0.4, 0.1, 0.4, 0.1}, {0.3, 0.2, 0.3, 0.2}, {0.2, 0.3, 0.3, 0.2}},
            List.of(List.of(table(800, k -> 1)), binomial(100, 0.7), List.of(table(300, k -> 1)), binomial(50, 0.3)),
            new double[] {0, 1, 2, 3},
            1);

    /** A kernel's sample path. */
    private static final class Walk {
        private final RenewalKernel kernel;
        private final List<Table> successors;
        private final SplittableRandom random;
        private int state;
        private int next;
        private double end;

        Walk(RenewalKernel kernel, long seed) {
            this.kernel = kernel;
            double[] states =
                    IntStream.range(0, kernel.states()).asDoubleStream().toArray();
            this.successors = Arrays.stream(kernel.transitions())
                    .map(row -> Table.of(states, row))
                    .toList();
            this.random = new SplittableRandom(seed);
        }

        /** Changes state if it is time to, and says whether it did. */
        boolean advanceTo(double now) {
            if (now < end) {
                return false;
            }
            state = next;
            next = (int) successors.get(state).sample(random);
            end += kernel.sojourn(state, next).sample(random);
            return true;
        }

        String nameAt(double now) {
            boolean changed = advanceTo(now);
            return "state " + (state + 1) + (changed ? " (new)" : "");
        }
    }

    @Test
    void tablesOneAndTwoGiveThirtySixStatesThatAgreeWithSampling() {
        List<Map<String, Detail>> states = rows(
                superpose(
                        DETAILED, link(3, 10), TrafficClass.of("a", TABLE_ONE, 1), TrafficClass.of("b", TABLE_TWO, 1)),
                "states");
        int changes = 1_000_000;
        Map<String, double[]> seen = new HashMap<>();
        Walk first = new Walk(TABLE_ONE, 1);
        Walk second = new Walk(TABLE_TWO, 2);
        double now = 0;
        for (int change = 0; change < changes; change++) {
            double[] tally = seen.computeIfAbsent(
                    "a: " + first.nameAt(now) + "; b: " + second.nameAt(now), name -> new double[3]);
            double sojourn = Math.min(first.end, second.end) - now;
            tally[0]++;
            tally[1] += sojourn;
            tally[2] += sojourn * sojourn;
            now += sojourn;
        }
        assertThat(states).hasSize(36);
        for (Map<String, Detail> state : states) {
            double[] tally = seen.get(((Detail.Text) state.get("state")).text());
            double expected = changes * number(state, "visit-probability");
            // Visits come in clusters, which about doubles the standard deviation of a count.
            assertThat(tally[0]).isCloseTo(expected, within(8 * Math.sqrt(expected)));
            assertThat(tally[1] / tally[0])
                    .isCloseTo(number(state, "mean-sojourn"), within(4 * Math.sqrt(tally[2]) / tally[0]));
        }
    }

    private static Map<String, Detail> source(TrafficClass source) {
        return rows(superpose(DETAILED, link(1, 10), source), "sources").get(0);
    }

    @Test
    void theCorrelationOfAnOnOffSourceIsThatOfSectionSixTwo() {
        Table on = twoValues(1, 0.708333, 169);
        Table off = twoValues(20, 0.95, 2000);
        double expected = (0.708333 - 1 / on.mean()) / (1 + off.scv() - 1 / on.mean());
        assertThat(number(source(onOff(2, 1, on, off)), "lag-1-correlation")).isCloseTo(expected, within(1e-12));
        assertThat(number(source(geometric(1, 1, 10, 300)), "lag-1-correlation"))
                .isZero();
        assertThat(source(onOff(1, 1, on, new Pareto(50, 1.5))).get("lag-1-correlation"))
                .isEqualTo(new Detail.Text("undefined"));
    }

    @Test
    void theCorrelationOfAKernelAgreesWithSampling() {
        RenewalKernel kernel = RenewalKernel.of(
                new double[][] {{0.2, 0.1, 0.7, 0}, {0.1, 0.1, 0, 0.8}, {0.8, 0, 0.1, 0.1}, {0, 0.7, 0.2, 0.1}},
                Stream.<Distribution>of(
                                twoValues(1, 0.5, 2), twoValues(8, 0.5, 12), twoValues(1, 0.9, 3), new Deterministic(1))
                        .map(List::of)
                        .toList(),
                new double[] {0, 0, 1, 2},
                1);
        Walk walk = new Walk(kernel, 1);
        double[] gaps = new double[300_000];
        for (int slot = 0, sent = 0; sent < gaps.length; slot++) {
            walk.advanceTo(slot);
            gaps[sent]++;
            sent += walk.state >= 2 ? 1 : 0;
        }
        double mean = Matrices.sum(gaps) / gaps.length;
        Arrays.setAll(gaps, i -> gaps[i] - mean);
        double sampled = Matrices.dot(Arrays.copyOfRange(gaps, 1, gaps.length), gaps) / Matrices.dot(gaps, gaps);
        assertThat(sampled).isGreaterThan(0.1);
        assertThat(number(source(TrafficClass.of("chain", kernel, 1)), "lag-1-correlation"))
                .isCloseTo(sampled, within(0.01));
    }
}
