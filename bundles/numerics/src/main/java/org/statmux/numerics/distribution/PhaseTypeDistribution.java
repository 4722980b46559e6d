package org.statmux.numerics.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.PhaseType;
import org.statmux.api.input.InvalidInputException;
import org.statmux.numerics.linear.Gth;
import org.statmux.numerics.linear.Matrices;

/**
 * The time until a Markov chain with the subgenerator T is left, from the initial distribution α: P(X &gt; x) = α·exp(Tx)·1.
 * The exponential is put together from exp(T·2<sup>k</sup> / q), for the greatest rate q, and from a uniformised series
 * for the rest of x, so that every term is positive.
 */
public final class PhaseTypeDistribution implements Distribution {
    public static final int MAX_PHASES = 100;

    /** How far a typed row may be from adding up to 0, relative to its diagonal. */
    private static final double SUM_TOLERANCE = 1e-9;

    /** Each squaring doubles the rounding error, so the rates may lie only so far apart. */
    private static final double STIFFEST = 1e9;

    /** At most one uniformised step is expected in a series, which needs this many terms. */
    private static final int TERMS = 30;

    private final double[] initial;
    private final double[][] moves;
    private final double[] exits;
    private final double[] leaving;
    private final double fastest;

    /** The mean time left in each phase, and the share of the time spent in it. */
    private final double[] remaining;

    private final double[] occupancy;

    private final double mean;
    private final double variance;
    private final double[][] step;
    private final List<double[][]> powers = new ArrayList<>();

    private PhaseTypeDistribution(double[] initial, double[][] moves, double[] exits) {
        this.initial = initial;
        this.moves = moves;
        this.exits = exits;
        this.leaving = Matrices.rowSums(moves);
        Matrices.addScaled(leaving, 1, exits);
        this.fastest = Matrices.max(leaving);
        double[][] stays = Gth.factor(moves, exits).inverse();
        double[] time = Matrices.multiply(initial, stays);
        this.remaining = Matrices.rowSums(stays);
        this.mean = Matrices.sum(time);
        this.variance = 2 * Matrices.dot(time, remaining) - mean * mean;
        this.occupancy = Matrices.normalize(time);
        if (!(Matrices.max(remaining) * fastest <= STIFFEST)) {
            throw new InvalidInputException("generator", "has rates that lie further apart than the limit of 1e9");
        }
        this.step = Matrices.copy(moves);
        Matrices.scale(step, 1 / fastest);
        for (int phase = 0; phase < exits.length; phase++) {
            step[phase][phase] = 1 - leaving[phase] / fastest;
        }
        double[][] power = Arrays.stream(Matrices.identity(exits.length))
                .map(row -> advanced(row, 1))
                .toArray(double[][]::new);
        while (Matrices.max(Matrices.rowSums(power)) > Double.MIN_NORMAL) {
            powers.add(power);
            power = Matrices.multiply(power, power);
        }
    }

    /**
     * Returns the distribution of a subgenerator, whose rows fall short of 0 by the rates of leaving.
     *
     * @throws InvalidInputException if it is none, or if the time may never end
     */
    public static PhaseTypeDistribution of(double[] initial, double[][] generator) {
        int phases = initial.length;
        if (generator.length != phases || Arrays.stream(generator).anyMatch(row -> row.length != phases)) {
            throw new InvalidInputException(
                    "generator",
                    "needs " + phases + " rows of " + phases + " rates, as 'initial' has " + phases + " entries");
        }
        double[][] moves = Matrices.copy(generator);
        double[] exits = new double[phases];
        for (int phase = 0; phase < phases; phase++) {
            double out = -generator[phase][phase];
            moves[phase][phase] = 0;
            double exit = out - Matrices.sum(moves[phase]);
            if (!(out > 0) || Matrices.min(moves[phase]) < 0 || exit < -SUM_TOLERANCE * out) {
                throw new InvalidInputException(
                        "generator",
                        "row " + (phase + 1)
                                + " needs a rate below 0 on the diagonal, none elsewhere, and a sum of 0 or less");
            }
            exits[phase] = exit > SUM_TOLERANCE * out ? exit : 0;
        }
        requireAnEnd(moves, exits);
        PhaseType checked = new PhaseType(initial, moves, exits);
        return new PhaseTypeDistribution(
                IntStream.range(0, phases).mapToDouble(checked::initial).toArray(), moves, exits);
    }

    /** Returns the same shape with another mean. */
    public PhaseTypeDistribution withMean(double wanted) {
        double[][] faster = Matrices.copy(moves);
        double[] ends = exits.clone();
        Matrices.scale(faster, mean / wanted);
        Matrices.scale(ends, mean / wanted);
        return new PhaseTypeDistribution(initial, faster, ends);
    }

    @Override
    public double mean() {
        return mean;
    }

    @Override
    public double variance() {
        return variance;
    }

    @Override
    public double survival(double x) {
        return Math.min(1, Matrices.sum(phasesAt(x)));
    }

    @Override
    public double excess(double x) {
        return Matrices.dot(phasesAt(x), remaining);
    }

    @Override
    public Optional<PhaseType> phaseType() {
        return Optional.of(new PhaseType(initial, moves, exits));
    }

    @Override
    public double sample(RandomGenerator random) {
        return walk(initial, random);
    }

    @Override
    public double sampleResidual(RandomGenerator random) {
        return walk(occupancy, random);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PhaseTypeDistribution that
                && Arrays.equals(initial, that.initial)
                && Arrays.deepEquals(moves, that.moves)
                && Arrays.equals(exits, that.exits);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(initial) + Arrays.hashCode(exits);
    }

    @Override
    public String toString() {
        return "PhaseType[phases=" + exits.length + ", mean=" + mean + "]";
    }

    private static void requireAnEnd(double[][] moves, double[] exits) {
        double[] ends = Arrays.stream(exits).map(Math::signum).toArray();
        for (int round = 0; round < exits.length; round++) {
            Matrices.addScaled(
                    ends,
                    1,
                    Arrays.stream(Matrices.multiply(moves, ends))
                            .map(Math::signum)
                            .toArray());
        }
        if (Matrices.min(ends) == 0) {
            throw new InvalidInputException(
                    "generator",
                    "has a phase from which the time never ends; some row on the way must add up to less than 0");
        }
    }

    /** Returns α·exp(Tx). */
    private double[] phasesAt(double x) {
        double steps = x * fastest;
        if (steps >= Math.scalb(1.0, powers.size())) {
            return new double[exits.length];
        }
        long whole = (long) steps;
        double[] phases = advanced(initial, steps - whole);
        for (int bit = 0; whole >> bit > 0; bit++) {
            phases = (whole >> bit & 1) == 0 ? phases : Matrices.multiply(phases, powers.get(bit));
        }
        return phases;
    }

    /** Returns a row times exp(T·steps / q), for at most one step. */
    private double[] advanced(double[] row, double steps) {
        double[] sum = new double[row.length];
        double[] term = row;
        double weight = Math.exp(-steps);
        for (int count = 1; count <= TERMS; count++) {
            Matrices.addScaled(sum, weight, term);
            term = Matrices.multiply(term, step);
            weight *= steps / count;
        }
        return sum;
    }

    private double walk(double[] start, RandomGenerator random) {
        double time = 0;
        int phase = Math.min(pick(start, random.nextDouble()), exits.length - 1);
        while (phase < exits.length) {
            time += random.nextExponential() / leaving[phase];
            phase = pick(moves[phase], random.nextDouble() * leaving[phase]);
        }
        return time;
    }

    /** Returns the first index at which the running sum passes a mark; the length if none does. */
    private static int pick(double[] weights, double mark) {
        int index = 0;
        for (double left = mark; index < weights.length && left >= weights[index]; index++) {
            left -= weights[index];
        }
        return index;
    }
}
