package org.statmux.bmmpp.mg1;

import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.statmux.api.Description;
import org.statmux.api.Feature;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.QueueSolver;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.input.Parameters;
import org.statmux.api.model.BatchArrivals;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.bmmpp.counts.BatchSize;
import org.statmux.bmmpp.counts.TailLength;
import org.statmux.bmmpp.queue.CellProblem;
import org.statmux.bmmpp.queue.ChainOperations;
import org.statmux.bmmpp.queue.ClassOperations;
import org.statmux.numerics.scalar.Digits;

/** Solves the queue at departures (Wang 1994, eqs. 2.12 and 2.15), and from there at a random instant. */
@Component
public final class Mg1Solver implements QueueSolver<BatchArrivals> {
    /** With more events than this in one service, they are what makes a chain too slow. */
    private static final double STIFF = 1e4;

    private static final Description DESCRIPTION = Description.of(
                    "mg1", "Cells in continuous time, with any service time: the BMAP/G/1/K queue")
            .withMetrics(
                    Metric.OVERFLOW,
                    Metric.OVERFLOW_AT_DEPARTURE,
                    Metric.LOSS,
                    Metric.FULL,
                    Metric.MEAN_QUEUE,
                    Metric.MEAN_WAITING,
                    Metric.MEAN_DELAY,
                    Metric.DELAY_QUANTILE,
                    Metric.DECAY_RATE)
            .withFeatures(Feature.CLASSES, Feature.FIXED_SERVICE, Feature.RANDOM_SERVICE)
            .withQuality(Quality.EXACT)
            .withCitation("Wang 1994, chapter 2")
            .withPriority(10);

    @Override
    public Description description() {
        return DESCRIPTION;
    }

    @Override
    public Class<BatchArrivals> accepts() {
        return BatchArrivals.class;
    }

    @Override
    public Forecast forecast(BatchArrivals arrivals, Link link, Question question, Parameters options) {
        return problem(new BatchGroups(arrivals, link.capacity()), link).forecast(link, question);
    }

    @Override
    public Answer solve(BatchArrivals arrivals, Link link, Question question, Parameters options, Progress progress) {
        BatchGroups groups = new BatchGroups(arrivals, link.capacity());
        return problem(groups, link)
                .answer(() -> new Mg1Queue(groups, link.service(), progress), link, question, progress);
    }

    private static CellProblem problem(BatchGroups groups, Link link) {
        Distribution service = link.service();
        List<BatchSize> sizes = groups.sizes();
        double longService = TailLength.reach(service, TailLength.BULK);
        double farService = TailLength.isHeavy(service) ? TailLength.reach(service, Point.SMALLEST) : longService;
        double peakRate = groups.peakRate();
        double bulk = 20
                + 1.3 * sizes.stream().mapToDouble(BatchSize::bulkReach).max().orElse(0)
                + 1.5 * peakRate * longService;
        double tail = 20
                + 1.3 * sizes.stream().mapToDouble(BatchSize::tailReach).max().orElse(0)
                + 1.5 * peakRate * farService;
        double phases = groups.phases();
        double eventRate = groups.eventRate();
        double quantileWork =
                service.variance() > 0 ? 1000 * Math.min(1e4, 20 + eventRate * TailLength.reach(service, 1e-10)) : 0;
        String remedy = eventRate > STIFF && phases < 1000
                ? "states change or batches arrive up to " + Digits.count(eventRate)
                        + " times in one service; use a smaller link.cell"
                : ChainOperations.remedy(phases, link);
        ChainOperations operations = new ChainOperations(
                phases,
                new ChainOperations.Bands(
                        bulk, tail, service.variance() == 0 ? Math.min(tail, StagedCounts.blocks(groups)) : tail),
                groups.memory(),
                groups.dispersion() + service.variance(),
                0,
                width -> blockWork(groups, service, width),
                quantileWork,
                remedy);
        // An order is one series from each phase, where the blocks have one for each end phase and two more.
        ClassOperations classes = new ClassOperations(
                groups.indices(),
                levels -> Math.min(levels, tail) + 2,
                width -> blockWork(groups, service, width) / (phases + 2),
                Optional.empty());
        return new CellProblem(operations, classes, sizes, groups.load());
    }

    /** Returns the operations of {@link ServiceCounts}: it counts until it is past the cap, then waits for the phase to mix. */
    private static double blockWork(BatchGroups groups, Distribution service, double cap) {
        double cells = 2 * cap + 100;
        double reachingCap = service.survival(cap / groups.peakRate());
        double longest = TailLength.reach(service, Math.max(Point.SMALLEST, TailLength.BULK * reachingCap));
        double mixing = Math.min(longest, cells / groups.load() + 30 * groups.memory());
        double counting = Math.min(mixing, cells / groups.lowestRate());
        double adding = groups.sizes().stream()
                .mapToDouble(size -> size.isGeometric()
                        ? 30
                        : 10 + 2 * Math.min(cap, (double) size.cells().maximum()))
                .sum();
        double series = groups.phases() * (groups.phases() + 2);
        double weights = service.variance() > 0 ? 10_000 : 2000;
        return (40 + groups.eventRate() * counting) * series * (cap + 10) * (15 + adding)
                + groups.eventRate() * mixing * (20 * series + weights);
    }
}
