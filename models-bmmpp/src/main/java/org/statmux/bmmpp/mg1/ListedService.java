package org.statmux.bmmpp.mg1;

import java.util.stream.IntStream;
import org.statmux.api.distribution.Table;
import org.statmux.bmmpp.counts.Bell;
import org.statmux.bmmpp.counts.CappedCount;
import org.statmux.numerics.complex.Complex;

/** A service time with one value, or one of a few. */
final class ListedService implements ServiceTime {
    private final double[] values;
    private final double[] probabilities;

    ListedService(Table table) {
        this.values = table.values();
        this.probabilities = table.probabilities();
    }

    @Override
    public double countEvents(double rate, double[] beyond) {
        double excess = 0;
        for (int v = 0; v < values.length; v++) {
            CappedCount events = Bell.poisson(rate * values[v]).capped(beyond.length);
            for (int j = 0; j < beyond.length; j++) {
                beyond[j] += probabilities[v] * events.atLeast(j + 1);
            }
            excess += probabilities[v] * events.excess(beyond.length);
        }
        return excess;
    }

    @Override
    public double growth(double s) {
        return IntStream.range(0, values.length)
                .filter(v -> values[v] > 0)
                .mapToDouble(v -> probabilities[v] * Math.expm1(s * values[v]))
                .sum();
    }

    @Override
    public Complex[] shortfalls(double damping, double spacing, int count) {
        Complex[] shortfalls = new Complex[count];
        for (int k = 0; k < count; k++) {
            shortfalls[k] = Complex.ZERO;
            for (int v = 0; v < values.length; v++) {
                Complex exponent = new Complex(damping, k * spacing).times(-values[v]);
                shortfalls[k] = shortfalls[k].minus(exponent.expm1().times(probabilities[v]));
            }
        }
        return shortfalls;
    }
}
