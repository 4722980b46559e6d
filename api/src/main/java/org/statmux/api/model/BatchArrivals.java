package org.statmux.api.model;

import java.util.List;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.internal.Chains;
import org.statmux.api.internal.Checks;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.BatchMatrices.BatchStream;

/**
 * Batches of cells in continuous time: a sum of independent batch Markovian arrival processes. A matching procedure
 * builds one from a small chain and the traffic that it leaves as it is:
 *
 * <pre>{@code
 * new BatchArrivals(List.of(
 *         BatchClass.modulatedPoisson("matched", new double[][] {{-up, up}, {down, -down}}, new double[] {low, high}, 1),
 *         new BatchClass("data", BatchMatrices.poisson(200, new Geometric(5)), 1)));
 * }</pre>
 *
 * @param classes the kinds of source; their batch sizes are in cells, and a solver makes them whole
 */
public record BatchArrivals(List<BatchClass> classes) {
    /**
     * Independent copies of one process.
     *
     * @param name the name by which messages refer to it
     * @param source the matrices of one copy, per second
     * @param copies the number of copies
     */
    public record BatchClass(String name, BatchMatrices source, long copies) {
        public BatchClass {
            Checks.atLeast("copies", (double) copies, 1);
        }

        /**
         * Returns copies of a Markov-modulated Poisson process of single cells.
         *
         * @param generator the rates per second between states, with rows that add up to 0
         * @param rates the cells per second in each state
         */
        public static BatchClass modulatedPoisson(String name, double[][] generator, double[] rates, long copies) {
            double[][] silent = Chains.generator("generator", generator);
            Checks.stateRates(rates, silent.length);
            double[][] cells = new double[rates.length][rates.length];
            for (int state = 0; state < rates.length; state++) {
                cells[state][state] = rates[state];
                silent[state][state] -= rates[state];
            }
            return new BatchClass(
                    name, BatchMatrices.of(silent, List.of(new BatchStream(cells, new Deterministic(1)))), copies);
        }
    }

    public BatchArrivals {
        classes = List.copyOf(classes);
    }

    /** Returns the long-run cells per second. */
    public double meanRate() {
        return classes.stream()
                .mapToDouble(c -> c.copies() * c.source().meanRate())
                .sum();
    }
}
