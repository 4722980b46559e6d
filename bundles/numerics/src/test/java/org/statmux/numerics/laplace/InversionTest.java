package org.statmux.numerics.laplace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.statmux.numerics.complex.Complex;
import org.statmux.numerics.laplace.Transform.Jump;
import org.statmux.numerics.laplace.Transform.Sample;

class InversionTest {
    private static final Inversion.Effort EFFORT = new Inversion.Effort(1e-9, 1e-7, 4096);

    /** One function, given by the logarithm of its transform. */
    private record Known(UnaryOperator<Complex> logarithm, double onset, List<Jump> jumps) implements Transform {
        Known(UnaryOperator<Complex> logarithm) {
            this(logarithm, 0, List.of());
        }

        @Override
        public int functions() {
            return 1;
        }

        @Override
        public List<Sample> at(Complex s, int[] functions) {
            Complex log = logarithm.apply(s);
            return List.of(new Sample(new Complex(0, log.im()).exp(), log.re(), 4e-16 * (1 + log.size())));
        }

        @Override
        public double onset(int function) {
            return onset;
        }

        @Override
        public List<Jump> jumps(int function) {
            return jumps;
        }
    }

    @Test
    void servesManyTimesAtOnce() {
        Known oneLessCosine = new Known(s -> s.times(s.times(s).plus(1)).log().negated());
        List<Target> targets = IntStream.rangeClosed(1, 40)
                .mapToObj(i -> new Target(0, 0.3 * i))
                .toList();
        List<Estimate> estimates = new Inversion(oneLessCosine, EFFORT).invert(targets);
        for (int i = 0; i < targets.size(); i++) {
            assertSettled(estimates.get(i), 1 - Math.cos(targets.get(i).time()));
        }
    }

    @Test
    void keepsTheDigitsOfAValueThatLaterOnesDwarf() {
        int stages = 100;
        double density = Math.exp(-0.5);
        for (int i = 1; i < stages; i++) {
            density *= 0.5 / i;
        }
        assertThat(density).isLessThan(1e-180);
        assertSettled(at(new Known(s -> s.plus(1).log().times(-stages)), 0.5), density);
    }

    @Test
    void theFirstAliasIsNotAlwaysTheLargest() {
        // The density of a Brownian first passage rises as exp(-depth / t), so faster at first than any contour damps.
        for (double depth = 20; depth < 680; depth += 30) {
            double distance = 2 * Math.sqrt(depth);
            Estimate early = at(new Known(s -> s.sqrt().times(-distance)), 1);
            assertSettled(early, Math.sqrt(depth / Math.PI) * Math.exp(-depth));
        }
    }

    @Test
    void admitsThatEarlierValuesHideAFarSmallerOne() {
        Known decay = new Known(s -> s.plus(1).log().negated());
        assertThat(at(decay, 20).value()).isCloseTo(Math.exp(-20), withinPercentage(1e-3));
        Estimate hidden = at(decay, 100);
        assertThat(hidden.isWithin(0.5)).isFalse();
        assertThat(hidden.error()).isBetween(Math.abs(hidden.value() - Math.exp(-100)), 1e-13);
    }

    @Test
    void takesAKnownJumpOnEitherSideAndAtItsTime() {
        UnaryOperator<Complex> steps = s -> s.times(-2).exp().plus(1).over(s).log();
        Known prompt = new Known(steps, 0, List.of(new Jump(2, 1, true)));
        assertSettled(at(prompt, 1.999999), 1);
        assertSettled(at(prompt, 2), 2);
        assertSettled(at(new Known(steps, 0, List.of(new Jump(2, 1, false))), 2), 1);
    }

    @Test
    void doesNotPassOffTheMiddleOfAnUnknownJump() {
        Estimate middle = at(new Known(s -> s.times(-2).exp().plus(1).over(s).log()), 2);
        assertThat(middle.isWithin(0.05)).isFalse();
    }

    @Test
    void settlesOnAKinkAndBoundsItsErrorBesideOne() {
        Known ramp =
                new Known(s -> s.times(-2).expm1().negated().over(s.times(s)).log());
        assertThat(at(ramp, 2).value()).isCloseTo(2, within(1e-7));
        for (double time : new double[] {1.9, 1.999, 1.99999, 2.0001, 2.01}) {
            Estimate near = at(ramp, time);
            assertThat(near.error()).isBetween(Math.abs(near.value() - Math.min(2, time)), 1e-3);
        }
    }

    @Test
    void startsFromTheOnset() {
        Known lateRamp = new Known(s -> s.times(-2).minus(s.log().times(2)), 2, List.of());
        assertSettled(at(lateRamp, 2.05), 0.05);
    }

    private static Estimate at(Transform transform, double time) {
        return new Inversion(transform, EFFORT)
                .invert(List.of(new Target(0, time)))
                .get(0);
    }

    private static void assertSettled(Estimate estimate, double expected) {
        assertThat(estimate.error()).isBetween(Math.abs(estimate.value() - expected), 1e-7 * expected);
    }
}
