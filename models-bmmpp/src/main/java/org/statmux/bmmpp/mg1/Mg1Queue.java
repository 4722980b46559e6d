package org.statmux.bmmpp.mg1;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.statmux.api.Progress;
import org.statmux.api.distribution.Distribution;
import org.statmux.bmmpp.chain.Blocks;
import org.statmux.bmmpp.chain.LevelDistribution;
import org.statmux.bmmpp.chain.MixingBound;
import org.statmux.bmmpp.counts.BatchSize;
import org.statmux.bmmpp.counts.CappedCount;
import org.statmux.bmmpp.counts.TailLength;
import org.statmux.bmmpp.queue.CellQueue;
import org.statmux.bmmpp.queue.MeanFormula;
import org.statmux.bmmpp.queue.TailDecay;
import org.statmux.bmmpp.service.EventCount;
import org.statmux.bmmpp.service.GeneralService;
import org.statmux.bmmpp.service.ServiceTime;
import org.statmux.numerics.linear.Gth;
import org.statmux.numerics.linear.Lu;
import org.statmux.numerics.linear.Matrices;

/** The chain of the cells that a departure leaves behind, with the phase then (Wang 1994, eq. 2.12). */
final class Mg1Queue implements CellQueue {
    final BatchGroups groups;
    final UniformizedChain events;
    final ServiceTime service;
    final EventCount eventCount;
    final ServiceCounts counts;
    final Progress progress;

    /** Its inverse gives the events in each phase until a cell arrives. */
    final Lu untilArrival;

    private final Distribution shape;
    private final MixingBound eventMixing;

    Mg1Queue(BatchGroups groups, Distribution shape, Progress progress) {
        this.groups = groups;
        this.shape = shape;
        this.progress = progress;
        this.events = new UniformizedChain(groups);
        this.service = ServiceTime.of(shape, progress);
        this.eventCount = new EventCount(service, events.rate);
        this.eventMixing = MixingBound.of(events.weighted(1, size -> 1));
        this.counts = new ServiceCounts(events, eventCount, groups.load(), eventMixing, progress);
        this.untilArrival = Gth.factor(
                events.weighted(1, size -> size.cells().probability(0)),
                Matrices.rowSums(events.weighted(0, size -> size.cells().survival(0))));
    }

    @Override
    public int phases() {
        return events.phases();
    }

    @Override
    public double load() {
        return groups.load();
    }

    @Override
    public double[] logStationary() {
        return groups.logStationary();
    }

    @Override
    public Rows blocks(int cap) {
        double[][] fromBusy = counts.byEndPhase(cap);
        return new Rows(asBlocks(afterIdle(fromBusy, cap), cap), asBlocks(fromBusy, cap));
    }

    @Override
    public List<CappedCount> jumps(int cap) {
        double[][] fromBusy = counts.atEnd(cap);
        return Stream.concat(Arrays.stream(fromBusy), Arrays.stream(afterIdle(fromBusy, cap)))
                .map(CappedCount::of)
                .toList();
    }

    /** B (eq. 2.3): the batch that ends an idle period, less the cell that departs, and then that cell's service. */
    private double[][] afterIdle(double[][] inService, int cap) {
        double[][] sum = new double[phases()][inService[0].length];
        double[][] scratch = Matrices.copy(sum);
        events.streams.forEach(stream ->
                UniformizedChain.addBatches(sum, stream.moves(), stream.size().afterFirst(cap), inService, scratch));
        return untilArrival.solve(sum);
    }

    private Blocks asBlocks(double[][] series, int cap) {
        Blocks blocks = new Blocks(phases(), cap);
        for (int from = 0; from < phases(); from++) {
            for (int to = 0; to < phases(); to++) {
                blocks.add(from, to, 1, series[from], to * (cap + 2));
            }
        }
        return blocks;
    }

    @Override
    public double geometricMean() {
        return 0;
    }

    @Override
    public Optional<Staged> staged(int band) {
        return hasFixedService() ? StagedCounts.of(groups, events, untilArrival, band, progress) : Optional.empty();
    }

    @Override
    public MixingBound mixing() {
        return eventMixing.per(events.rate);
    }

    @Override
    public int top(int buffer) {
        return buffer - 1;
    }

    @Override
    public boolean neverWaits() {
        return false;
    }

    boolean hasFixedService() {
        return shape.variance() == 0;
    }

    @Override
    public boolean isHeavyTailed() {
        return (service instanceof GeneralService && TailLength.isHeavy(shape))
                || groups.sizes().stream().anyMatch(BatchSize::isHeavy);
    }

    @Override
    public Optional<TailDecay> decay() {
        return TailDecay.find(theta -> Math.log1p(service.growth(groups.growth(theta))), groups::logRight);
    }

    @Override
    public MeanFormula meanFormula() {
        double[][] moves = Matrices.scale(events.weighted(1, size -> 1), events.rate);
        double[][] cells =
                Matrices.scale(events.weighted(0, size -> size.cells().mean()), events.rate);
        return new MeanFormula(moves, cells, groups.pairs() + load() * load() * (1 + shape.variance()));
    }

    @Override
    public List<MeanFormula.Part> meanParts() {
        return groups.meanParts();
    }

    @Override
    public double delayPerPlace(double decayRate) {
        return hasFixedService() ? 1 : decayRate / groups.growth(decayRate);
    }

    @Override
    public Measures measure(LevelDistribution chain, double buffer) {
        return new Mg1Measures(this, new ServiceStarts(this, chain, buffer));
    }
}
