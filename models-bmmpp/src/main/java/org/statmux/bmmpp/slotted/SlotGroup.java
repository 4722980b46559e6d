package org.statmux.bmmpp.slotted;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.statmux.api.Progress;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.model.SlottedArrivals;
import org.statmux.api.model.SlottedArrivals.SlottedClass;
import org.statmux.api.model.SlottedChain;
import org.statmux.api.model.SlottedChain.Batches;
import org.statmux.api.model.SlottedChain.Step;
import org.statmux.bmmpp.counts.BatchSize;
import org.statmux.bmmpp.counts.CappedCount;
import org.statmux.bmmpp.counts.CountDistribution;
import org.statmux.bmmpp.queue.ChainOperations;
import org.statmux.bmmpp.queue.PerronRoot;
import org.statmux.numerics.linear.Matrices;
import org.statmux.numerics.markov.Occupancies;

/**
 * All the copies of one chain, known only by how many are in each phase: their part in the matrices D<sub>k</sub> (Wang
 * 1994, eq. 5.1). Not for several threads at once.
 */
final class SlotGroup {
    /** More single cells than this in a slot are too rare for a double, at any usual load. */
    private static final int MOST_SINGLE_CELLS = 200;

    private final String name;
    private final SlottedChain chain;
    private final long copies;
    private final Map<Distribution, BatchSize> sizes = new LinkedHashMap<>();
    private final List<List<Step>> stepsFrom = new ArrayList<>();

    private SlotGroup(SlottedClass merged) {
        this.name = merged.name();
        this.chain = merged.chain();
        this.copies = merged.copies();
        for (int phase = 0; phase < chain.phases(); phase++) {
            stepsFrom.add(new ArrayList<>());
        }
        for (Step step : chain.steps()) {
            stepsFrom.get(step.from()).add(step);
            if (step.brings().mean() > 0) {
                sizes.computeIfAbsent(step.brings().size(), BatchSize::new);
            }
        }
    }

    /** Merges equal chains. Single cells come first, since their short distributions are cheap to add batches to. */
    static List<SlotGroup> of(SlottedArrivals arrivals) {
        Map<SlottedChain, SlottedClass> merged = new LinkedHashMap<>();
        for (SlottedClass next : arrivals.classes()) {
            if (next.chain().cellsPerSlot() > 0) {
                merged.merge(
                        next.chain(), next, (a, b) -> new SlottedClass(a.name(), a.chain(), a.copies() + b.copies()));
            }
        }
        return merged.values().stream()
                .map(SlotGroup::new)
                .sorted(Comparator.comparing(group -> group.sizes().stream().anyMatch(BatchSize::isGeometric)))
                .toList();
    }

    String name() {
        return name;
    }

    SlottedChain chain() {
        return chain;
    }

    long copies() {
        return copies;
    }

    Collection<BatchSize> sizes() {
        return sizes.values();
    }

    double occupancies() {
        return Occupancies.count(copies, chain.phases());
    }

    /** Returns the copies that an occupancy tells apart; with one phase they all count as one. */
    int lumpedCopies() {
        return chain.phases() == 1 ? 1 : (int) copies;
    }

    /** Returns the operations of {@link #moves} without cells. */
    double lumpingWork() {
        return chain.phases() == 1
                ? 0
                : 10.0 * copies * occupancies() * occupancies() * chain.steps().size() / chain.phases();
    }

    /** Returns the operations, for each entry of a series with this cap, of adding the group's cells to it. */
    double addingWork(double cap) {
        if (sizes().stream().allMatch(BatchSize::isOneCell)) {
            return Math.min(Math.min(cap, mostCells()), MOST_SINGLE_CELLS);
        }
        boolean isOneGeometric = chain.steps().size() == 1
                && greatest(brings -> (double) brings.trials()) == 1
                && sizes().stream().allMatch(BatchSize::isGeometric);
        return isOneGeometric ? 2 : Math.min(cap, mostCells());
    }

    /** Returns the most that all copies together can have of some quantity in a slot. */
    double greatest(ToDoubleFunction<Batches> quantity) {
        return copies
                * chain.steps().stream()
                        .map(Step::brings)
                        .filter(brings -> brings.mean() > 0)
                        .mapToDouble(quantity)
                        .max()
                        .orElse(0);
    }

    /** Returns the most cells that all copies can bring in a slot. */
    double mostCells() {
        return greatest(
                brings -> brings.trials() * (double) size(brings).cells().maximum());
    }

    /** Returns the most slots for which a copy goes on, on average, bringing the same cells in each. */
    double steadyRun() {
        return chain.steps().stream()
                .filter(step -> step.from() == step.to()
                        && step.brings().mean() > 0
                        && step.brings().size().variance() == 0)
                .mapToDouble(step -> 1 / (1 - step.probability() * step.brings().probability()))
                .max()
                .orElse(0);
    }

    /** Returns whether a slot's cells say something of the next phase. */
    boolean dependsOnMove() {
        return chain.phases() > 1
                && stepsFrom.stream()
                        .anyMatch(steps -> steps.stream()
                                .anyMatch(step ->
                                        !step.brings().equals(steps.get(0).brings())));
    }

    /** Returns the greatest common divisor of the lengths of the chain's cycles. */
    int period() {
        int[] depth = new int[chain.phases()];
        depth[0] = 1;
        int period = 0;
        Deque<Integer> open = new ArrayDeque<>(List.of(0));
        while (!open.isEmpty()) {
            for (Step step : stepsFrom.get(open.remove())) {
                if (depth[step.to()] == 0) {
                    depth[step.to()] = depth[step.from()] + 1;
                    open.add(step.to());
                }
                period = commonFactor(period, depth[step.from()] + 1 - depth[step.to()]);
            }
        }
        return period;
    }

    static int commonFactor(int first, int second) {
        return second == 0 ? Math.abs(first) : commonFactor(second, first % second);
    }

    /** Returns the cells of a slot for each occupancy. */
    List<CappedCount> cells(int cap) {
        Occupancies occupancies = new Occupancies(lumpedCopies(), chain.phases());
        Map<List<Integer>, CappedCount> inPhase = new HashMap<>();
        List<CappedCount> all = new ArrayList<>();
        for (int index = 0; index < occupancies.size(); index++) {
            int[] occupancy = occupancies.occupancy(index);
            all.add(IntStream.range(0, occupancy.length)
                    .filter(phase -> occupancy[phase] > 0)
                    .mapToObj(phase -> inPhase.computeIfAbsent(
                            List.of(phase, occupancy[phase]),
                            unused ->
                                    cells(stepsFrom.get(phase), chain.phases() == 1 ? copies : occupancy[phase], cap)))
                    .reduce(CappedCount::plus)
                    .orElseThrow());
        }
        return all;
    }

    private CappedCount cells(List<Step> steps, long count, int cap) {
        Batches first = steps.get(0).brings();
        if (steps.stream().allMatch(step -> step.brings().equals(first))) {
            return cells(first, count, cap);
        }
        double[] mixture = new double[cap + 2];
        steps.forEach(step -> cells(step.brings(), 1, cap).addTo(mixture, step.probability()));
        return CappedCount.of(mixture).times(count);
    }

    private CappedCount cells(Batches brings, long count, int cap) {
        if (brings.mean() == 0) {
            return CappedCount.zero(cap);
        }
        double p = brings.probability();
        return size(brings).isOneCell()
                ? CountDistribution.binomial(count * brings.trials(), p / (1 - p))
                        .capped(cap)
                : size(brings).inTrial(p, cap).times(count * brings.trials());
    }

    /**
     * Returns the moves between occupancies, each as a series of cells.
     *
     * @param withCells whether to count the cells; if not, a series with a cap of 0 holds the probability alone
     */
    double[][] moves(int cap, boolean withCells, Progress progress) {
        List<List<JointMoves.Move>> ofOne = stepsFrom.stream()
                .map(steps -> steps.stream()
                        .map(step -> {
                            double[] series = new double[cap + 2];
                            cells(withCells ? step.brings() : Batches.NONE, 1, cap)
                                    .addTo(series, step.probability());
                            return new JointMoves.Move(step.to(), CappedCount.of(series));
                        })
                        .toList())
                .toList();
        return JointMoves.of(ofOne, lumpedCopies(), cap, progress);
    }

    /** Returns the greatest eigenvalue of one copy's D(exp(θ)), less 1. */
    PerronRoot tilted(double theta) {
        double[][] extra = new double[chain.phases()][chain.phases()];
        for (Step step : chain.steps()) {
            Batches brings = step.brings();
            double growth = brings.mean() == 0
                    ? 0
                    : Math.expm1(brings.trials()
                            * Math.log1p(brings.probability() * size(brings).growth(theta)));
            extra[step.from()][step.to()] += step.probability() * growth;
        }
        return PerronRoot.of(chain.transitions(), extra);
    }

    /** Returns the mean cells of a slot in each phase, for one of the {@link #lumpedCopies}. */
    double[] meanCells() {
        return Matrices.scale(byPhase(Batches::mean), (double) copies / lumpedCopies());
    }

    /** Returns E[N(N - 1)] for the cells N of one copy in a slot. */
    double pairs() {
        return Matrices.dot(chain.stationary(), byPhase(brings -> {
            double within =
                    brings.trials() * brings.probability() * size(brings).pairs();
            double between = brings.mean() * brings.mean() * (brings.trials() - 1) / brings.trials();
            return within + between;
        }));
    }

    /** Returns about the variance that the cells of all copies gain in a slot, in the long run. */
    double dispersion() {
        double[] cells = byPhase(Batches::mean);
        double[] squares = byPhase(
                brings -> brings.trials() * brings.probability() * size(brings).roughSquare());
        double[] shares = chain.stationary();
        return copies * Matrices.dot(shares, squares)
                + ChainOperations.dispersionOf(
                        (double) copies, shares, cells, ChainOperations.memoryOf(chain.transitions()));
    }

    /** Returns, for each phase, the mean of a quantity of one copy's slot. It is 0 for a slot that brings nothing. */
    private double[] byPhase(ToDoubleFunction<Batches> quantity) {
        double[] means = new double[chain.phases()];
        for (Step step : chain.steps()) {
            if (step.brings().mean() > 0) {
                means[step.from()] += step.probability() * quantity.applyAsDouble(step.brings());
            }
        }
        return means;
    }

    private BatchSize size(Batches brings) {
        return Objects.requireNonNull(sizes.get(brings.size()));
    }
}
