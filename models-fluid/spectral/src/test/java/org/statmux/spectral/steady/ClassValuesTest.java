package org.statmux.spectral.steady;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.statmux.spectral.steady.Scenario.INFINITE;
import static org.statmux.spectral.steady.Scenario.chain;
import static org.statmux.spectral.steady.Scenario.onOff;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.statmux.api.model.MarkovFluid.FluidClass;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Breakdown;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.traffic.MarkovRate;

class ClassValuesTest {
    private static final Point LOSS = Point.of(Metric.LOSS);
    private static final Point DELAY = Point.of(Metric.MEAN_DELAY);
    private static final Point QUANTILE = Point.of(Metric.DELAY_QUANTILE).atQuantile(0.8);

    /** Whole rates, so that a whole capacity has states of zero drift; the mean rate is 4 or 4.5. */
    @ParameterizedTest
    @CsvSource({
        "2, 5, 3, decomposed spectrum",
        "2, 5, Infinity, decomposed spectrum",
        "2, 4, 3, decomposed spectrum",
        "2, 3, 3, decomposed spectrum",
        "2, 5, 0, fixed level",
        "2, 1.5, 3, fixed level",
        "3, 6, 3, doubling",
        "3, 4, 3, doubling",
        "3, 6, Infinity, doubling"
    })
    void agreesWithASimulationOnEveryRoute(int phases, double capacity, double buffer, String route) {
        FluidClass varied = phases == 2
                ? chain(1, new double[] {1, 5}, new double[][] {{0, 0.25}, {1.75, 0}})
                : chain(1, new double[] {0, 1, 5}, new double[][] {{0, 1, 0}, {0, 0, 1}, {1, 0, 0}});
        Scenario scenario = byClass(Scenario.of(capacity, buffer, onOff(3, 1, 1, 1), varied, constant(1)));
        Answer answer = scenario.solve();
        assertThat(answer.details().entries()).containsEntry("route", new Detail.Text(route));
        for (int c = 0; c < 3; c++) {
            double quantile = value(answer, QUANTILE, c);
            SampledClass sampled = SampledClass.of(scenario, c, quantile);
            assertClose(value(answer, LOSS, c), sampled.loss(), 0.03);
            assertClose(value(answer, DELAY, c), sampled.meanDelay(), 0.03);
            assertThat(sampled.longer()).isLessThan(0.21);
            assertThat(sampled.atLeast()).isGreaterThan(0.19);
        }
    }

    /** The queue is full only while the source is on, and the constant stream then has its share of the rate. */
    @ParameterizedTest
    @CsvSource({"0.5, 3", "0.5, 150", "0.1, 3", "0.9, 20"})
    void aSourceAndAConstantStreamLoseInProportionToTheirRates(double spare, double buffer) {
        double z = 3 / (1 - spare) - 1 / spare;
        double ratio = (1 - spare) / (3 * spare);
        double lost = 0.25 * (1 - ratio) * (1 - spare) * Math.exp(-z * buffer) / (1 - ratio * Math.exp(-z * buffer));
        Answer answer = byClass(Scenario.of(spare + 2, buffer, onOff(1, 1, 1.0 / 3, 1), constant(2)))
                .solve();
        assertClose(value(answer, LOSS, 0), lost / 3 / 0.25, 1e-10);
        assertClose(value(answer, LOSS, 1), lost / 3, 1e-10);
    }

    /** P(Q &gt; x) = load·exp(−z·x), which the constant stream samples evenly; the source makes up the rest of C. */
    @Test
    void aSourceAndAConstantStreamWaitAsTheClosedFormSays() {
        Answer answer = byClass(Scenario.of(2.5, INFINITE, onOff(1, 1, 1.0 / 3, 1), constant(2)))
                .solve();
        assertThat(answer.details().entries()).containsEntry("route", new Detail.Text("closed form"));
        assertClose(value(answer, DELAY, 0), 1.0 / 4 / 2.5, 1e-12);
        assertClose(value(answer, DELAY, 1), 0.5 / 4 / 2.5, 1e-12);
        assertClose(value(answer, QUANTILE, 0), Math.log(1 / 0.2) / 4 / 2.5, 1e-10);
        assertClose(value(answer, QUANTILE, 1), Math.log(0.5 / 0.2) / 4 / 2.5, 1e-10);
    }

    @ParameterizedTest
    @CsvSource({"0.001", "25", "160"})
    void withNoBufferTheLossIsASumOverEveryState(double capacity) {
        int[] counts = {40, 25, 6};
        double[] peaks = {1, 2.3, 11};
        double[] lost = new double[3];
        for (int state = 0; state < 41 * 26 * 7; state++) {
            int[] on = {state % 41, state / 41 % 26, state / (41 * 26)};
            double rate =
                    IntStream.range(0, 3).mapToDouble(c -> on[c] * peaks[c]).sum();
            double chance = IntStream.range(0, 3)
                    .mapToDouble(c -> binomial(counts[c], on[c], 0.1))
                    .reduce(1, (a, b) -> a * b);
            for (int c = 0; c < 3 && rate > capacity; c++) {
                lost[c] += chance * on[c] * peaks[c] * (1 - capacity / rate);
            }
        }
        Answer answer = byClass(Scenario.of(capacity, 0, onOff(40, 1, 1, 9), onOff(25, 2.3, 1, 9), onOff(6, 11, 1, 9)))
                .solve();
        for (int c = 0; c < 3; c++) {
            assertClose(value(answer, LOSS, c), lost[c] / (0.1 * counts[c] * peaks[c]), 1e-11);
        }
    }

    @Test
    void aClassTooRareToLoseIsBoundedAndAnIdleOneLosesNothing() {
        Answer answer = byClass(Scenario.of(2900, 5, onOff(1500, 1, 1, 99), onOff(15, 100, 1, 99), constant(0)))
                .solve();
        assertThat(answer.details().entries()).containsEntry("route", new Detail.Text("bound from the rate"));
        assertThat(value(answer, LOSS, 1)).isEqualTo(Point.SMALLEST);
        assertThat(value(answer, LOSS, 2)).isZero();
    }

    @Property(tries = 150, seed = "1")
    void theClassesAddUpToTheTotal(@ForAll long seed) {
        Scenario scenario = byClass(Scenario.random(seed, 3, 40));
        Answer answer = scenario.solve();
        double offered = scenario.fluid().meanRate();
        double lost = 0;
        double backlog = 0;
        for (int c = 0; c < scenario.classes().size(); c++) {
            FluidClass source = scenario.classes().get(c);
            double own = source.count() * source.chain().meanRate();
            lost += own * value(answer, LOSS, c);
            backlog += own * (1 - value(answer, LOSS, c)) * value(answer, DELAY, c);
        }
        double loss = answer.find(LOSS).orElseThrow().value();
        assertClose(lost / offered, loss, 1e-7);
        assertClose(
                backlog / (offered * (1 - loss)),
                answer.find(DELAY).orElseThrow().value(),
                1e-7);
    }

    /** Two off phases that behave alike make the same source, but one that only doubling takes. */
    @Property(tries = 150, seed = "1")
    void theSpectrumAndDoublingAgreeFarOut(@ForAll long seed) {
        Scenario drawn = Scenario.random(seed, 2, 12);
        List<FluidClass> classes = new ArrayList<>(drawn.classes());
        classes.add(constant(drawn.link().capacity()));
        Scenario twoState =
                Scenario.of(2 * drawn.link().capacity(), drawn.link().buffer(), classes.toArray(FluidClass[]::new));
        double on = classes.get(0).chain().generator()[0][1];
        double off = classes.get(0).chain().generator()[1][0];
        double[] rates = {0, classes.get(0).chain().rates()[1], 0};
        classes.set(0, chain(classes.get(0).count(), rates, new double[][] {
            {0, on, 0}, {off / 4, 0, 3 * off / 4}, {on, on, 0}
        }));
        Answer expected = byClass(new Scenario(classes, twoState.link(), twoState.question()))
                .solve();
        Scenario scenario = byClass(twoState);
        Answer answer = scenario.solve();
        for (Point point : scenario.question().classPoints()) {
            assertClose(
                    answer.find(point).orElseThrow().value(),
                    expected.find(point).orElseThrow().value(),
                    1e-7);
        }
    }

    @Test
    void mergedClassesHaveTheValuesOfTheirSum() {
        Answer whole = byClass(Scenario.of(7, 4, onOff(10, 1, 1, 2), onOff(2, 4, 3, 9)))
                .solve();
        Answer split = byClass(Scenario.of(7, 4, onOff(3, 1, 1, 2), onOff(2, 4, 3, 9), onOff(7, 1, 1, 2)))
                .solve();
        for (Point point : List.of(LOSS, DELAY, QUANTILE)) {
            assertClose(value(split, point, 0), value(whole, point, 0), 1e-12);
            assertClose(value(split, point, 2), value(whole, point, 0), 1e-12);
        }
    }

    @Test
    void incidentalValuesAreGivenOnlyWhereTheyCostLittle() {
        FluidClass[] many = IntStream.rangeClosed(1, 4)
                .mapToObj(c -> onOff(200, Math.sqrt(c), 1, 9))
                .toArray(FluidClass[]::new);
        Scenario required = byClass(Scenario.of(170, 0, many));
        Answer answer = incidental(required).solve();
        assertThat(answer.find(LOSS.ofClass("0"))).isEmpty();
        assertThat(answer.notes()).isEmpty();
        assertThat(seconds(required)).isGreaterThan(2 * seconds(incidental(required)));

        Scenario cheap = byClass(Scenario.of(7, 4, onOff(10, 1, 1, 2), onOff(2, 4, 3, 9)));
        assertThat(incidental(cheap).solve().values()).isEqualTo(cheap.solve().values());
    }

    private static double seconds(Scenario scenario) {
        return SteadyFluid.forecast(scenario.fluid(), scenario.link(), scenario.question())
                .seconds();
    }

    /** Names the classes by their indices, and requires their values. */
    private static Scenario byClass(Scenario scenario) {
        List<FluidClass> named = IntStream.range(0, scenario.classes().size())
                .mapToObj(c -> new FluidClass(
                        String.valueOf(c),
                        scenario.classes().get(c).chain(),
                        scenario.classes().get(c).count()))
                .toList();
        return new Scenario(
                named,
                scenario.link(),
                scenario.question()
                        .withMetrics(List.of(Metric.LOSS, Metric.MEAN_DELAY, Metric.DELAY_QUANTILE))
                        .atQuantiles(0.8, 0.999999)
                        .byClass(named.stream().map(FluidClass::name).toArray(String[]::new)));
    }

    private static Scenario incidental(Scenario scenario) {
        Breakdown breakdown = new Breakdown(scenario.question().breakdown().classes(), false);
        return new Scenario(
                scenario.classes(), scenario.link(), scenario.question().withBreakdown(breakdown));
    }

    private static FluidClass constant(double rate) {
        return new FluidClass("constant", MarkovRate.constant(rate), 1);
    }

    private static double binomial(int n, int k, double p) {
        double probability = Math.pow(p, k) * Math.pow(1 - p, n - k);
        for (int i = 1; i <= k; i++) {
            probability *= (n - k + i) / (double) i;
        }
        return probability;
    }

    private static double value(Answer answer, Point point, int trafficClass) {
        return answer.find(point.ofClass(String.valueOf(trafficClass)))
                .orElseThrow()
                .value();
    }

    private static void assertClose(double actual, double expected, double tolerance) {
        assertThat(actual).isCloseTo(expected, within(tolerance * expected));
    }
}
