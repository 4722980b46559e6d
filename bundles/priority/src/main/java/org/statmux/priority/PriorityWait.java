package org.statmux.priority;

import java.util.List;
import java.util.function.IntPredicate;
import org.statmux.numerics.complex.Complex;

/**
 * The wait W of one priority in the M/G/1 queue with non-preemptive priorities. With ρ(u) = Σ λ·(1 - E exp(-u·S)) / u over
 * the higher priorities (H), this one (K) or all (A),
 *
 * <pre>
 * 1 - E exp(-s·W) = (ρ_A(0) - ρ_A(u)) / (1 - ρ_H(u) - ρ_K(u)),   u·(1 - ρ_H(u)) = s,
 * E W = Σ_A λ·E S² / (2·(1 - ρ_H(0))·(1 - ρ_H(0) - ρ_K(0))).</pre>
 *
 * The mean is Cobham's formula. With one priority, u = s, and these are the Pollaczek-Khinchine formulas.
 */
final class PriorityWait {
    private static final int MOST_ITERATIONS = 10_000;
    private static final double ROUNDING = 0x1p-50;

    /** The values of a transform, with their rounding error. */
    record Rounded(Complex value, double noise) {}

    /** Chernoff's bound: P(W &gt; t) ≤ exp(logMoment - tilt·t). At s = -tilt, u is -inner. */
    record Bound(double tilt, double inner, double logMoment) {
        double exceeded(double probability) {
            return tilt > 0 && Double.isFinite(logMoment)
                    ? (logMoment - Math.log(probability)) / tilt
                    : Double.POSITIVE_INFINITY;
        }
    }

    private final List<PoissonStream> higher;
    private final List<PoissonStream> own;
    private final List<PoissonStream> lower;
    private final double busy;

    PriorityWait(List<PoissonStream> streams, int priority) {
        this.higher = select(streams, other -> other < priority);
        this.own = select(streams, other -> other == priority);
        this.lower = select(streams, other -> other > priority);
        this.busy = streams.stream()
                .mapToDouble(stream -> stream.load(Complex.ZERO).re())
                .sum();
    }

    private static List<PoissonStream> select(List<PoissonStream> streams, IntPredicate priority) {
        return streams.stream()
                .filter(stream -> priority.test(stream.priority()))
                .toList();
    }

    /** Returns P(W &gt; 0). */
    double busy() {
        return busy;
    }

    /** Returns the mean, which is infinite if some size's variance is. */
    double mean() {
        double residual = List.of(higher, own, lower).stream()
                .flatMap(List::stream)
                .mapToDouble(PoissonStream::residual)
                .sum();
        double left = 1 - higher.stream().mapToDouble(PoissonStream::load).sum();
        return residual
                / (left * (left - own.stream().mapToDouble(PoissonStream::load).sum()));
    }

    private static Complex load(List<PoissonStream> streams, Complex u) {
        Complex sum = Complex.ZERO;
        for (PoissonStream stream : streams) {
            sum = sum.plus(stream.load(u));
        }
        return sum;
    }

    /** Returns the transform of P(W &gt; t), to the right of a bound's tilt. */
    Rounded tailTransform(Complex s, Bound within) {
        Complex u = inner(s, -within.inner());
        Complex first = load(higher, u).plus(load(own, u));
        Complex all = first.plus(load(lower, u));
        Complex divisor = first.negated().plus(1).times(s);
        Complex value = all.negated().plus(busy).over(divisor);
        double noise = ROUNDING * (busy + all.abs() + value.abs() * s.abs()) / divisor.abs();
        return new Rounded(value, noise);
    }

    /**
     * Solves u = s + u·ρ_H(u). That map contracts the half-plane to the right of the least u, so its root there is the only
     * one. Secant steps are taken where they stay inside and come closer.
     */
    private Complex inner(Complex s, double least) {
        Complex u = s;
        Complex miss = miss(u, s);
        Complex slope = Complex.real(-1);
        for (int step = 0; step < MOST_ITERATIONS && miss.size() > ROUNDING * u.size(); step++) {
            Complex next = u.minus(miss.over(slope));
            Complex nextMiss = next.re() >= least ? miss(next, s) : miss;
            if (!(nextMiss.abs() < miss.abs())) {
                next = u.plus(miss);
                nextMiss = miss(next, s);
            }
            if (!(nextMiss.abs() < miss.abs())) {
                break;
            }
            slope = nextMiss.minus(miss).over(next.minus(u));
            u = next;
            miss = nextMiss;
        }
        return u;
    }

    private Complex miss(Complex u, Complex s) {
        return s.plus(u.times(load(higher, u))).minus(u);
    }

    /**
     * Returns about the bound that is closest where the tail has this probability. The search comes from below, since the
     * transform means nothing beyond its first singularity.
     */
    Bound boundAt(double probability) {
        Bound best = new Bound(0, 0, 0);
        Bound next = bound(ROUNDING / own.get(0).meanService());
        while (next.exceeded(probability) < best.exceeded(probability)) {
            best = next;
            next = bound(Math.sqrt(2) * best.inner());
        }
        return best;
    }

    private Bound bound(double inner) {
        Complex u = Complex.real(-inner);
        double left = 1 - load(higher, u).re();
        double moment = (1 - busy + load(lower, u).re()) / (left - load(own, u).re());
        return new Bound(inner * left, inner, Math.log(moment));
    }
}
