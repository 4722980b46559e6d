package org.statmux.spectral.steady.modes;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.statmux.api.Progress;
import org.statmux.numerics.linear.Matrices;
import org.statmux.numerics.markov.Multinomial;
import org.statmux.spectral.steady.queue.Substream;

/**
 * The solutions V·exp(u·x) of u·D·V = M·V (Ren and Kobayashi 1995, eq. 24 at s = 0) that fade away from one end of the
 * buffer: one for each state whose drift leads away from that end.
 *
 * <p>A mode's vector is the Kronecker product of its classes' eigenvectors, in the basis scaled by √(|drift|/π). There all
 * modes are orthonormal under the product that counts states of negative drift negatively. Vectors are rebuilt on demand,
 * so memory does not grow with the square of the states.
 */
final class Modes {
    private static final int TASKS = 8;
    private static final double PARALLEL_ENTRIES = 1e5;

    /** Work on a mode and its vector, which is valid only during the call. */
    interface Visitor {
        void visit(int mode, double[] vector);
    }

    private final OnOffMix mix;
    private final boolean reversed;
    private final Progress progress;
    private final List<Krawtchouk> bases;
    private final double[] rootDrifts;
    private final int[] states;
    private final double[] rates;
    private final double[] norms;
    private final double[] masses;

    private Modes(OnOffMix mix, boolean reversed, Progress progress) {
        double[] drifts = mix.drifts();
        int last = drifts.length - 1;
        this.mix = mix;
        this.reversed = reversed;
        this.progress = progress;
        this.bases = mix.classes().stream()
                .map(source -> new Krawtchouk((int) source.count()))
                .toList();
        this.rootDrifts = new double[drifts.length];
        Arrays.setAll(rootDrifts, i -> Math.sqrt(Math.abs(drifts[reversed ? last - i : i])));
        this.states = IntStream.rangeClosed(0, last)
                .map(i -> last - i)
                .filter(i -> drifts[i] > 0)
                .toArray();
        this.rates = new double[states.length];
        this.norms = new double[states.length];
        this.masses = new double[states.length];
        for (int mode = 0; mode < states.length; mode++) {
            measure(mode);
        }
    }

    /** Returns the modes that fall with the level. */
    static Modes decaying(OnOffMix mix, Progress progress) {
        return new Modes(mix, false, progress);
    }

    /** Returns the modes that grow with the level; below a load of 1, the first is the constant one, π. */
    static Modes growing(OnOffMix mix, Progress progress) {
        return new Modes(mix.mirrored(), true, progress);
    }

    int size() {
        return states.length;
    }

    /** Returns the share of each mode that is left after a distance. */
    double[] fading(double distance) {
        return Arrays.stream(rates).map(rate -> Math.exp(-rate * distance)).toArray();
    }

    /** Returns the probability that the first modes add up to with these coefficients. */
    ExponentialSum sum(double[] coefficients) {
        return new ExponentialSum(Matrices.times(coefficients, masses), Arrays.copyOf(rates, coefficients.length));
    }

    /** Returns the same with each state weighted by a substream's rate over its mean. */
    ExponentialSum sum(double[] coefficients, Substream substream) {
        double meanRate = mix.meanRate(substream);
        double[] weighted = new double[coefficients.length];
        Arrays.setAll(
                weighted,
                mode -> coefficients[mode] * mix.rateInMode(substream, mix.off(states[mode]), rates[mode]) / meanRate);
        return sum(weighted);
    }

    /** Returns each mode's product with a vector. */
    double[] project(double[] onto) {
        double[] products = new double[size()];
        forEach(mode -> true, (mode, vector) -> products[mode] = Matrices.dot(vector, onto));
        return products;
    }

    /** Returns the sum of the vectors times the coefficients. */
    double[] combine(double[] coefficients) {
        double[][] sums = new double[TASKS][rootDrifts.length];
        forEach(
                mode -> coefficients[mode] != 0,
                (mode, vector) -> Matrices.addScaled(sums[mode % TASKS], coefficients[mode], vector));
        for (int task = 1; task < TASKS; task++) {
            Matrices.addScaled(sums[0], 1, sums[task]);
        }
        return sums[0];
    }

    /** Visits some modes, on several threads if they are large. */
    void forEach(IntPredicate wanted, Visitor visitor) {
        IntStream tasks = IntStream.range(0, Math.min(TASKS, size()));
        ((double) size() * rootDrifts.length > PARALLEL_ENTRIES ? tasks.parallel() : tasks).forEach(task -> {
            double[] vector = new double[rootDrifts.length];
            for (int mode = task; mode < size(); mode += TASKS) {
                if (wanted.test(mode)) {
                    progress.checkCancelled();
                    fill(mode, vector);
                    visitor.visit(mode, vector);
                }
            }
        });
    }

    /** Writes a mode's vector. */
    void fill(int mode, double[] vector) {
        int[] off = mix.off(states[mode]);
        vector[0] = 1 / norms[mode];
        int length = 1;
        for (int c = off.length - 1; c >= 0; c--) {
            OnOffClass.Twist twist = mix.classes().get(c).twist(rates[mode]);
            double[] factor = bases.get(c).vector(off[c], twist.cos(), twist.sin());
            for (int block = factor.length - 1; block >= 0; block--) {
                double entry = factor[reversed ? factor.length - 1 - block : block];
                for (int i = 0; i < length; i++) {
                    vector[block * length + i] = entry * vector[i];
                }
            }
            length *= factor.length;
        }
        for (int i = 0; i < vector.length; i++) {
            vector[i] *= rootDrifts[i];
        }
    }

    /** Finds a mode's rate, its norm √(vᵀDv) = √(-vᵀQv/θ) and its total probability, all as sums of positive terms. */
    private void measure(int mode) {
        int[] off = mix.off(states[mode]);
        double rate = mix.root(off);
        double energy = 0;
        double logSquaredOverlap = 0;
        for (int c = 0; c < off.length; c++) {
            OnOffClass source = mix.classes().get(c);
            OnOffClass.Twist twist = source.twist(rate);
            int on = (int) source.count() - off[c];
            double upper = Math.pow(twist.upperOverlap(), 2);
            double lower = Math.pow(twist.lowerOverlap(), 2);
            energy += (source.turnOn() + source.turnOff()) * (on * lower + off[c] * upper);
            logSquaredOverlap += Multinomial.logProbability(new int[] {on, off[c]}, new double[] {upper, lower});
        }
        rates[mode] = rate;
        norms[mode] = Math.sqrt(rate == 0 ? -mix.slack() : energy / rate);
        masses[mode] = Math.exp(logSquaredOverlap / 2) / norms[mode];
    }
}
