package org.statmux.bmmpp.queue;

import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.statmux.numerics.scalar.Roots;

/**
 * The far tail of an infinite buffer: P(Q &gt; n) tends to coefficient × exp(-rate·n). The rate is ln z for the root z
 * &gt; 1 of sp(A(z)) = z. The coefficient is the residue there of y(z)(zI - A(z)) = (z - 1)·idle·A(z), the form of
 * eq. 2.14 in Wang 1994 at a random instant.
 */
public record TailDecay(double rate, DoubleUnaryOperator cumulant, DoubleFunction<double[]> logRight) {
    private static final double STEEPEST = 200;
    private static final double STEP = 2e-5;

    /**
     * Finds the decay at a load below 1; empty if there is no root.
     *
     * @param cumulant ln sp(A(exp(θ))), which may be infinite
     * @param logRight for θ, the logarithms of the right eigenvector, scaled as {@link PerronRoot#logRight}
     */
    public static Optional<TailDecay> find(DoubleUnaryOperator cumulant, DoubleFunction<double[]> logRight) {
        DoubleUnaryOperator overload =
                theta -> theta > STEEPEST ? Double.POSITIVE_INFINITY : cumulant.applyAsDouble(theta) / theta - 1;
        double rate = Roots.ofRising(overload, 0.01);
        // The sign also changes where the cumulant jumps to infinity, which is no root.
        boolean isRoot = rate > 0 && Double.isFinite(overload.applyAsDouble(rate * (1 + 1e-14)));
        return isRoot ? Optional.of(new TailDecay(rate, cumulant, logRight)) : Optional.empty();
    }

    /** Returns the limit of P(Q &gt; n)·exp(rate·n), to about six digits. */
    double coefficient(double[] idle) {
        double step = STEP * rate;
        while (step > 1e-12 * rate && !(cumulant.applyAsDouble(rate + step) - rate <= 3 * STEP * rate)) {
            step /= 2;
        }
        double slope = (cumulant.applyAsDouble(rate + step) - cumulant.applyAsDouble(rate - step)) / (2 * step);
        double[] logs = logRight.apply(rate);
        return IntStream.range(0, idle.length)
                        .mapToDouble(i -> Math.exp(Math.log(idle[i]) + logs[i]))
                        .sum()
                / (slope - 1);
    }
}
