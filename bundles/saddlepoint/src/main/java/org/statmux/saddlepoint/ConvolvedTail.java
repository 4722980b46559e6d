package org.statmux.saddlepoint;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The sum of independent terms, on lattices: P(X + Y &gt; x) = P(X &gt; x) + Σ P(X = y)·P(Y &gt; x - y), which subtracts
 * nothing from 1. Each range of x has a lattice of its own, so that packets and bursts are both resolved.
 */
final class ConvolvedTail implements Tail {
    private static final int CELLS = 192;

    private final List<Tail> terms;
    private final double positive;
    private final double mean;
    private final double unit;
    private final Map<Integer, double[]> lattices = new HashMap<>();

    private ConvolvedTail(List<Tail> terms) {
        this.terms = terms;
        double any = 0;
        for (Tail term : terms) {
            any += (1 - any) * term.above(0);
        }
        this.positive = any;
        this.mean = terms.stream().mapToDouble(Tail::mean).sum();
        this.unit = 4 * mean / positive;
    }

    static Tail of(List<Tail> terms) {
        List<Tail> some = terms.stream().filter(term -> term.mean() > 0).toList();
        return some.isEmpty() ? TabulatedTail.NONE : some.size() == 1 ? some.get(0) : new ConvolvedTail(some);
    }

    @Override
    public double above(double x) {
        if (x <= 0) {
            return x < 0 ? 1 : positive;
        }
        int range = Math.max(-2, Math.floorDiv(Math.getExponent(x / unit), 2) + 1);
        double step = Math.scalb(unit, 2 * range) / (CELLS - 1);
        double[] tails = lattices.computeIfAbsent(range, absent -> lattice(step));
        double place = x / step - 0.5;
        if (place < 0) {
            return positive + (tails[0] - positive) * 2 * x / step;
        }
        int cell = (int) place;
        return tails[cell] + (place - cell) * (tails[cell + 1] - tails[cell]);
    }

    /** Returns the tail half way between the points of a lattice, to the nearest of which each term is rounded. */
    private double[] lattice(double step) {
        double[] sum = new double[CELLS];
        for (Tail term : terms) {
            double[] next = new double[CELLS];
            double before = 1;
            for (int cell = 0; cell < CELLS && before > 0; cell++) {
                double tail = Math.min(before, term.above((cell + 0.5) * step));
                double mass = before - tail;
                next[cell] += tail;
                for (int rest = cell; rest < CELLS; rest++) {
                    next[rest] += mass * sum[rest - cell];
                }
                before = tail;
            }
            sum = next;
        }
        return sum;
    }

    @Override
    public double mean() {
        return mean;
    }
}
