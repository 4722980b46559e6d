package org.statmux.bmmpp.mg1;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.model.BatchArrivals;
import org.statmux.api.model.BatchArrivals.BatchClass;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.BatchMatrices.BatchStream;
import org.statmux.bmmpp.counts.BatchSize;
import org.statmux.bmmpp.queue.ChainOperations;
import org.statmux.bmmpp.queue.MeanFormula;
import org.statmux.bmmpp.queue.PerronRoot;
import org.statmux.numerics.linear.Matrices;
import org.statmux.numerics.markov.LumpedChain;
import org.statmux.numerics.markov.Occupancies;

/**
 * The arrivals as groups of identical copies, with rates per mean service time. A copy has the matrix D(z) = D₀ + Σ
 * D_b·E z^B, over its streams of batches B: the exponent in eq. 2.9 of Wang 1994, for any BMAP. Nothing here grows with
 * the copies.
 */
final class BatchGroups {
    private static final class Group {
        final long copies;
        final double[][] silent;

        /** The moves that bring a batch of each size. */
        final Map<BatchSize, double[][]> streams = new LinkedHashMap<>();

        final double[] stationary;

        Group(long copies, BatchMatrices source) {
            this.copies = copies;
            this.silent = source.silent();
            this.stationary = source.stationary();
        }

        int phases() {
            return silent.length;
        }

        /** With one phase, all copies count as one. */
        int lumpedCopies() {
            return phases() == 1 ? 1 : (int) copies;
        }

        /** Returns the silent moves plus each stream's, weighted; the diagonal holds the streams' alone. */
        double[][] weighted(double silentWeight, ToDoubleFunction<BatchSize> weight) {
            double[][] sum = new double[phases()][phases()];
            Matrices.addScaled(sum, silentWeight, silent);
            streams.forEach((size, rates) -> {
                double factor = weight.applyAsDouble(size);
                for (int i = 0; i < sum.length; i++) {
                    for (int j = 0; j < sum.length; j++) {
                        // The factor may be infinite.
                        sum[i][j] += rates[i][j] == 0 ? 0 : factor * rates[i][j];
                    }
                }
            });
            return sum;
        }

        double greatest(double silentWeight, ToDoubleFunction<BatchSize> weight) {
            return copies * Matrices.max(Matrices.rowSums(weighted(silentWeight, weight)));
        }

        /** Returns the long-run rate of all the copies' batches, weighted. */
        double mean(ToDoubleFunction<BatchSize> weight) {
            return copies * Matrices.dot(stationary, Matrices.rowSums(weighted(0, weight)));
        }

        PerronRoot tilted(double theta) {
            return PerronRoot.of(weighted(1, size -> 1), weighted(0, size -> size.growth(theta)));
        }
    }

    private final List<Group> groups = new ArrayList<>();
    private final Map<Distribution, BatchSize> sizes = new LinkedHashMap<>();
    private final Map<String, Integer> indices = new LinkedHashMap<>();
    private final double load;

    BatchGroups(BatchArrivals arrivals, double capacity) {
        this.load = arrivals.meanRate() / capacity;
        Map<BatchMatrices, Long> merged = new LinkedHashMap<>();
        for (BatchClass next : arrivals.classes()) {
            if (next.source().meanRate() > 0) {
                merged.merge(next.source(), next.copies(), Long::sum);
            }
        }
        merged.forEach((source, copies) -> groups.add(group(source, copies, capacity)));
        List<BatchMatrices> sources = List.copyOf(merged.keySet());
        arrivals.classes().stream()
                .filter(next -> merged.containsKey(next.source()))
                .forEach(next -> indices.put(next.name(), sources.indexOf(next.source())));
    }

    private Group group(BatchMatrices source, long copies, double capacity) {
        Group group = new Group(copies, source);
        double[][] silent = group.silent;
        for (BatchStream stream : source.streams()) {
            double[][] rates = stream.rates();
            if (stream.size().mean() == 0) {
                Matrices.addScaled(silent, 1, rates);
            } else if (Matrices.sum(Matrices.rowSums(rates)) > 0) {
                BatchSize size = sizes.computeIfAbsent(stream.size(), BatchSize::new);
                Matrices.addScaled(
                        group.streams.computeIfAbsent(size, unused -> new double[rates.length][rates.length]),
                        1 / capacity,
                        rates);
            }
        }
        Matrices.scale(silent, 1 / capacity);
        for (int i = 0; i < silent.length; i++) {
            silent[i][i] = 0;
        }
        return group;
    }

    double load() {
        return load;
    }

    /** Returns the index of each class's group, by name. */
    Map<String, Integer> indices() {
        return Map.copyOf(indices);
    }

    double load(int group) {
        return groups.get(group).mean(size -> size.cells().mean());
    }

    /** Returns the rate of one group's batches of a size, in each of the joint phases. */
    double[] rates(int group, BatchSize wanted) {
        return rates(groups.get(group), size -> size == wanted ? 1 : 0);
    }

    List<MeanFormula.Part> meanParts() {
        return groups.stream()
                .map(g -> new MeanFormula.Part(rates(g, size -> size.cells().mean()), g.mean(BatchSize::pairs)))
                .toList();
    }

    private double[] rates(Group own, ToDoubleFunction<BatchSize> weight) {
        double[] ofOne = Matrices.rowSums(own.weighted(0, weight));
        Matrices.scale(ofOne, (double) own.copies / own.lumpedCopies());
        return lump(g -> g.silent)
                .totals(groups.stream()
                        .map(g -> g == own ? ofOne : new double[g.phases()])
                        .toList());
    }

    List<BatchSize> sizes() {
        return List.copyOf(sizes.values());
    }

    double phases() {
        return groups.stream()
                .mapToDouble(g -> Occupancies.count(g.copies, g.phases()))
                .reduce(1, (a, b) -> a * b);
    }

    /** Returns the greatest rate of cells, over all phases. */
    double peakRate() {
        return groups.stream()
                .mapToDouble(g -> g.greatest(0, size -> size.cells().mean()))
                .sum();
    }

    /** Returns the least rate of cells, over all phases. */
    double lowestRate() {
        return lowest(size -> size.cells().mean());
    }

    /** Returns the least rate of batches of one size, over all phases. */
    double lowestRate(BatchSize wanted) {
        return lowest(size -> size == wanted ? 1 : 0);
    }

    private double lowest(ToDoubleFunction<BatchSize> weight) {
        return groups.stream()
                .mapToDouble(g -> g.copies * Matrices.min(Matrices.rowSums(g.weighted(0, weight))))
                .sum();
    }

    /** Returns the greatest rate of batches and silent moves together, over all phases. */
    double eventRate() {
        return groups.stream().mapToDouble(g -> g.greatest(1, size -> 1)).sum();
    }

    double memory() {
        return groups.stream()
                .mapToDouble(g -> ChainOperations.memoryOf(g.weighted(1, size -> 1)))
                .max()
                .orElse(0);
    }

    /** Returns about the variance that the cells gain in a service time, in the long run. */
    double dispersion() {
        return groups.stream()
                .mapToDouble(g -> g.mean(BatchSize::roughSquare)
                        + ChainOperations.dispersionOf(
                                (double) g.copies,
                                g.stationary,
                                Matrices.rowSums(
                                        g.weighted(0, size -> size.cells().mean())),
                                ChainOperations.memoryOf(g.weighted(1, size -> 1))))
                .sum();
    }

    /** Returns the long-run rate of E[B(B - 1)], over batches of size B. */
    double pairs() {
        return groups.stream().mapToDouble(g -> g.mean(BatchSize::pairs)).sum();
    }

    /** Returns the greatest eigenvalue of D(exp(θ)). */
    double growth(double theta) {
        return groups.stream()
                .mapToDouble(g -> g.copies * g.tilted(theta).value())
                .sum();
    }

    /** Returns the logarithms of the eigenvector that goes with {@link #growth}. */
    double[] logRight(double theta) {
        return lump(g -> g.silent)
                .totals(groups.stream().map(g -> g.tilted(theta).logRight()).toList());
    }

    double[] logStationary() {
        return lump(g -> g.silent)
                .logProbabilities(groups.stream().map(g -> g.stationary).toList());
    }

    /** Returns the moves between the phases of all groups that bring nothing; the diagonal is 0. */
    double[][] silent() {
        return joint(g -> g.silent);
    }

    /** Returns the moves between the phases of all groups that bring a batch of this size. */
    double[][] bringing(BatchSize wanted) {
        return joint(g -> g.weighted(0, size -> size == wanted ? 1 : 0));
    }

    private double[][] joint(Function<Group, double[][]> rates) {
        LumpedChain chain = lump(rates);
        double[] staying = chain.totals(groups.stream()
                .map(g -> {
                    double[][] own = rates.apply(g);
                    double folded = (double) g.copies / g.lumpedCopies();
                    return IntStream.range(0, own.length)
                            .mapToDouble(i -> folded * own[i][i])
                            .toArray();
                })
                .toList());
        double[][] joint = chain.generator();
        for (int i = 0; i < joint.length; i++) {
            joint[i][i] = staying[i];
        }
        return joint;
    }

    private LumpedChain lump(Function<Group, double[][]> rates) {
        return new LumpedChain(
                groups.stream().map(rates).toList(),
                groups.stream().mapToInt(Group::lumpedCopies).toArray());
    }
}
