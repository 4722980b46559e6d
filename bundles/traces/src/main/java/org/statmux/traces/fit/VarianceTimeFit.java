package org.statmux.traces.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresOptimizer.Optimum;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;
import org.statmux.numerics.trace.VarianceTimeCurve;

/**
 * Fits Var A(t) = noise × t + Σ σ<sub>k</sub>² t² s(η<sub>k</sub> t), the variance of rates with exponential
 * autocovariances, to that of a trace. It minimises the errors of the logarithm, weighted by how well each is measured,
 * by Levenberg-Marquardt.
 */
final class VarianceTimeFit {
    /** One rate's variance σ² and decay η. */
    record Component(double variance, double decay) {}

    /** The components, slowest first, and their root mean square error in units of the error that is tolerated. */
    record Result(List<Component> components, double error) {}

    /** No model is expected to follow the variance more closely than this share. */
    private static final double TOLERATED = 0.04;

    private static final int FEWEST_WINDOWS = 16;
    private static final int ITERATIONS = 60;

    private final double[] windows;
    private final double[] variances;
    private final double[] weights;
    private final double noise;

    /** The search runs in the first window and its variance as units, so that the trace's own units have no say in it. */
    private final double unitTime;

    private final double unitVariance;

    /** Prepares fits over the windows from {@code shortest} seconds up, given the variance per second of white noise. */
    VarianceTimeFit(VarianceTimeCurve measured, double shortest, double noise) {
        double period = measured.trace().period();
        double longest = period / FEWEST_WINDOWS;
        double first = Math.min(shortest, longest / 8);
        // Windows with no variance at all, as of a periodic trace, would count without limit on a logarithmic scale.
        double floor = 1e-6 * measured.variance(first / Math.PI);
        // In a short trace the last window is the longest itself, and rounding must not decide whether it counts.
        windows = DoubleStream.iterate(first, window -> window <= longest * (1 + 1e-9), window -> window * Math.sqrt(2))
                .toArray();
        // A window on a loop misses the share of its variance that the loop's fixed total takes away.
        variances = Arrays.stream(windows)
                .map(window -> Math.max(floor, measured.variance(window)) / (1 - window / period))
                .toArray();
        // Whole records add about a squared record to the variance, which no model of a rate should chase.
        double grain = Math.pow(measured.trace().total() / measured.trace().records(), 2);
        weights = IntStream.range(0, windows.length)
                .mapToDouble(i -> 1
                        / Math.sqrt(TOLERATED * TOLERATED
                                + 2 * windows[i] / period
                                + Math.pow(Math.min(1, grain / variances[i]), 2)))
                .toArray();
        unitTime = first;
        unitVariance = variances[0];
        Arrays.setAll(windows, i -> windows[i] / unitTime);
        Arrays.setAll(variances, i -> variances[i] / unitVariance);
        this.noise = noise * unitTime / unitVariance;
    }

    /** Returns s(x) = 2(x - 1 + exp(-x)) / x², the share of a rate's variance that is left after averaging. */
    static double shape(double x) {
        return x < 1e-4 ? 1 - x / 3 : 2 * (x + Math.expm1(-x)) / (x * x);
    }

    /** Returns the best of the fits with so many components from several starts. */
    Result fit(int components) {
        return DoubleStream.of(0.15, 0.5, 0.85)
                .mapToObj(offset -> refine(start(components, offset)))
                .min(Comparator.comparingDouble(Result::error))
                .orElseThrow();
    }

    /** Spreads the time scales over the windows. The parameters are ln σ² and ln η of each component in turn. */
    private RealVector start(int components, double offset) {
        double[] start = new double[2 * components];
        for (int k = 0; k < components; k++) {
            int at = (int) ((k + offset) / components * windows.length);
            start[2 * k] = Math.log(variances[at] / (windows[at] * windows[at]) / components);
            start[2 * k + 1] = -Math.log(windows[at]);
        }
        return new ArrayRealVector(start);
    }

    private Result refine(RealVector start) {
        RealVector best = start;
        try {
            Optimum optimum = new LevenbergMarquardtOptimizer()
                    .withInitialStepBoundFactor(0.1)
                    .withCostRelativeTolerance(1e-9)
                    .optimize(new LeastSquaresBuilder()
                            .start(start)
                            .model(this::errors)
                            .target(new double[windows.length])
                            .parameterValidator(this::confine)
                            .checker((iteration, before, now) -> iteration >= ITERATIONS)
                            .maxIterations(2 * ITERATIONS)
                            .maxEvaluations(50 * ITERATIONS)
                            .build());
            best = optimum.getPoint();
        } catch (MathIllegalStateException stuck) {
            // The start stands, with its error, and loses to any start from which the search got somewhere.
        }
        List<Component> components = new ArrayList<>();
        for (int k = 0; k < best.getDimension(); k += 2) {
            components.add(new Component(
                    Math.exp(best.getEntry(k)) * unitVariance / (unitTime * unitTime),
                    Math.exp(best.getEntry(k + 1)) / unitTime));
        }
        components.sort(Comparator.comparingDouble(Component::decay));
        return new Result(components, errors(best).getFirst().getNorm() / Math.sqrt(windows.length));
    }

    /** Keeps time scales near the windows, beyond which the trace says nothing of them, and variances finite. */
    private RealVector confine(RealVector parameters) {
        RealVector confined = parameters.copy();
        for (int k = 0; k < parameters.getDimension(); k += 2) {
            confined.setEntry(k, Math.max(-40, Math.min(10, parameters.getEntry(k))));
            double slowest = -Math.log(2 * windows[windows.length - 1]);
            confined.setEntry(k + 1, Math.max(slowest, Math.min(Math.log(8), parameters.getEntry(k + 1))));
        }
        return confined;
    }

    private Pair<RealVector, RealMatrix> errors(RealVector parameters) {
        double[] errors = new double[windows.length];
        double[][] slopes = new double[windows.length][parameters.getDimension()];
        for (int i = 0; i < windows.length; i++) {
            double window = windows[i];
            double model = noise * window;
            for (int k = 0; k < parameters.getDimension(); k += 2) {
                double level = Math.exp(parameters.getEntry(k)) * window * window;
                double x = Math.exp(parameters.getEntry(k + 1)) * window;
                slopes[i][k] = level * shape(x);
                slopes[i][k + 1] = level * (-2 * Math.expm1(-x) / x - 2 * shape(x));
                model += slopes[i][k];
            }
            errors[i] = weights[i] * Math.log(model / variances[i]);
            for (int k = 0; k < parameters.getDimension(); k++) {
                slopes[i][k] *= weights[i] / model;
            }
        }
        return new Pair<>(new ArrayRealVector(errors, false), new Array2DRowRealMatrix(slopes, false));
    }
}
