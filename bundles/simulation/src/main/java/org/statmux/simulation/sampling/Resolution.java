package org.statmux.simulation.sampling;

import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Question;
import org.statmux.simulation.traffic.Superposition;

/** A run's clock is a double, so the further it has gone, the less it can tell a burst's end from its start. */
public final class Resolution {
    /** So many bursts into a run, a tick is a few percent of one, and its rounding changes values by less than 0.1%. */
    private static final double LONGEST_SPAN = 3e14;

    private Resolution() {}

    /** Declines a setting whose bursts, cells or batches the clock would blur. */
    public static void require(Setting setting, Question question) {
        if (setting.effortRate() == 0) {
            return;
        }
        double gap = 1 / setting.effortRate();
        double span = question.isTransient()
                ? setting.timeAt(question.times().get(question.times().size() - 1))
                : Superposition.STRETCH * gap;
        double lump = setting.isFluid() || setting.load() == 0 ? Double.POSITIVE_INFINITY : setting.load() * gap;
        double shortest = setting.inflows().stream()
                .mapToDouble(inflow -> inflow.burstTime(setting.capacity()))
                .filter(burst -> burst > 0)
                .reduce(lump, Math::min);
        if (span > LONGEST_SPAN * shortest) {
            throw new DeclinedException("the sources are busy for so small a share of the time that its clock could not"
                    + " time their bursts; use an exact method, or shorten the silences");
        }
    }
}
