package org.statmux.numerics.complex;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ComplexTest {
    @Test
    void functionsMatchTheirDefinitions() {
        Complex z = new Complex(-3, -4);
        assertClose(z.sqrt(), new Complex(1, -2));
        assertClose(z.log().exp(), z);
        assertClose(z.expm1().plus(1), z.exp());
        assertClose(new Complex(0, 1e-20).expm1(), new Complex(-5e-41, 1e-20));
        assertClose(z.times(1e200).reciprocal(), new Complex(-0.12e-200, 0.16e-200));
    }

    @Test
    void fundamentalMatrixInvertsTheGenerator() {
        double[][] moves = {{0, 2, 1}, {0.5, 0, 0}, {3, 4, 0}};
        Complex s = new Complex(0.3, 7);
        ComplexMatrix inverse = ComplexMatrix.fundamental(ComplexMatrix.real(moves), ComplexVector.filled(3, s));
        ComplexMatrix matrix = ComplexMatrix.real(moves).times(-1);
        for (int i = 0; i < 3; i++) {
            matrix.row(i).set(i, s.plus(Arrays.stream(moves[i]).sum()));
        }
        ComplexMatrix identity = ComplexMatrix.real(new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}});
        ComplexMatrix residual = matrix.times(inverse).minus(identity);
        for (int i = 0; i < 3; i++) {
            assertThat(residual.row(i).size()).isLessThan(1e-14);
        }
    }

    @Test
    void fundamentalMatrixKeepsAnExitFarBelowRounding() {
        Complex s = new Complex(1e-30, 2e-30);
        ComplexMatrix inverse = ComplexMatrix.fundamental(
                ComplexMatrix.real(new double[][] {{0, 1}, {3, 0}}), ComplexVector.filled(2, s));
        assertClose(inverse.row(1).get(0), s.reciprocal().times(0.75));
    }

    @Test
    void exponentialKeepsASlowRateBesideAFastOne() {
        double fast = 1e12;
        Complex slow = new Complex(1, 5);
        ComplexVector exits = ComplexVector.zeros(2);
        exits.set(1, slow);
        ChainExponential exponential =
                new ChainExponential(ComplexMatrix.real(new double[][] {{0, fast}, {0, 0}}), exits, 3, 1);
        Complex weight = Complex.real(fast).over(slow.negated().plus(fast));
        assertClose(
                exponential.advance(ComplexVector.real(1, 0, 0), 1.7).get(1),
                weight.times(slow.times(-1.7).exp()));
        assertClose(
                exponential.integral(ComplexVector.real(0, 1, 0), 1.7).get(1),
                slow.times(-1.7).expm1().over(slow.negated()));
    }

    @Test
    void exponentialKeepsTheDigitsOfALongClimb() {
        int size = 30;
        double[][] moves = new double[size][size];
        double poisson = Math.exp(-0.01);
        for (int i = 1; i < size; i++) {
            moves[i - 1][i] = 1;
            poisson *= i < size - 1 ? 0.01 / i : 1;
        }
        ChainExponential exponential =
                new ChainExponential(ComplexMatrix.real(moves), ComplexVector.zeros(size), 0.01, 4 * size);
        assertClose(exponential.atHorizon().row(0).get(size - 2), Complex.real(poisson));
    }

    private static void assertClose(Complex actual, Complex expected) {
        assertThat(actual.minus(expected).abs()).as("%s", actual).isLessThan(1e-13 * expected.abs());
    }
}
