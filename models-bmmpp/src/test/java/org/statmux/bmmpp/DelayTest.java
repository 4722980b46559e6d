package org.statmux.bmmpp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.statmux.bmmpp.Cases.INFINITE;
import static org.statmux.bmmpp.Cases.ONE;
import static org.statmux.bmmpp.Cases.assertClose;
import static org.statmux.bmmpp.Cases.bmmpp;
import static org.statmux.bmmpp.Cases.dbmap;
import static org.statmux.bmmpp.Cases.loaded;
import static org.statmux.bmmpp.Cases.onOff;
import static org.statmux.bmmpp.Cases.poisson;
import static org.statmux.bmmpp.Cases.quantile;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Erlang;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Geometric;
import org.statmux.api.distribution.Hyperexponential;
import org.statmux.api.distribution.Pareto;
import org.statmux.api.distribution.Table;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.Mix;

class DelayTest {
    private static final double[] QUANTILES = {0.3, 0.9, 0.99};
    private static final Question QUESTION = Question.of(Metric.DELAY_QUANTILE).atQuantiles(QUANTILES);
    private static final int CELLS = 400_000;

    private static final double PEAK = 0.6;
    private static final double ON = 6;
    private static final double OFF = 8;
    private static final double BATCHES = 0.1;
    private static final Distribution SIZE = new Geometric(3);
    private static final Mix MIX = Mix.of(onOff("talk", 1, PEAK, ON, OFF), poisson(BATCHES, SIZE));

    static Stream<Distribution> services() {
        return Stream.of(
                ONE,
                new Erlang(1, 3),
                new Hyperexponential(1, 3),
                new Pareto(1, 3),
                Table.of(new double[] {0.37, 1.63}, new double[] {0.5, 0.5}));
    }

    @ParameterizedTest
    @MethodSource("services")
    void quantilesMatchASimulationOfCarriedCells(Distribution service) {
        for (double buffer : new double[] {9, INFINITE}) {
            Answer answer = bmmpp(MIX, Link.of(1).withBuffer(buffer).withService(service), QUESTION);

            double[] delays = simulate(service, buffer);
            for (double share : QUANTILES) {
                assertIsQuantile(quantile(answer, share), share, delays);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {9, INFINITE})
    void slottedQuantilesMatchASimulationOfCarriedCells(double buffer) {
        Answer answer = dbmap(MIX, Link.of(1).withBuffer(buffer), QUESTION);

        SplittableRandom random = new SplittableRandom(1);
        double[] delays = new double[CELLS];
        boolean isOn = false;
        for (int carried = 0, queue = 0; carried < CELLS; queue = Math.max(0, queue - 1)) {
            int cells = (isOn && random.nextDouble() < PEAK ? 1 : 0)
                    + (random.nextDouble() < BATCHES ? (int) SIZE.sample(random) : 0);
            for (; cells > 0 && queue < buffer && carried < CELLS; cells--) {
                delays[carried++] = ++queue;
            }
            isOn ^= random.nextDouble() < 1 / (isOn ? ON : OFF);
        }
        for (double share : QUANTILES) {
            assertIsQuantile(quantile(answer, share), share, delays);
        }
    }

    /** Allows for a step at the quantile, and for the simulation's error in correlated cells. */
    private static void assertIsQuantile(double delay, double share, double[] delays) {
        double error = 0.025 * Math.sqrt(share * (1 - share));
        assertThat(Arrays.stream(delays).filter(d -> d <= delay * 1.001).count() / (double) CELLS)
                .isGreaterThan(share - error);
        assertThat(Arrays.stream(delays).filter(d -> d < delay * 0.999).count() / (double) CELLS)
                .isLessThan(share + error);
    }

    private static double[] simulate(Distribution service, double buffer) {
        SplittableRandom random = new SplittableRandom(1);
        Deque<Double> departures = new ArrayDeque<>();
        double[] delays = new double[CELLS];
        boolean isOn = false;
        double now = 0;
        for (int carried = 0; carried < CELLS; ) {
            double talking = isOn ? PEAK : 0;
            double total = talking + BATCHES + 1 / (isOn ? ON : OFF);
            now += random.nextExponential() / total;
            while (!departures.isEmpty() && departures.getFirst() <= now) {
                departures.removeFirst();
            }
            double event = random.nextDouble(total);
            isOn ^= event >= talking + BATCHES;
            int cells = event < talking ? 1 : event < talking + BATCHES ? (int) SIZE.sample(random) : 0;
            for (; cells > 0 && departures.size() < buffer && carried < CELLS; cells--) {
                departures.addLast((departures.isEmpty() ? now : departures.getLast()) + service.sample(random));
                delays[carried++] = departures.getLast() - now;
            }
        }
        return delays;
    }

    @ParameterizedTest
    @CsvSource({"0.000001, 0.5", "0.5, 0.999999", "0.99999, 0.99"})
    void exponentialServiceHasAnExponentialDelay(double load, double share) {
        Answer answer = bmmpp(
                Mix.of(poisson(2 * load, ONE)),
                Link.of(2).withService(new Exponential(1)),
                QUESTION.atQuantiles(share));

        assertClose(quantile(answer, share), -Math.log1p(-share) / (2 * (1 - load)), 1e-5);
    }

    /** Nine cells in ten find the system empty, and half of those take the longer service. */
    @Test
    void aQuantileOnAStepOfTheDelayIsThatStep() {
        Distribution service = Table.of(new double[] {0.37, 1.63}, new double[] {0.5, 0.5});

        Answer answer = bmmpp(Mix.of(poisson(0.1, ONE)), Link.of(1).withService(service), QUESTION);

        assertClose(quantile(answer, 0.3), 0.37, 1e-10);
        assertClose(quantile(answer, 0.9), 1.63, 1e-10);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.4, 0.9, 0.999})
    void fixedServiceFollowsErlangsFormula(double share) {
        double load = 0.7;

        double wait = quantile(bmmpp(Mix.of(poisson(load, ONE)), Link.of(1), QUESTION.atQuantiles(share)), share) - 1;

        double sum = 0;
        double factorial = 1;
        for (int k = 0; k <= wait; factorial *= ++k) {
            sum += Math.pow(load * (k - wait), k) / factorial * Math.exp(load * (wait - k));
        }
        assertClose((1 - load) * sum, share, 1e-9);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aQuantileFarOutContinuesTheExponentialTail(boolean isSlotted) {
        Mix mix = Mix.of(onOff("talk", 2, PEAK, ON, OFF), poisson(BATCHES, SIZE));
        Function<Link, Answer> method = link -> isSlotted ? dbmap(mix, link, QUESTION) : bmmpp(mix, link, QUESTION);

        Answer infinite = method.apply(loaded(mix, 0.998, INFINITE));

        assertClose(quantile(infinite, 0.99), quantile(method.apply(loaded(mix, 0.998, 40_000)), 0.99), 1e-8);
    }
}
