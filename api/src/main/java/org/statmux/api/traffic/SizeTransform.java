package org.statmux.api.traffic;

import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Erlang;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Geometric;
import org.statmux.api.distribution.Hyperexponential;
import org.statmux.api.distribution.Table;

/** The moment generating function E exp(θ·S) of a batch's size, with its first two derivatives. */
sealed interface SizeTransform {
    /** E exp(θ·S) - 1, E S·exp(θ·S) and E S²·exp(θ·S). */
    record Value(double lessOne, double first, double second) {
        static final Value INFINITE =
                new Value(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    Value at(double tilt);

    default double mean() {
        return at(0).first();
    }

    default boolean isHeavy() {
        return false;
    }

    static SizeTransform of(Distribution size) {
        if (size instanceof Deterministic) {
            return new Atoms(new double[] {size.mean()}, new double[] {1});
        }
        if (size instanceof Table table) {
            return new Atoms(table.values(), table.probabilities());
        }
        if (size instanceof Geometric) {
            return new OfGeometric(size.mean());
        }
        if (size instanceof Exponential || size instanceof Erlang) {
            int stages = size instanceof Erlang erlang ? erlang.stages() : 1;
            return new Gammas(stages, new double[] {size.mean() / stages}, new double[] {1});
        }
        if (size instanceof Hyperexponential) {
            var phases = size.phaseType().orElseThrow();
            return new Gammas(1, new double[] {1 / phases.exit(0), 1 / phases.exit(1)}, new double[] {
                phases.initial(0), phases.initial(1)
            });
        }
        return Atoms.discretising(size);
    }

    /** A size with finitely many values. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Atoms(double[] values, double[] weights) implements SizeTransform {
        /** A tail is cut where it holds this share of the work. */
        private static final double NEGLIGIBLE = 1e-16;

        /**
         * The farthest cut, in units of E S² / E S. An exponential tail is cut at 18 of them; one that reaches much further
         * overflows a buffer by single batches, which no tilt describes.
         */
        private static final double FARTHEST_CUT = 40;

        private static final int CELLS = 400;

        /** Splits each value between the two nearest points of a grid, which keeps the mean. */
        private static SizeTransform discretising(Distribution size) {
            double mean = size.mean();
            double farthest = FARTHEST_CUT * mean * (1 + size.scv());
            double cut = Math.min(mean, size.maximum());
            while (cut < size.maximum() && size.excess(cut) > NEGLIGIBLE * mean) {
                cut = Math.min(1.1 * cut, size.maximum());
                if (size.maximum() == Double.POSITIVE_INFINITY && !(cut < farthest && Double.isFinite(farthest))) {
                    return new Heavy(mean, size.variance());
                }
            }
            double[] values = new double[CELLS + 1];
            double[] weights = new double[CELLS + 1];
            double reaching = 1;
            double excess = mean;
            for (int i = 0; i < CELLS; i++) {
                double share = (i + 1.0) / CELLS;
                values[i + 1] = cut * share * share;
                double beyond = i + 1 == CELLS ? 0 : size.excess(values[i + 1]);
                double passing = (excess - beyond) / (values[i + 1] - values[i]);
                weights[i] = Math.max(0, reaching - passing);
                reaching = passing;
                excess = beyond;
            }
            weights[CELLS] = reaching;
            return new Atoms(values, weights);
        }

        @Override
        public Value at(double tilt) {
            double lessOne = 0;
            double first = 0;
            double second = 0;
            for (int i = 0; i < values.length; i++) {
                double growth = Math.expm1(tilt * values[i]);
                double work = weights[i] * (1 + growth) * values[i];
                lessOne += weights[i] * growth;
                first += work;
                second += work * values[i];
            }
            return new Value(lessOne, first, second);
        }
    }

    /** A mixture of gamma sizes with one shape: Σ weight·(1 - θ·scale)<sup>-shape</sup>. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Gammas(int shape, double[] scales, double[] weights) implements SizeTransform {

        @Override
        public Value at(double tilt) {
            double lessOne = 0;
            double first = 0;
            double second = 0;
            for (int i = 0; i < scales.length; i++) {
                if (tilt * scales[i] >= 1) {
                    return Value.INFINITE;
                }
                double growth = Math.expm1(-shape * Math.log1p(-tilt * scales[i]));
                double stretched = scales[i] / (1 - tilt * scales[i]);
                double work = weights[i] * (1 + growth) * shape * stretched;
                lessOne += weights[i] * growth;
                first += work;
                second += work * (shape + 1) * stretched;
            }
            return new Value(lessOne, first, second);
        }
    }

    /** A geometric size: exp(θ) / (1 - (mean - 1)·(exp(θ) - 1)). */
    record OfGeometric(double mean) implements SizeTransform {
        @Override
        public Value at(double tilt) {
            double growth = Math.expm1(tilt);
            double rest = 1 - (mean - 1) * growth;
            if (!(rest > 0)) {
                return Value.INFINITE;
            }
            double tiltedMean = mean / rest;
            double first = (1 + growth) / rest * tiltedMean;
            return new Value(growth * tiltedMean, first, first * (2 * tiltedMean - 1));
        }
    }

    /** A size with a heavy tail, of which only the moments are of use. */
    record Heavy(double mean, double variance) implements SizeTransform {
        @Override
        public Value at(double tilt) {
            return tilt == 0 ? new Value(0, mean, variance + mean * mean) : Value.INFINITE;
        }

        @Override
        public boolean isHeavy() {
            return true;
        }
    }
}
