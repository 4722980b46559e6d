package org.statmux.bmmpp.mg1;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.statmux.api.Progress;
import org.statmux.bmmpp.chain.Blocks;
import org.statmux.bmmpp.chain.GeometricStages;
import org.statmux.bmmpp.chain.SkipFreeChain;
import org.statmux.bmmpp.counts.BatchSize;
import org.statmux.bmmpp.counts.CappedCount;
import org.statmux.bmmpp.counts.CountDistribution;
import org.statmux.numerics.linear.Lu;
import org.statmux.numerics.linear.Matrices;

/**
 * The cells in a fixed service time, in {@link GeometricStages}, when they come singly or in geometric batches of one
 * mean. A service holds few batches however long they are, so a few dozen blocks stand for hundreds.
 */
final class StagedCounts {
    private static final double NEGLIGIBLE = 1e-18;

    private final double[][] silent;
    private final double[][] singles;
    private final double[][] batches;
    private final int phases;
    private final GeometricStages stages;

    /** The number of events in a service, up to the most that matter. */
    private final CappedCount eventCount;

    private StagedCounts(UniformizedChain events, BatchSize geometric) {
        this.phases = events.phases();
        this.silent = events.silent;
        this.singles = events.weighted(0, size -> size == geometric ? 0 : 1);
        this.batches = events.weighted(0, size -> size == geometric ? 1 : 0);
        double rarest = events.rate * Matrices.min(Matrices.rowSums(batches));
        double others = IntStream.range(0, phases)
                .mapToDouble(i -> 1 - silent[i][i] - singles[i][i])
                .max()
                .orElseThrow();
        double mean = geometric.cells().mean();
        this.stages = new GeometricStages(most(events.rate * others, mean, rarest) + 1, 1 / mean);
        this.eventCount = CountDistribution.poisson(events.rate).capped(most(events.rate, mean, rarest));
    }

    /** Returns the geometric size, if all other batches are single cells. */
    private static Optional<BatchSize> geometricOf(List<BatchSize> sizes) {
        List<BatchSize> longer =
                sizes.stream().filter(size -> !size.isOneCell()).toList();
        return longer.size() == 1
                ? longer.stream().filter(BatchSize::isGeometric).findFirst()
                : Optional.empty();
    }

    /**
     * Returns the most events of some rate that matter in a service. On its way up to a rare level the queue sees more of
     * them, by its decay rate, which is below that of a batch's own tail.
     *
     * @param rarest the least rate of batches in any phase
     */
    private static int most(double rate, double batchMean, double rarest) {
        CountDistribution climbing = CountDistribution.poisson(rate - Math.log1p(-1 / batchMean));
        long most = climbing.last();
        while (climbing.probability(most) < NEGLIGIBLE * Math.min(1, rarest)) {
            most--;
        }
        return (int) most;
    }

    /** Returns about how many blocks {@link #of} gives; infinite if it does not take these arrivals. */
    static double blocks(BatchGroups groups) {
        return geometricOf(groups.sizes())
                .filter(size -> groups.eventRate() < size.bulkReach() && groups.lowestRate(size) > 0)
                .map(size -> 4.0
                        + most(groups.eventRate(), size.cells().mean(), groups.lowestRate(size))
                        + most(groups.lowestRate(size), size.cells().mean(), groups.lowestRate(size)))
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns the blocks of a queue with a fixed service time, if they are fewer than a band. */
    static Optional<SkipFreeChain.Staged> of(
            BatchGroups groups, UniformizedChain events, Lu untilArrival, int band, Progress progress) {
        return geometricOf(groups.sizes())
                .filter(size -> blocks(groups) < band)
                .map(size -> new StagedCounts(events, size).rows(untilArrival, progress));
    }

    private SkipFreeChain.Staged rows(Lu untilArrival, Progress progress) {
        int head = eventCount.cap() + 1;
        double[][] inService = inService(progress);
        double[][] fromIdle = Matrices.multiply(singles, inService);
        double[][] withRest = Matrices.copy(inService);
        double[][] fromBusy = new double[phases][inService[0].length + phases];
        for (int i = 0; i < phases; i++) {
            addRestOfBatch(withRest[i], head);
            System.arraycopy(inService[i], 0, fromBusy[i], 0, head * phases);
            System.arraycopy(inService[i], head * phases, fromBusy[i], (head + 1) * phases, stages.count() * phases);
            stages.unroll(fromBusy[i], phases, head);
        }
        Matrices.addProduct(fromIdle, batches, withRest);
        return new SkipFreeChain.Staged(
                new SkipFreeChain.Rows(new Blocks(untilArrival.solve(fromIdle)), new Blocks(fromBusy)), stages);
    }

    /** Sums over the number of events by Horner's rule. Each event lengthens the head by one. */
    private double[][] inService(Progress progress) {
        int most = eventCount.cap();
        double[][] sum = new double[phases][(most + 1 + stages.count()) * phases];
        double[][] next = Matrices.copy(sum);
        double[][] changed = Matrices.copy(sum);
        for (int head = 1; ; head++) {
            for (int i = 0; i < phases; i++) {
                sum[i][i] += eventCount.probability(most + 1 - head);
            }
            if (head > most) {
                return sum;
            }
            progress.checkCancelled();
            for (int i = 0; i < phases; i++) {
                Arrays.fill(next[i], 0);
                copyWithOneMore(sum[i], changed[i], head);
            }
            Matrices.addProduct(next, singles, changed);
            for (int i = 0; i < phases; i++) {
                addRestOfBatch(changed[i], head + 1);
                stages.unroll(sum[i], phases, head);
            }
            Matrices.addProduct(next, batches, changed);
            Matrices.addProduct(next, silent, sum);
            double[][] used = sum;
            sum = next;
            next = used;
        }
    }

    private void copyWithOneMore(double[] row, double[] target, int head) {
        int firstStage = row.length - stages.count() * phases;
        Arrays.fill(target, 0, phases, 0);
        System.arraycopy(row, 0, target, phases, head * phases);
        System.arraycopy(row, firstStage, target, firstStage, row.length - firstStage);
    }

    /** Adds the cells of a batch after its first: what passes the head enters the first stage, and the others move on. */
    private void addRestOfBatch(double[] row, int head) {
        int firstStage = row.length - stages.count() * phases;
        int lastStage = row.length - phases;
        for (int j = lastStage; j < row.length; j++) {
            row[j - phases] += row[j];
        }
        System.arraycopy(row, firstStage, row, firstStage + phases, lastStage - firstStage);
        Arrays.fill(row, firstStage, firstStage + phases, 0);
        double ending = stages.ending();
        for (int block = 0; block < head * phases; block += phases) {
            for (int j = 0; j < phases; j++) {
                double reaching = row[firstStage + j] + row[block + j];
                row[block + j] = ending * reaching;
                row[firstStage + j] = (1 - ending) * reaching;
            }
        }
    }
}
