package org.statmux.numerics.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinearTest {
    @ParameterizedTest
    @CsvSource({"1, 3, 2", "3, 5, 4", "33, 35, 34", "150, 152, 151", "131, 50, 333", "21, 40, 1001"})
    void multipliesAsTheDefinitionSays(int rows, int inner, int columns) {
        double[][] left = random(rows, inner, -1);
        double[][] right = random(inner, columns, -1);
        double[][] expected = new double[rows][columns];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                for (int k = 0; k < inner; k++) {
                    expected[i][j] += left[i][k] * right[k][j];
                }
            }
        }
        assertClose(Matrices.multiply(left, right), expected);
        assertThat(Matrices.multiply(Matrices.transpose(right), left[0])).containsExactly(expected[0], within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 33, 150})
    void solvesOnBothSides(int size) {
        double[][] matrix = random(size, size, -1);
        double[][] x = random(size, 5, -1);
        double[][] rows = Matrices.transpose(x);
        Lu lu = Lu.of(matrix);
        assertThat(lu.isSingular()).isFalse();
        assertClose(lu.solve(Matrices.multiply(matrix, x)), x);
        assertClose(
                Arrays.stream(Matrices.multiply(rows, matrix))
                        .map(lu::solveLeft)
                        .toArray(double[][]::new),
                rows);
        assertThat(lu.solve(Matrices.multiply(matrix, rows[0]))).containsExactly(rows[0], within(1e-10));
    }

    @Test
    void solvesMoreColumnsThanOneCoreTakes() {
        double[][] matrix = random(47, 47, -1);
        double[][] x = random(47, 701, -1);
        assertClose(Lu.of(matrix).solve(Matrices.multiply(matrix, x)), x);
    }

    @Test
    void knowsASingularMatrix() {
        assertThat(Lu.of(new double[][] {{1, 2}, {2, 4}}).isSingular()).isTrue();
    }

    @Test
    void leavesWithCertaintyHoweverSmallTheDeficit() {
        double[] deficits = new double[150];
        deficits[40] = 1e-40;
        for (double chance :
                Matrices.multiply(Gth.factor(random(150, 150, 0), deficits).inverse(), deficits)) {
            assertThat(chance).isCloseTo(1, within(1e-13));
        }
    }

    @Test
    void keepsTheDigitsOfAGeometricTail() {
        double[][] moves = new double[200][200];
        for (int i = 0; i < 199; i++) {
            moves[i][i + 1] = 1;
            moves[i + 1][i] = 100;
        }
        assertThat(Gth.stationary(moves)[100]).isCloseTo(0.99e-200, withinPercentage(1e-11));
    }

    @Test
    void givesTransientStatesNothing() {
        double[][] moves = {{0, 1, 0, 0}, {0, 0, 1, 0}, {0, 3, 0, 0}, {1, 0, 1, 0}};
        assertThat(Gth.stationary(moves)).containsExactly(new double[] {0, 0.75, 0.25, 0}, within(1e-15));
    }

    private static double[][] random(int rows, int columns, double least) {
        SplittableRandom random = new SplittableRandom(31L * rows + columns);
        double[][] matrix = new double[rows][];
        Arrays.setAll(matrix, i -> random.doubles(columns, least, 1).toArray());
        return matrix;
    }

    private static void assertClose(double[][] actual, double[][] expected) {
        assertThat(actual.length).isEqualTo(expected.length);
        for (int i = 0; i < actual.length; i++) {
            assertThat(actual[i]).containsExactly(expected[i], within(1e-10));
        }
    }
}
