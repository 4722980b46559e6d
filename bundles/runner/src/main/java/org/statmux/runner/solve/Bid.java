package org.statmux.runner.solve;

import java.util.Comparator;
import org.statmux.api.Forecast;
import org.statmux.api.queue.Quality;
import org.statmux.api.traffic.Emission;
import org.statmux.runner.catalog.Method;

/** What a method promises over all the probes: its worst forecast, and how many probes and metrics it cannot take. */
record Bid(Method method, int refusedProbes, long missingMetrics, Forecast forecast, Emission emission) {
    static final double QUICK_SECONDS = 5;
    /** A metric more, or a point more of a sweep, is worth waiting this long for. */
    private static final double BEARABLE_SECONDS = 30;

    static final Comparator<Bid> BEST_FIRST = Comparator.<Bid>comparingDouble(
                    bid -> Math.max(bid.forecast().seconds(), BEARABLE_SECONDS))
            .thenComparingLong(Bid::missingMetrics)
            .thenComparingInt(Bid::refusedProbes)
            .thenComparingDouble(bid -> Math.max(bid.forecast().seconds(), QUICK_SECONDS))
            .thenComparing(bid -> !bid.isExact())
            .thenComparingDouble(bid -> bid.forecast().errorFactor())
            .thenComparing(Bid::emission);

    boolean isQuick() {
        return forecast.seconds() <= QUICK_SECONDS;
    }

    boolean isExact() {
        return forecast.quality() == Quality.EXACT;
    }

    boolean isComplete() {
        return refusedProbes == 0 && missingMetrics == 0;
    }

    boolean isIdeal() {
        return isComplete() && isQuick() && isExact();
    }

    /** Returns whether it samples the scenario's own sources, as far as it is told to. */
    boolean confirms() {
        return method.followsPlan() && forecast.quality() == Quality.ESTIMATE;
    }

    /** Returns its name with its quality, and with its time unless it is quick. */
    String offer() {
        return method.label() + " (" + forecast.quality().word()
                + (isQuick() ? "" : ", " + Solving.about(forecast.seconds())) + ")";
    }

    /** Returns what speaks against it, worded to follow its name. */
    String drawback() {
        if (missingMetrics > 0) {
            return "lacks a metric that was asked for";
        }
        return refusedProbes > 0 ? "cannot take every point" : "would take " + Solving.about(forecast.seconds());
    }
}
