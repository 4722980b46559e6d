package org.statmux.asymptotic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.statmux.api.Bias;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Erlang;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Hyperexponential;
import org.statmux.api.distribution.Pareto;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.input.Parameters;
import org.statmux.api.model.TrafficDescriptors;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.RateMoments;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.api.traffic.View;

class AsymptoticTest {
    private static final Question TAIL =
            Question.of(Metric.DECAY_RATE, Metric.OVERFLOW, Metric.LOSS).atLevels(0, 20);
    private static final Mix KOSTEN = Mix.of(onOff("one", 25, 2, 1 / 1.5, 2.5), onOff("two", 50, 1, 1 / 0.75, 1 / 0.6));

    /** Figure 3 of the paper. */
    private static final Mix THREE = Mix.of(
            TrafficClass.of("a", new RateMoments(10, 10, 2), 1),
            TrafficClass.of("b", new RateMoments(5, 20, 1), 1),
            TrafficClass.of("c", new RateMoments(1, 20, 1), 1));

    /** The references are from a separate, direct evaluation of eqs. 2 and 13 of Lee and Mark 1997. */
    @ParameterizedTest
    @CsvSource({
        "1, 0.152380952381, 8.91308082939e-15",
        "2, 0.0813766646519, 1.31033371451e-08",
        "3, 0.0631286763471, 5.03943723756e-07",
        "limit, 0.0424446511802, 3.15481312869e-05"
    })
    void matchesTheFormulasEvaluatedDirectly(String order, double decayRate, double overflow) {
        Answer answer = solve(THREE, Link.of(16 / 0.7), TAIL.atLevels(200), order);
        assertThat(value(answer, Point.of(Metric.DECAY_RATE))).isCloseTo(decayRate, withinPercentage(1e-8));
        assertThat(value(answer, Point.of(Metric.OVERFLOW).atLevel(200))).isCloseTo(overflow, withinPercentage(1e-7));
    }

    /**
     * The references are from a separate, direct evaluation of eqs. 2 and 6; the eigensystem of the joint chain has the
     * same decay rate.
     */
    @Test
    void finiteOrderIsTheExactEigenvalueAndLossIsATail() {
        Answer answer = solve(KOSTEN, Link.of(38).withBuffer(60), TAIL, "finite");
        assertThat(value(answer, Point.of(Metric.DECAY_RATE))).isCloseTo(0.268917103426, withinPercentage(1e-8));
        Value loss = answer.find(Point.of(Metric.LOSS)).orElseThrow();
        assertThat(loss.value()).isCloseTo(1.50854651139e-08, withinPercentage(1e-7));
        assertThat(loss.isTail()).isTrue();
    }

    /**
     * The references are from a separate, direct evaluation of eqs. 2 and 13, with η = 2(a + b) / (scv on + scv off).
     */
    @Test
    void otherPeriodsEnterThroughTheEquivalentTimeConstant() {
        Mix mix = Mix.of(
                TrafficClass.of("a", new OnOffPeriods(1, new Hyperexponential(1, 4), new Exponential(3), 1), 40),
                TrafficClass.of("b", new OnOffPeriods(2, new Deterministic(2), new Erlang(4, 3), 1), 20),
                TrafficClass.of("base", MarkovRate.constant(2), 1));
        Answer answer = solve(mix, Link.of(30), TAIL.atLevels(50), "limit");
        assertThat(value(answer, Point.of(Metric.OVERFLOW).atLevel(50)))
                .isCloseTo(3.59393522383e-06, withinPercentage(1e-7));
        assertThat(solve(mix, Link.of(30), TAIL, "finite").notes())
                .anyMatch(note -> note.contains("no Markov chain for source 'b'"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.6, 0.9})
    void ordersFallMonotonicallyToTheLimit(double load) {
        double limit = decayRate(THREE, 16 / load, "limit");
        double previous = Double.POSITIVE_INFINITY;
        for (int order = 1; order <= 12; order++) {
            double z = decayRate(THREE, 16 / load, Integer.toString(order));
            assertThat(z).isLessThan(previous).isGreaterThan(limit);
            previous = z;
        }
        assertThat(decayRate(THREE, 16 / load, "100000")).isCloseTo(limit, withinPercentage(1e-10));
    }

    /** Figure 1: N sources with Λ = 10, Σ² = 10 and η = 2 in all, against eq. 3. */
    @Test
    void limitIsCautiousAndFirstOrderIsOptimisticAtLowLoad() {
        double capacity = 10 / 0.6;
        double previous = Double.POSITIVE_INFINITY;
        for (int count : new int[] {20, 100, 500, 1_000_000}) {
            double p = 10.0 / (10 + count);
            double peak = 10 / (count * p);
            Mix mix = Mix.of(onOff("a", count, peak, 1 / (2 - 2 * p), 1 / (2 * p)));
            double exact = (2 - 2 * p) / (peak - capacity / count) - 2 * p / (capacity / count);
            assertThat(decayRate(mix, capacity, "finite"))
                    .isCloseTo(exact, withinPercentage(1e-10))
                    .isLessThan(previous);
            assertThat(decayRate(mix, capacity, "limit"))
                    .isCloseTo(0.8, within(1e-12))
                    .isLessThan(exact);
            assertThat(decayRate(mix, capacity, "1")).isGreaterThan(1.1 * exact);
            previous = exact;
        }
        assertThat(previous).isCloseTo(0.8, within(1e-5));
    }

    /** A slow and a fast on-off source, written as one chain of four states, must give what they give as two classes. */
    @ParameterizedTest
    @CsvSource({"1, 0.6", "1e6, 0.6", "1e6, 0.999999", "1e-6, 0.9", "1e3, 0.4"})
    void anyChainKeepsItsDigits(double speed, double load) {
        double[][] moves = {{0, 1, speed, 0}, {2, 0, 0, speed}, {3 * speed, 0, 0, 1}, {0, 3 * speed, 2, 0}};
        for (int i = 0; i < 4; i++) {
            moves[i][i] = -Arrays.stream(moves[i]).sum();
        }
        MarkovRate both = MarkovRate.of(moves, new double[] {0, 1, 2, 3});
        Mix apart = Mix.of(onOff("slow", 7, 1, 0.5, 1), onOff("fast", 7, 2, 1 / (3 * speed), 1 / speed));
        double capacity = apart.meanRate() / load;
        Mix joined = Mix.of(TrafficClass.of("a", both, 3), TrafficClass.of("b", both, 4));
        assertThat(decayRate(joined, capacity, "finite"))
                .isCloseTo(decayRate(apart, capacity, "finite"), withinPercentage(1e-12 / (1 - load)));
    }

    /** For one on-off source, z makes the moment generating functions of a cycle's rise and fall multiply to 1. */
    @ParameterizedTest
    @ValueSource(doubles = {0.26, 0.4, 0.8})
    void erlangPeriodsSatisfyTheCycleEquation(double capacity) {
        Mix mix = Mix.of(TrafficClass.of("a", new OnOffPeriods(1, new Erlang(1, 40), new Erlang(3, 30), 1), 1));
        double z = decayRate(mix, capacity, "finite");
        assertThat(-40 * Math.log1p(-z * (1 - capacity) / 40))
                .isCloseTo(30 * Math.log1p(z * capacity * 3 / 30), withinPercentage(1e-10));
        assertThat(z).isGreaterThan(1);
    }

    @Test
    void eachClassTakesTheCapacityOfEquationEleven() {
        Answer answer = solve(THREE, Link.of(20), TAIL, "limit");
        double z = value(answer, Point.of(Metric.DECAY_RATE));
        double[] capacities = ((Detail.Sequence) answer.details().entries().get("classes"))
                .items().stream()
                        .mapToDouble(row -> ((Detail.Quantity)
                                        ((Detail.Group) row).entries().get("capacity"))
                                .value())
                        .toArray();
        assertThat(capacities)
                .containsExactly(new double[] {10 / (1 - z / 2), 5 / (1 - 4 * z), 1 / (1 - 20 * z)}, within(1e-12));
    }

    /** The overflow at 60 is 1.2918e-8, by the eigensystem of the joint chain as in the reference case fluid/kosten. */
    @ParameterizedTest
    @CsvSource({"1", "limit", "finite"})
    void staysWithinItsForecastOfTheExactFluid(String order) {
        Question question = Question.of(Metric.OVERFLOW).atLevels(60);
        double ratio = value(
                        solve(KOSTEN, Link.of(38), question, order),
                        question.points().get(0))
                / 1.2918e-8;
        assertThat(forecast(KOSTEN, Link.of(38), question, order).errorFactor())
                .isBetween(Math.max(ratio, 1 / ratio), 10 * Math.max(ratio, 1 / ratio));
    }

    /** With no buffer the loss is E(rate − capacity)⁺ over the mean rate, a binomial sum. */
    @ParameterizedTest
    @CsvSource({"420, UNDERSTATES", "355, OVERSTATES"})
    void forecastsTheSideAndSizeOfItsErrorInTheLoss(int capacity, Bias side) {
        Mix many = Mix.of(onOff("voice", 1000, 1, 0.35, 0.65));
        double loss = 0;
        double probability = Math.pow(0.65, 1000);
        for (int on = 1; on <= 1000; on++) {
            probability *= (1001.0 - on) / on * 0.35 / 0.65;
            loss += probability * Math.max(0, on - capacity) / 350;
        }
        Link link = Link.of(capacity).withBuffer(0);
        Question question = Question.of(Metric.LOSS);
        double ratio = value(solve(many, link, question, "limit"), Point.of(Metric.LOSS)) / loss;
        double error = side == Bias.OVERSTATES ? ratio : 1 / ratio;
        Forecast forecast = forecast(many, link, question, "limit");
        assertThat(forecast.bias()).isEqualTo(side);
        assertThat(forecast.errorFactor()).isBetween(error / 3, error * 10);
    }

    @Test
    void noQueueFormsWhenTheCapacityCoversThePeak() {
        for (Mix mix : List.of(KOSTEN, Mix.of())) {
            assertThat(solve(mix, Link.of(100).withBuffer(0), TAIL, "limit").values())
                    .hasSize(4)
                    .allMatch(value -> value.value()
                            == (value.point().metric().equals(Metric.DECAY_RATE) ? Double.POSITIVE_INFINITY : 0));
        }
    }

    @Test
    void declinesByName() {
        Distribution fixed = new Deterministic(1);
        Map<String, View> sources = Map.of(
                "heavy", new OnOffPeriods(2, new Pareto(1, 1.5), new Exponential(3), 1),
                "batches", BatchMatrices.poisson(0.5, fixed),
                "clock", new OnOffPeriods(1.5, fixed, fixed, 1),
                "noise", new RateMoments(0, 1, 1));
        sources.forEach((name, view) -> assertThatThrownBy(
                        () -> decayRate(Mix.of(TrafficClass.of(name, view, 1)), 1, "limit"))
                .isInstanceOf(DeclinedException.class)
                .hasMessageContaining("'" + name + "'"));
        assertThatThrownBy(() -> solve(KOSTEN, Link.of(30).withBuffer(5), TAIL, "limit"))
                .isInstanceOf(DeclinedException.class)
                .hasMessageContaining("load is 1.09");
        assertThatThrownBy(() -> decayRate(KOSTEN, 38, "0")).isInstanceOf(InvalidInputException.class);
    }

    @Test
    void extremesGiveFallingProbabilities() {
        SplittableRandom random = new SplittableRandom(1);
        DoubleUnaryOperator wide = decades -> Math.pow(10, random.nextDouble(-decades, decades));
        for (int trial = 0; trial < 300; trial++) {
            List<TrafficClass> classes = new ArrayList<>();
            for (int k = random.nextInt(3); k >= 0; k--) {
                double on = wide.applyAsDouble(3);
                Distribution period = List.of(
                                new Exponential(on),
                                new Erlang(on, 4),
                                new Hyperexponential(on, 50),
                                new Deterministic(on))
                        .get(random.nextInt(4));
                View view = new OnOffPeriods(wide.applyAsDouble(6), period, new Exponential(wide.applyAsDouble(3)), 1);
                classes.add(TrafficClass.of("s" + k, view, 1 + (int) wide.applyAsDouble(5)));
            }
            Mix mix = new Mix(classes);
            Link link = Link.of(mix.meanRate()
                    + (mix.peakRate() - mix.meanRate()) / (1 + wide.applyAsDouble(4))
                    + 1e-11 * mix.meanRate());
            for (String order : List.of("1", "7", "limit", "finite")) {
                Answer answer = solve(mix, link, Question.of(Metric.OVERFLOW).atLevels(0, 1e-6, 1, 1e6, 1e300), order);
                assertThat(answer.values().stream().map(Value::value))
                        .hasSize(5)
                        .isSortedAccordingTo(Comparator.reverseOrder())
                        .allMatch(p -> p >= 0 && p <= 1);
            }
        }
    }

    private static TrafficClass onOff(String name, int count, double peak, double on, double off) {
        return TrafficClass.of(name, new OnOffPeriods(peak, new Exponential(on), new Exponential(off), 1), count);
    }

    private static double decayRate(Mix mix, double capacity, String order) {
        return value(solve(mix, Link.of(capacity), TAIL, order), Point.of(Metric.DECAY_RATE));
    }

    private static double value(Answer answer, Point point) {
        return answer.find(point).orElseThrow().value();
    }

    private static Answer solve(Mix mix, Link link, Question question, String order) {
        Answer answer = new AsymptoticSolver().solve(model(mix, link), link, question, options(order), Progress.NONE);
        assertThat(forecast(mix, link, question, order).quality()).isEqualTo(answer.quality());
        return answer;
    }

    private static Forecast forecast(Mix mix, Link link, Question question, String order) {
        return new AsymptoticSolver().forecast(model(mix, link), link, question, options(order));
    }

    private static TrafficDescriptors model(Mix mix, Link link) {
        return new DescriptorProcess()
                .superpose(mix, link, Parameters.NONE, Progress.NONE)
                .model();
    }

    private static Parameters options(String order) {
        return Parameters.NONE.with(Order.PARAMETER, order);
    }
}
