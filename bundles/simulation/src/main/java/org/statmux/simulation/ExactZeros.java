package org.statmux.simulation;

import static org.statmux.simulation.queue.Queue.SAME_RATE;

import java.util.OptionalDouble;
import org.statmux.api.queue.Metric;
import org.statmux.api.traffic.Emission;
import org.statmux.simulation.queue.Station;
import org.statmux.simulation.sampling.RatioEstimator;
import org.statmux.simulation.sampling.Setting;
import org.statmux.simulation.traffic.Inflow;

/** Knows the values that are 0 for a reason, which sampling could only bound. */
final class ExactZeros {
    private ExactZeros() {}

    static boolean isZero(RatioEstimator estimator, Setting setting) {
        double buffer = setting.station().buffer();
        double reach = reach(setting, estimator.point().time());
        if (estimator.measures(Metric.OVERFLOW)) {
            return estimator.level() >= Math.min(reach, buffer);
        } else if (estimator.measures(Metric.OVERFLOW_AT_DEPARTURE)) {
            return estimator.level() >= Math.min(reach, buffer) - 1;
        } else if (estimator.measures(Metric.OVERLOAD)) {
            return setting.sum(Inflow::peakWorkLoad) <= 1 + SAME_RATE;
        } else if (estimator.measures(Metric.LOSS)) {
            return Double.isInfinite(buffer)
                    || reach < buffer
                    || neverRises(setting)
                    || (setting.needsFullFlow(estimator) && peakFlow(setting) <= 1 + SAME_RATE)
                    || reach(setting, OptionalDouble.empty()) + setting.initialQueue() <= buffer;
        } else if (estimator.measures(Metric.FULL)) {
            boolean isLater = estimator.point().time().orElse(1) > 0;
            return Double.isInfinite(buffer)
                    || reach < buffer
                    || (buffer > 0 && isLater && (leavesTheTopAtOnce(setting) || fallsForGood(setting)));
        }
        boolean lacksRoom =
                estimator.measures(Metric.MEAN_WAITING) && setting.station().countsCells();
        return Math.min(reach, buffer) <= (lacksRoom ? 1 : 0);
    }

    private static boolean neverRises(Setting setting) {
        return setting.isFluid() && setting.sum(Inflow::peakLoad) <= 1 + SAME_RATE;
    }

    /** Where work is served as a fluid, only a flow that keeps up with the link can hold the buffer full. */
    private static boolean leavesTheTopAtOnce(Setting setting) {
        return !setting.station().countsCells() && peakFlow(setting) < 1 - SAME_RATE;
    }

    private static double peakFlow(Setting setting) {
        return setting.sum(inflow ->
                inflow.emission() == Emission.FLUID && !Inflow.bringsBatches(inflow.model()) ? inflow.peakLoad() : 0);
    }

    /** A queue that cannot rise is below its start ever after if a source starts silent, however soon that wakes. */
    private static boolean fallsForGood(Setting setting) {
        return neverRises(setting)
                && setting.inflows().stream()
                        .anyMatch(inflow ->
                                inflow.peakLoad() > 0 && inflow.active().orElse(inflow.copies()) < inflow.copies());
    }

    /** Returns the most that an infinite buffer could hold at a time, or in the steady state. */
    private static double reach(Setting setting, OptionalDouble seconds) {
        double time = seconds.isPresent() ? setting.timeAt(seconds.getAsDouble()) : Double.POSITIVE_INFINITY;
        if (time == 0) {
            return setting.initialQueue();
        }
        boolean loneSlotted = setting.isSlotted()
                && setting.sum(inflow -> (double) inflow.copies()) == 1
                && Double.isFinite(setting.sum(Inflow::peakLoad));
        if (loneSlotted) {
            return Math.max(1, setting.initialQueue());
        }
        boolean bounded = setting.station().server() != Station.Server.RANDOM
                && setting.inflows().stream().allMatch(inflow -> inflow.isFluid() || inflow.sendsEvenCells());
        double drift = bounded ? setting.sum(Inflow::peakLoad) - 1 : Double.POSITIVE_INFINITY;
        double fluid = Math.abs(drift) <= SAME_RATE
                ? setting.initialQueue()
                : Math.max(0, setting.initialQueue() + drift * time);
        // Each source of even cells is less than one cell ahead of its fluid.
        double reach = fluid + setting.sum(inflow -> inflow.sendsEvenCells() ? (double) inflow.copies() : 0);
        return setting.station().countsCells() ? Math.ceil(reach) : reach;
    }
}
