package org.statmux.spectral.timed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.statmux.spectral.timed.Scenario.INFINITE;
import static org.statmux.spectral.timed.Scenario.exact;
import static org.statmux.spectral.timed.Scenario.onOff;
import static org.statmux.spectral.timed.Scenario.talk;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.statmux.api.Progress;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.model.MarkovFluid.FluidClass;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.MarkovRate;

class TransientFluidTest {
    private static final Percentage SIX_DIGITS = withinPercentage(1e-4);

    /** From eqs. 28, 31 and 58 as printed, with Euler summation in extended precision. */
    @Test
    void aThousandSourcesFromAColdStart() {
        Scenario scenario = Scenario.of(333.33, INFINITE, talk(1000)).from(0, 0);
        Question question = Question.of(Metric.OVERFLOW).atLevels(3, 5).atTimes(scenario.start(), 1, 2);
        List<Value> values = TransientFluid.solve(scenario.fluid(), scenario.link(), question, Progress.NONE)
                .values();
        assertThat(values).hasSize(4).allMatch(value -> value.quality().isEmpty());
        assertThat(values.get(0).value()).isCloseTo(1.593008488e-28, SIX_DIGITS);
        assertThat(values.get(3).value()).isCloseTo(1.434035449e-10, SIX_DIGITS);
    }

    /** From the eigenvectors of the backward equations, inverted by de Hoog's method in 50 digits. */
    @Test
    void aQueueThatAlmostNeverLeavesItsEmptyStateKeepsItsDigits() {
        double[][] cycle = {{-1, 1, 0}, {0, -1 / 640_000.0, 1 / 640_000.0}, {1 / 400.0, 0, -1 / 400.0}};
        Scenario scenario =
                Scenario.of(2, INFINITE, new FluidClass("sleepy", MarkovRate.of(cycle, new double[] {2, 0, 1}), 2));
        assertThat(exact(scenario.at(0, 25), Metric.OVERFLOW)).isCloseTo(3.911169226718e-9, SIX_DIGITS);
    }

    /** From the eigenvectors of the backward equations, with Euler summation in 70 digits. */
    @Test
    void finiteBuffersMatchTheBackwardEquations() {
        double[][] erlangOn = {{-0.5, 0.5, 0}, {0, -4, 4}, {4, 0, -4}};
        Scenario rare =
                Scenario.of(1.25, 40, new FluidClass("erlang", MarkovRate.of(erlangOn, new double[] {0, 3, 3}), 1));
        assertQueue(
                rare.from(0, 1).at(30, 200),
                2.03670417292e-15,
                0.4846153846154,
                8.433525985859e-21,
                2.459778412542e-20);

        Scenario overloaded = Scenario.of(0.5, 3, onOff("even", 2, 1, 1, 1)).from(3, 0);
        assertQueue(overloaded.at(1, 40), 0.9979166936905, 2.833571489805, 0.5555900725316, 0.5000310650932);

        Scenario stiff = Scenario.of(1.5, 2, onOff("fast", 1, 1, 1e-3, 1e-3), onOff("slow", 1, 1, 1e3, 1e3));
        assertQueue(
                stiff.from(1, 1, 1).at(1.5, 3000),
                0.01486977047043,
                0.1931124727857,
                6.713734067482e-6,
                3.352711762951e-6);
    }

    /** The queue cannot empty, so it follows the source's time on, whose distribution is a double Poisson sum. */
    @ParameterizedTest
    @CsvSource({"4, 1.9", "4, 1.999999", "4, 0.3", "4, -1.2", "4, -2", "60, 25", "60, 29.9"})
    void oneSourceMatchesItsTimeOnRightUpToTheJump(double time, double rise) {
        double backlog = 31;
        Answer answer = Scenario.of(0.5, INFINITE, talk(1)).from(backlog, 1).at(backlog + rise, time);
        double timeOn = rise + time / 2;
        double expected = 0;
        for (int breaks = 0; breaks < 200; breaks++) {
            for (int returns = breaks; returns < 200; returns++) {
                expected += poisson(breaks, timeOn) * poisson(returns, (time - timeOn) / 2.5);
            }
        }
        assertThat(exact(answer, Metric.OVERFLOW)).isCloseTo(expected, SIX_DIGITS);
    }

    @Test
    void theBufferFillsWithAJump() {
        Scenario scenario = Scenario.of(0.5, 1, talk(1));
        assertThat(exact(scenario.from(0, 1).at(0, 1.999), Metric.FULL)).isZero();
        assertThat(exact(scenario.from(0, 0).at(0, 2), Metric.FULL)).isZero();
        Answer answer = scenario.from(0, 1).at(0, 2);
        double on = (0.4 + Math.exp(-2.8)) / 1.4;
        assertThat(exact(answer, Metric.FULL)).isCloseTo(Math.exp(-2), SIX_DIGITS);
        assertThat(exact(answer, Metric.OVERLOAD)).isCloseTo(on, SIX_DIGITS);
        assertThat(exact(answer, Metric.LOSS)).isCloseTo(0.5 * Math.exp(-2) / on, SIX_DIGITS);
    }

    @Test
    void whatIsCertainIsExactlySo() {
        Scenario scenario = Scenario.of(0.8, INFINITE, talk(1)).from(4, 0);
        assertThat(exact(scenario.at(5, 5), Metric.OVERFLOW)).isZero();
        assertThat(exact(scenario.at(2, 2.4), Metric.OVERFLOW)).isOne();
        assertThat(exact(scenario.at(2, 2.4), Metric.LOSS)).isZero();
        assertQueue(Scenario.of(2, 5).from(4).at(1, 1), 1, 2, 0, 0);
        assertQueue(Scenario.of(20, 5, talk(10)).from(4).at(0, 1), 0, 0, 0, 0);
    }

    @Test
    void timeZeroIsTheStart() {
        Answer surge = Scenario.of(3, 4, talk(10)).from(4, 8).at(1, 0);
        assertQueue(surge, 1, 4, 1, 5.0 / 8);
        assertThat(exact(surge, Metric.OVERLOAD)).isOne();
        assertQueue(Scenario.of(3, 0, talk(10)).from(0, 0).at(0, 0), 0, 0, 1, 0);
    }

    @Test
    void withoutABufferTheExcessIsLost() {
        double on = 0.4 / 1.4 * -Math.expm1(-1.4);
        assertQueue(Scenario.of(1.5, 0, talk(2)).from(0, 0).at(0, 1), 0, 0, 1, 0.5 * on * on / (2 * on));
    }

    @Test
    void identicalClassesAndConstantStreamsKeepTheClosedForm() {
        FluidClass stream = new FluidClass("stream", MarkovRate.constant(2), 3);
        Answer split = Scenario.of(16.5, INFINITE, talk(12), onOff("more", 18, 1, 1, 2.5), stream)
                .from(0, 2, 3)
                .at(2, 3);
        Answer whole = Scenario.of(10.5, INFINITE, talk(30)).from(0, 5).at(2, 3);
        assertThat(exact(split, Metric.OVERFLOW)).isCloseTo(exact(whole, Metric.OVERFLOW), SIX_DIGITS);
        assertThat(split.details().entries()).containsEntry("route", new Detail.Text("closed form"));
    }

    @Test
    void aValueThatHasFallenOutOfReachIsABound() {
        Answer answer = Scenario.of(8.5, INFINITE, talk(10)).from(20, 10).at(15, 500);
        Value overflow = Scenario.value(answer, Metric.OVERFLOW);
        assertThat(overflow.quality()).contains(Quality.BOUND);
        assertThat(overflow.value()).isLessThan(1e-12);
        assertThat(answer.notes()).anyMatch(note -> note.contains("upper bound"));
    }

    @Test
    void aValueThatLostDigitsCarriesItsBounds() {
        // At a load of exactly 1 the transform cancels at late times. By symmetry the mean is half the buffer.
        Answer answer = Scenario.of(1.5, 0.01, onOff("even", 3, 1, 1, 1)).at(0, 1e7);
        Value mean = Scenario.value(answer, Metric.MEAN_QUEUE);
        assertThat(mean.quality()).contains(Quality.APPROXIMATION);
        assertThat(0.005)
                .isBetween(
                        mean.interval().orElseThrow().low(),
                        mean.interval().orElseThrow().high());
        assertThat(mean.interval().orElseThrow().high()
                        - mean.interval().orElseThrow().low())
                .as("less than half the buffer")
                .isLessThan(0.005);
        assertThat(mean.value()).isCloseTo(0.005, withinPercentage(1));
        assertThat(answer.notes()).anyMatch(note -> note.contains("between bounds"));
    }

    @Test
    void declinesTooManyStates() {
        Scenario scenario = Scenario.of(400, 50, talk(500), onOff("other", 500, 2, 1, 9));
        assertThatThrownBy(() -> TransientFluid.forecast(scenario.fluid(), scenario.link(), scenario.question(1, 5)))
                .isInstanceOf(DeclinedException.class)
                .hasMessageContaining("251,001")
                .hasMessageContaining("fewer sources");
    }

    @Test
    void refusesAnImpossibleStart() {
        assertThatThrownBy(() -> Scenario.of(1, 2, talk(3)).from(0, 4).at(0, 1))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("from 0 to 3");
        assertThatThrownBy(() -> Scenario.of(1, 2, talk(3)).from(5).at(0, 1)).hasMessageContaining("initial.queue");
    }

    @Test
    void reportsProgressAndStopsWhenCancelled() {
        Scenario scenario = Scenario.of(3.3, 4, talk(10));
        List<Double> reports = new CopyOnWriteArrayList<>();
        Progress impatient = new Progress() {
            @Override
            public void report(double fraction) {
                reports.add(fraction);
            }

            @Override
            public boolean isCancelled() {
                return reports.size() >= 10;
            }
        };
        assertThatThrownBy(() ->
                        TransientFluid.solve(scenario.fluid(), scenario.link(), scenario.question(1, 5), impatient))
                .isInstanceOf(CancellationException.class);
        assertThat(List.copyOf(reports)).isSorted().allMatch(fraction -> fraction > 0 && fraction < 1);
    }

    private static void assertQueue(Answer answer, double overflow, double mean, double full, double loss) {
        assertThat(exact(answer, Metric.OVERFLOW)).isCloseTo(overflow, SIX_DIGITS);
        assertThat(exact(answer, Metric.MEAN_QUEUE)).isCloseTo(mean, SIX_DIGITS);
        assertThat(exact(answer, Metric.FULL)).isCloseTo(full, SIX_DIGITS);
        assertThat(exact(answer, Metric.LOSS)).isCloseTo(loss, SIX_DIGITS);
    }

    private static double poisson(int count, double mean) {
        double probability = Math.exp(-mean);
        for (int i = 1; i <= count; i++) {
            probability *= mean / i;
        }
        return probability;
    }
}
