package org.statmux.bmmpp.slotted;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.statmux.api.Progress;
import org.statmux.bmmpp.chain.Blocks;
import org.statmux.bmmpp.chain.LevelDistribution;
import org.statmux.bmmpp.chain.MixingBound;
import org.statmux.bmmpp.counts.BatchSize;
import org.statmux.bmmpp.counts.CappedCount;
import org.statmux.bmmpp.queue.CellQueue;
import org.statmux.bmmpp.queue.ClassMeasures;
import org.statmux.bmmpp.queue.MeanFormula;
import org.statmux.bmmpp.queue.PlaceDistribution;
import org.statmux.bmmpp.queue.TailDecay;
import org.statmux.numerics.markov.LumpedChain;

/**
 * The chain of Q just after a slot's arrivals, with the next slot's phase (Wang 1994, eq. 5.3). Its first two rows of
 * blocks are the same. The loss is the cells lost in a slot over the load (eq. 5.4).
 */
record SlottedQueue(List<SlotGroup> groups, LumpedChain joint, double load, Progress progress) implements CellQueue {
    static SlottedQueue of(List<SlotGroup> groups, double load, Progress progress) {
        LumpedChain joint = new LumpedChain(
                groups.stream().map(group -> group.chain().transitions()).toList(),
                groups.stream().mapToInt(SlotGroup::lumpedCopies).toArray());
        return new SlottedQueue(groups, joint, load, progress);
    }

    @Override
    public int phases() {
        return joint.states();
    }

    @Override
    public double[] logStationary() {
        return joint.logProbabilities(
                groups.stream().map(group -> group.chain().stationary()).toList());
    }

    @Override
    public Rows blocks(int cap) {
        Blocks blocks = new Blocks(phases(), cap);
        forEachMove(cap, (from, to, probability, cells) -> blocks.add(from, to, probability, cells, 0));
        return new Rows(blocks, blocks);
    }

    private interface Moves {
        void accept(int from, int to, double probability, double[] cells);
    }

    /** Most groups' cells depend on the slot's phase alone, and their moves are plain probabilities. */
    private void forEachMove(int cap, Moves moves) {
        int length = cap + 2;
        boolean[] isJoint = new boolean[groups.size()];
        double[][][] groupMoves = new double[groups.size()][][];
        for (int g = 0; g < isJoint.length; g++) {
            isJoint[g] = groups.get(g).dependsOnMove();
            groupMoves[g] = groups.get(g).moves(isJoint[g] ? cap : 0, isJoint[g], progress);
        }
        List<CappedCount> ofPhase = cells(cap, group -> !group.dependsOnMove());
        for (int from = 0; from < phases(); from++) {
            progress.checkCancelled();
            double[] own = new double[length];
            ofPhase.get(from).addTo(own, 1);
            for (int to = 0; to < phases(); to++) {
                double probability = 1;
                double[] cells = own;
                for (int g = 0; g < isJoint.length && probability > 0; g++) {
                    double[] row = groupMoves[g][joint.index(from, g)];
                    int target = joint.index(to, g);
                    if (isJoint[g]) {
                        double[] sum = new double[length];
                        CappedCount.of(cells).addSum(row, target * length, sum, 0);
                        cells = sum;
                    } else {
                        probability *= row[2 * target];
                    }
                }
                moves.accept(from, to, probability, cells);
            }
        }
    }

    @Override
    public List<CappedCount> jumps(int cap) {
        return cells(cap, group -> true);
    }

    /** Returns the cells of some groups in each phase; the last group's index changes fastest. */
    private List<CappedCount> cells(int cap, Predicate<SlotGroup> isCounted) {
        List<CappedCount> sums = List.of();
        for (SlotGroup group : groups) {
            List<CappedCount> own = isCounted.test(group)
                    ? group.cells(cap)
                    : Collections.nCopies((int) group.occupancies(), CappedCount.zero(cap));
            sums = sums.isEmpty()
                    ? own
                    : sums.stream().flatMap(sum -> own.stream().map(sum::plus)).toList();
        }
        return sums;
    }

    private Stream<BatchSize> sizes() {
        return groups.stream().flatMap(group -> group.sizes().stream());
    }

    @Override
    public double geometricMean() {
        return sizes().filter(BatchSize::isGeometric)
                .mapToDouble(size -> size.cells().mean())
                .max()
                .orElse(0);
    }

    @Override
    public MixingBound mixing() {
        return MixingBound.of(blocks(0).fromBusy().block(0));
    }

    @Override
    public int top(int buffer) {
        return buffer;
    }

    @Override
    public boolean neverWaits() {
        return groups.stream().mapToDouble(SlotGroup::mostCells).sum() <= 1;
    }

    @Override
    public boolean isHeavyTailed() {
        return sizes().anyMatch(BatchSize::isHeavy);
    }

    @Override
    public Optional<TailDecay> decay() {
        return TailDecay.find(
                theta -> groups.stream()
                        .mapToDouble(group ->
                                group.copies() * Math.log1p(group.tilted(theta).value()))
                        .sum(),
                theta -> joint.totals(groups.stream()
                        .map(group -> group.tilted(theta).logRight())
                        .toList()));
    }

    @Override
    public MeanFormula meanFormula() {
        double[][] transitions = new double[phases()][phases()];
        double[][] brought = new double[phases()][phases()];
        forEachMove(0, (from, to, probability, cells) -> {
            transitions[from][to] = probability * cells[0];
            brought[from][to] = probability * cells[1];
        });
        return new MeanFormula(
                transitions, brought, groups.stream().mapToDouble(this::pairs).reduce(0, Double::sum));
    }

    @Override
    public List<MeanFormula.Part> meanParts() {
        return groups.stream()
                .map(own -> new MeanFormula.Part(
                        joint.totals(groups.stream()
                                .map(group -> group == own
                                        ? own.meanCells()
                                        : new double[group.chain().phases()])
                                .toList()),
                        pairs(own)))
                .toList();
    }

    /** Returns the mean of a group's cells in a slot times the other cells of that slot. */
    private double pairs(SlotGroup group) {
        double mean = group.chain().cellsPerSlot();
        return group.copies() * (group.pairs() + mean * Math.max(0, load - mean));
    }

    @Override
    public double delayPerPlace(double decayRate) {
        return 1;
    }

    @Override
    public Measures measure(LevelDistribution chain, double buffer) {
        return new Measures() {
            private @Nullable SlotOrder order;

            @Override
            public ClassMeasures ofGroup(int group) {
                if (order == null) {
                    double least = Double.isFinite(buffer) ? chain.lost() : load;
                    order = new SlotOrder(SlottedQueue.this, least);
                }
                SlotGroup own = groups.get(group);
                return new SlottedClassMeasures(
                        order.of(group), own.copies() * own.chain().cellsPerSlot(), chain, buffer, progress);
            }

            @Override
            public double overflow(int level) {
                return chain.atLeast(level + 1);
            }

            @Override
            public double loss() {
                return chain.lost() / load;
            }

            @Override
            public OptionalDouble meanWaiting() {
                return chain.busy().stream()
                        .mapToDouble(LevelDistribution.Busy::waiting)
                        .findFirst();
            }

            @Override
            public double[] idle() {
                return chain.at(0);
            }

            /** A cell that is p-th in line leaves after p slots, and cells enter that place at the rate P(Q = p). */
            @Override
            public Optional<Delay> delay(double share) {
                return PlaceDistribution.ofAll(chain).leastWithAbove(share * chain.atLeast(1)).stream()
                        .mapToObj(level -> new Delay(Math.max(1, level - 1), true))
                        .findFirst();
            }
        };
    }
}
