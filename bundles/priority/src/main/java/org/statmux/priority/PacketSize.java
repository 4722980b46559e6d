package org.statmux.priority;

import java.util.stream.IntStream;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Geometric;
import org.statmux.api.distribution.Table;
import org.statmux.numerics.complex.Complex;

/** The size S of a packet, known by the Laplace transform of its tail: ∫ exp(-z·x)·P(S &gt; x) dx. */
sealed interface PacketSize permits PacketSize.Atoms, SurvivalSpline {
    /** A distribution's tail is cut where it holds this share of the work. */
    double NEGLIGIBLE = 1e-22;

    Complex tailTransform(Complex z);

    double least();

    /** Returns how many terms one value of the transform has. */
    int terms();

    static PacketSize of(Distribution size) {
        if (size instanceof Deterministic) {
            return new Atoms(new double[] {size.mean()}, new double[] {1});
        }
        if (size instanceof Table table) {
            return new Atoms(table.values(), table.probabilities());
        }
        if (size instanceof Geometric) {
            double[] values = IntStream.iterate(1, n -> size.excess(n - 1) > NEGLIGIBLE * size.mean(), n -> n + 1)
                    .asDoubleStream()
                    .toArray();
            return new Atoms(
                    values,
                    IntStream.range(0, values.length)
                            .mapToDouble(n -> size.survival(n) / size.mean())
                            .toArray());
        }
        return SurvivalSpline.of(size);
    }

    /** Returns (1 - exp(-z·width)) / z, the transform of a step that ends there. */
    static Complex step(Complex z, double width) {
        return z.size() == 0
                ? Complex.real(width)
                : z.times(-width).expm1().over(z).negated();
    }

    /** Finitely many sizes, in rising order. */
    @SuppressWarnings("ArrayRecordComponent") // never compared, and never leaves the package
    record Atoms(double[] values, double[] probabilities) implements PacketSize {
        @Override
        public Complex tailTransform(Complex z) {
            Complex sum = Complex.ZERO;
            for (int i = 0; i < values.length; i++) {
                sum = sum.plus(step(z, values[i]).times(probabilities[i]));
            }
            return sum;
        }

        @Override
        public double least() {
            return values[0];
        }

        @Override
        public int terms() {
            return values.length;
        }
    }
}
