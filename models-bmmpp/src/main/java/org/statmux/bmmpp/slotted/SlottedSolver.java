package org.statmux.bmmpp.slotted;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.osgi.service.component.annotations.Component;
import org.statmux.api.Description;
import org.statmux.api.Feature;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.QueueSolver;
import org.statmux.api.input.Parameters;
import org.statmux.api.model.SlottedArrivals;
import org.statmux.api.model.SlottedChain;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.bmmpp.counts.BatchSize;
import org.statmux.bmmpp.queue.CellProblem;
import org.statmux.bmmpp.queue.ChainOperations;
import org.statmux.bmmpp.queue.ClassOperations;

/** Solves Q′ = min(K, max(Q - 1, 0) + arrivals), with Q counted just after a slot's arrivals (Wang 1994, eq. 5.3). */
@Component
public final class SlottedSolver implements QueueSolver<SlottedArrivals> {
    private static final double ALMOST_SURE = 0.9;

    /** A light tail falls by 1e-22 over its bulk, and out of the range of a double over so many. */
    private static final double BULKS_TO_UNDERFLOW = 14;

    private static final Description DESCRIPTION = Description.of(
                    "slotted", "Cells in slots, one sent in each: the D-BMAP/D/1/K queue")
            .withMetrics(
                    Metric.OVERFLOW,
                    Metric.LOSS,
                    Metric.FULL,
                    Metric.MEAN_QUEUE,
                    Metric.MEAN_WAITING,
                    Metric.MEAN_DELAY,
                    Metric.DELAY_QUANTILE,
                    Metric.DECAY_RATE)
            .withFeatures(Feature.CLASSES, Feature.FIXED_SERVICE)
            .withQuality(Quality.EXACT)
            .withCitation("Wang 1994, section 5.2")
            .withPriority(10);

    @Override
    public Description description() {
        return DESCRIPTION;
    }

    @Override
    public Class<SlottedArrivals> accepts() {
        return SlottedArrivals.class;
    }

    @Override
    public Forecast forecast(SlottedArrivals arrivals, Link link, Question question, Parameters options) {
        return problem(SlotGroup.of(arrivals), arrivals, link).forecast(link, question);
    }

    @Override
    public Answer solve(SlottedArrivals arrivals, Link link, Question question, Parameters options, Progress progress) {
        List<SlotGroup> groups = SlotGroup.of(arrivals);
        double load = arrivals.cellsPerSlot();
        return problem(groups, arrivals, link)
                .answer(() -> SlottedQueue.of(groups, load, progress), link, question, progress);
    }

    private static CellProblem problem(List<SlotGroup> groups, SlottedArrivals arrivals, Link link) {

        requireOneSteadyState(groups);
        List<BatchSize> sizes =
                groups.stream().flatMap(group -> group.sizes().stream()).toList();
        ChainOperations operations = operations(groups, sizes, link);
        return new CellProblem(
                operations, classes(groups, arrivals, operations.bands().bulk()), sizes, arrivals.cellsPerSlot());
    }

    private static ClassOperations classes(List<SlotGroup> groups, SlottedArrivals arrivals, double bulk) {
        List<SlottedChain> chains = groups.stream().map(SlotGroup::chain).toList();
        Map<String, Integer> indices = new HashMap<>();
        arrivals.classes().stream()
                .filter(source -> chains.contains(source.chain()))
                .forEach(source -> indices.put(source.name(), chains.indexOf(source.chain())));
        double most = groups.stream().mapToDouble(SlotGroup::mostCells).sum();
        Optional<String> obstacle = groups.stream()
                .filter(group -> group.sizes().stream().anyMatch(BatchSize::isHeavy))
                .findFirst()
                .map(group -> "the batches of '" + group.name() + "' have a heavy tail, so the cells of a slot are too"
                        + " many to share among the classes; ask for the totals only, or limit the batch size");
        return new ClassOperations(
                indices,
                levels -> 1.5 * Math.min(most + 1, bulk + Math.min(levels, BULKS_TO_UNDERFLOW * bulk)),
                width -> SlotOrder.work(groups, width),
                obstacle);
    }

    /** Two chains whose periods have a common factor keep their offset for ever. */
    private static void requireOneSteadyState(List<SlotGroup> groups) {
        List<Integer> periods = new ArrayList<>();
        for (SlotGroup group : groups) {
            int period = group.period();
            if (period > 1
                    && (group.copies() > 1
                            || periods.stream().anyMatch(other -> SlotGroup.commonFactor(other, period) > 1))) {
                throw new DeclinedException(
                        "'" + group.name() + "' repeats itself every " + period + " slots, in step with"
                                + " another source, so the answer depends on how they are offset; make one of its periods random");
            }
            periods.add(period);
        }
    }

    /** Three or more cells that come almost surely in each slot raise the queue steadily, until anything else happens. */
    private static double steadyRun(List<SlotGroup> groups) {
        double cells = 0;
        double longest = 0;
        double others = 0;
        for (SlotGroup group : groups) {
            double sure = group.greatest(brings -> brings.probability() > ALMOST_SURE ? brings.mean() : 0);
            cells += sure;
            if (sure > 0) {
                longest = Math.max(longest, group.steadyRun());
            } else if (group.chain().phases() == 1) {
                others += group.greatest(brings -> brings.trials() * brings.probability());
            }
        }
        return cells > 2 ? 1 / (1 / longest + others) : 0;
    }

    private static ChainOperations operations(List<SlotGroup> groups, List<BatchSize> sizes, Link link) {
        double phases = 1;
        double memory = 0;
        double peak = 0;
        double trials = 0;
        for (SlotGroup group : groups) {
            phases *= group.occupancies();
            memory = Math.max(memory, ChainOperations.memoryOf(group.chain().transitions()));
            peak += group.greatest(brings -> brings.trials() * brings.probability());
            trials += group.greatest(brings -> (double) brings.trials());
        }
        double batches = Math.min(trials, 20 + peak + 10 * Math.sqrt(peak));
        List<BatchSize> others =
                sizes.stream().filter(size -> !size.isGeometric()).toList();
        boolean hasOneTail = sizes.size() - others.size() <= 1;
        double bulk = batches
                + 1.5 * sizes.stream().mapToDouble(BatchSize::bulkReach).max().orElse(0);
        double tail = batches
                + 1.5 * sizes.stream().mapToDouble(BatchSize::tailReach).max().orElse(0);
        double head = batches
                + 1.5 * others.stream().mapToDouble(BatchSize::tailReach).max().orElse(0);
        boolean isJoint = groups.stream().anyMatch(SlotGroup::dependsOnMove);
        double lumping = groups.stream().mapToDouble(SlotGroup::lumpingWork).sum();
        double square = phases * phases;
        double sums = 3 * (isJoint ? square : phases) * groups.size();
        DoubleUnaryOperator blockWork = width -> 10 * square * width
                + lumping * (isJoint ? width * Math.min(width, tail) / 10 : 1)
                + sums * width * Math.min(width, isJoint ? tail : head);
        return new ChainOperations(
                phases,
                new ChainOperations.Bands(bulk, tail, hasOneTail ? head : tail),
                memory,
                groups.stream().mapToDouble(SlotGroup::dispersion).sum(),
                steadyRun(groups),
                blockWork,
                0,
                ChainOperations.remedy(phases, link));
    }
}
