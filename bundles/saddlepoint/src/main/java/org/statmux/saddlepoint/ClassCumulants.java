package org.statmux.saddlepoint;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAccumulator;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Geometric;
import org.statmux.api.distribution.Table;
import org.statmux.api.model.CumulantTraffic.CumulantClass;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.Cumulant;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.RenewalKernel;
import org.statmux.api.traffic.Traffic;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.api.traffic.View;

/** Finds the most faithful cumulant of one class, as it gives out its work. */
final class ClassCumulants {
    private static final List<Class<? extends View>> STATE_VIEWS = List.of(RenewalKernel.class, BatchMatrices.class);

    private ClassCumulants() {}

    static CumulantClass of(TrafficClass sources, Link link) {
        Traffic traffic = sources.traffic();
        Cumulant offered = traffic.view(Cumulant.class)
                .orElseThrow(() -> new DeclinedException("source '" + sources.name()
                        + "' does not say how its work in a window is distributed; it needs periods, states,"
                        + " batches, a recording or a variance"));
        if (offered.hasHeavyJumps()) {
            throw new DeclinedException("source '" + sources.name() + "' has batch sizes with a heavy tail, so single"
                    + " batches overflow the buffer, which no exponential tilt describes; sizes with an exponential"
                    + " tail or a table of sizes would work");
        }
        double parts = offered.isGaussian() ? parts(traffic, offered) : Double.POSITIVE_INFINITY;
        Optional<Cumulant> fitted = Double.isFinite(parts)
                ? betterFit(traffic, ErrorModel.ofGaussian(sources.count() * parts))
                : Optional.empty();
        Cumulant own = fitted.orElse(offered);
        boolean emitsCells = own.jumpRate() == 0
                && sources.emission()
                        .filter(stated -> stated == Emission.POISSON || stated == Emission.SLOTTED)
                        .isPresent();
        if (emitsCells) {
            link.requireCells();
        }
        return new CumulantClass(
                sources.name(),
                sources.count(),
                emitsCells ? new PoissonCells(own) : own,
                fitted.isPresent() ? Double.POSITIVE_INFINITY : parts,
                () -> own.jumpRate() == 0 ? Optional.of(own) : phaseRates(traffic));
    }

    /** Returns whether all of a class's work arrives in whole units. */
    static boolean isInCells(TrafficClass sources, CumulantClass described) {
        return described.cumulant() instanceof PoissonCells
                || (described.cumulant().jumpRate() > 0
                        && sources.traffic()
                                .faithfulView(BatchMatrices.class)
                                .filter(batches -> batches.streams().stream().allMatch(s -> isWhole(s.size())))
                                .isPresent());
    }

    private static boolean isWhole(Distribution size) {
        if (size instanceof Table table) {
            return Arrays.stream(table.values()).allMatch(value -> value == Math.rint(value));
        }
        return size instanceof Geometric || (size instanceof Deterministic && size.mean() == Math.rint(size.mean()));
    }

    /** Unless the source says, a stand-in has the parts of Poisson sessions with its rate's mean and variance. */
    private static double parts(Traffic traffic, Cumulant gaussian) {
        if (traffic.parts().isPresent() || gaussian.standIn().isEmpty()) {
            return traffic.parts().orElse(Double.POSITIVE_INFINITY);
        }
        double work = gaussian.meanRate() * NetInput.INSTANT;
        return work * work / gaussian.variance(NetInput.INSTANT);
    }

    /** Returns the cumulant of a fitted chain that claims no more than this error. */
    private static Optional<Cumulant> betterFit(Traffic traffic, double error) {
        for (Class<? extends View> type : STATE_VIEWS) {
            // A look through another listener leaves no note on a fit that is then not used.
            DoubleAccumulator claimed = new DoubleAccumulator(Math::max, 1);
            boolean exists = traffic.watchingFits(fit -> claimed.accumulate(fit.errorFactor()))
                    .view(type)
                    .isPresent();
            if (exists && claimed.get() <= error) {
                return Traffic.of(traffic.view(type).orElseThrow())
                        .view(Cumulant.class)
                        .filter(fit -> !fit.hasHeavyJumps());
            }
        }
        return Optional.empty();
    }

    private static Optional<Cumulant> phaseRates(Traffic traffic) {
        return traffic.faithfulView(BatchMatrices.class).flatMap(batches -> {
            double[] rates = new double[batches.phases()];
            for (BatchMatrices.BatchStream stream : batches.streams()) {
                double[][] arrivals = stream.rates();
                for (int phase = 0; phase < rates.length; phase++) {
                    rates[phase] +=
                            Arrays.stream(arrivals[phase]).sum() * stream.size().mean();
                }
            }
            return Traffic.of(MarkovRate.of(batches.generator(), rates)).view(Cumulant.class);
        });
    }
}
