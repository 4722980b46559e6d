package org.statmux.spectral.steady;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.statmux.api.model.MarkovFluid.FluidClass;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Value;

class SteadyFluidPropertiesTest {
    @Property(tries = 150, seed = "1")
    void probabilitiesLieInRangeAndFallWithTheLevel(@ForAll long seed) {
        Scenario scenario = Scenario.random(seed, 3, 40);
        Answer answer = scenario.solve();
        double[] overflow = scenario.question().points(Metric.OVERFLOW).stream()
                .mapToDouble(point -> value(answer, point))
                .toArray();
        double full = value(answer, Point.of(Metric.FULL));
        for (int i = 0; i < overflow.length; i++) {
            assertThat(overflow[i]).isBetween(full * (1 - 1e-8), i == 0 ? 1 : overflow[i - 1]);
        }
        assertThat(value(answer, Point.of(Metric.OVERLOAD))).isBetween(full * (1 - 1e-8), overflow[0] * (1 + 1e-8));
        // At least the excess over the capacity is lost, and at most the peak's excess while the buffer is full.
        double mean = scenario.fluid().meanRate();
        double capacity = scenario.link().capacity();
        double peak = scenario.classes().stream()
                .mapToDouble(c -> c.count() * c.chain().peakRate())
                .sum();
        assertThat(value(answer, Point.of(Metric.LOSS)))
                .isBetween(
                        Math.max(0, 1 - capacity / mean) * (1 - 1e-8),
                        Math.max(0, peak - capacity) / mean * full * (1 + 1e-8) + Point.SMALLEST);
        // The mean is the integral of the falling tail, which these steps lie below.
        List<Double> levels = scenario.question().levels();
        double steps = IntStream.range(1, overflow.length)
                .filter(i -> overflow[i] > Point.SMALLEST)
                .mapToDouble(i -> (levels.get(i) - levels.get(i - 1)) * overflow[i])
                .sum();
        assertThat(value(answer, Point.of(Metric.MEAN_QUEUE)))
                .isBetween(steps * (1 - 1e-8), scenario.link().buffer() * (1 + 1e-8));
    }

    /** A class that differs in its last bits is not merged, so this sets two classes against one. */
    @Property(tries = 120, seed = "1")
    void splittingAClassChangesNothing(@ForAll long seed, @ForAll boolean merged) {
        Scenario whole = Scenario.random(seed, 3, 12);
        FluidClass first = whole.classes().get(0);
        List<FluidClass> classes = new ArrayList<>(whole.classes());
        Assume.that(first.count() > 1);
        classes.set(0, new FluidClass("most", first.chain(), first.count() - 1));
        classes.add(rescaled(new FluidClass("one", first.chain(), 1), merged ? 1 : 1 + 0x1p-48, 1));
        assertAgree(new Scenario(classes, whole.link(), whole.question()).solve(), whole.solve());
    }

    @Property(tries = 60, seed = "1")
    void rescalingTimeAndWorkChangesNothing(@ForAll long seed) {
        double speed = 3e5;
        double work = 7e-4;
        Scenario plain = Scenario.random(seed, 3, 30);
        Scenario scaled = Scenario.of(
                        plain.link().capacity() * speed * work,
                        plain.link().buffer() * work,
                        plain.classes().stream()
                                .map(c -> rescaled(c, speed, speed * work))
                                .toArray(FluidClass[]::new))
                .atLevels(plain.question().levels().stream()
                        .mapToDouble(level -> level * work)
                        .toArray());
        List<Value> expected = plain.solve().values();
        List<Value> actual = scaled.solve().values();
        assertThat(actual).hasSameSizeAs(expected);
        for (int i = 0; i < actual.size(); i++) {
            double unit = switch (actual.get(i).point().metric().dimension()) {
                case WORK -> work;
                case PER_WORK -> 1 / work;
                case TIME -> 1 / speed;
                default -> 1;
            };
            assertClose(actual.get(i), expected.get(i).value() * unit);
        }
    }

    /** Two off phases that behave alike make the same source, but one that only the general route takes. */
    @Property(tries = 100, seed = "1")
    void theSpecialisedAndGeneralRoutesAgree(@ForAll long seed) {
        Scenario twoState = Scenario.random(seed, 2, 12);
        List<FluidClass> classes = new ArrayList<>(twoState.classes());
        double[][] moves = classes.get(0).chain().generator();
        double on = moves[0][1];
        double off = moves[1][0];
        double[] rates = {0, classes.get(0).chain().rates()[1], 0};
        classes.set(0, Scenario.chain(classes.get(0).count(), rates, new double[][] {
            {0, on, 0}, {off / 4, 0, 3 * off / 4}, {on, on, 0}
        }));
        assertAgree(new Scenario(classes, twoState.link(), twoState.question()).solve(), twoState.solve());
    }

    private static FluidClass rescaled(FluidClass source, double speed, double rate) {
        double[][] moves = source.chain().generator();
        Arrays.setAll(
                moves, i -> Arrays.stream(moves[i]).map(move -> move * speed).toArray());
        return Scenario.chain(
                source.count(),
                Arrays.stream(source.chain().rates()).map(r -> r * rate).toArray(),
                moves);
    }

    private static void assertAgree(Answer actual, Answer expected) {
        assertThat(actual.values()).hasSameSizeAs(expected.values());
        actual.values().forEach(value -> assertClose(value, value(expected, value.point())));
    }

    /** Within 1e-6 of a load of 1, the last bit of a parameter changes the eighth digit of a far tail. */
    private static void assertClose(Value actual, double expected) {
        assertThat(actual.value()).as("%s", actual.point()).isCloseTo(expected, within(1e-7 * expected));
    }

    private static double value(Answer answer, Point point) {
        return answer.find(point).orElseThrow().value();
    }
}
