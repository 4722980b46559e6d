package org.statmux.bmmpp.process;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Quality;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.api.traffic.View;

/**
 * A mix split into the bursty classes, which become two states (Wang 1994, section 5.5), and the steady ones, which
 * stay as they are. Each state has the conditional mean rate of underload or overload, and γ₁ = γ₂·P(overload) /
 * P(underload) keeps the mean, for the rate γ₂ of the {@link Matching}.
 */
final class TwoStateReduction {
    /** A state that is this rare would leave the range of a double. */
    private static final double NEVER = 1e-250;

    /** A forecast tries the matching if that takes no longer than this. */
    private static final double CHEAP_SECONDS = 0.1;

    /** A slower one has several classes, which two states seldom suit. */
    private static final double UNKNOWN_ERROR = 1e6;

    private final Link link;
    private final List<OnOffClass> bursty;
    private final List<TrafficClass> steady = new ArrayList<>();

    /** The rate above which the bursty classes overload the link. */
    private final double room;

    TwoStateReduction(Mix mix, Link link) {
        link.requireCells();
        this.link = link;
        Map<List<Double>, OnOffClass> merged = new LinkedHashMap<>();
        for (TrafficClass source : mix.classes()) {
            if (source.meanRate() == 0) {
                continue;
            }
            View view = Views.first(source, List.of(OnOffPeriods.class, BatchMatrices.class, MarkovRate.class))
                    .orElse(null);
            if (view instanceof OnOffPeriods periods && periods.isExponential()) {
                OnOffClass next = new OnOffClass(
                        source.name(),
                        (long) source.count() * periods.parts(),
                        periods.peak(),
                        periods.onPeriod().mean(),
                        periods.offPeriod().mean());
                merged.merge(
                        List.of(next.peak(), next.onPeriod(), next.offPeriod()),
                        next,
                        (a, b) -> new OnOffClass(
                                a.name(), a.copies() + b.copies(), a.peak(), a.onPeriod(), a.offPeriod()));
            } else if ((view instanceof BatchMatrices batches && batches.phases() == 1)
                    || (view instanceof MarkovRate chain && chain.states() == 1)) {
                steady.add(source);
            } else {
                throw new DeclinedException(
                        "'" + source.name() + "' is not an on-off source with exponential periods, video, Poisson"
                                + " or constant, which are all that two states can be matched to");
            }
        }
        this.bursty = List.copyOf(merged.values());
        // A rate within rounding of the capacity is no overload.
        this.room = link.capacity() * (1 + 1e-12)
                - steady.stream().mapToDouble(TrafficClass::meanRate).sum();
    }

    List<OnOffClass> bursty() {
        return bursty;
    }

    List<TrafficClass> steady() {
        return steady;
    }

    Forecast forecast(Matching matching) {
        if (bursty.isEmpty()) {
            return Forecast.of(Quality.EXACT, 0);
        }
        requireFit(matching);
        double seconds = RateTable.seconds(bursty);
        return seconds > CHEAP_SECONDS
                ? new Forecast(Quality.APPROXIMATION, UNKNOWN_ERROR, seconds)
                : new MatchingError(bursty, steady, link).forecast(match(matching, Progress.NONE), seconds);
    }

    private void requireFit(Matching matching) {
        if (matching != Matching.BOUND && bursty.size() > 1) {
            throw new DeclinedException(
                    "matching=" + matching.name().toLowerCase(Locale.ROOT) + " takes one class of bursty sources, but '"
                            + bursty.get(0).name() + "' and '" + bursty.get(1).name() + "' differ; use matching=bound");
        }
    }

    TwoStates match(Matching matching, Progress progress) {
        requireFit(matching);
        RateTable.Split split = RateTable.split(bursty, room, progress);
        RateTable.Part underload = split.underload();
        RateTable.Part overload = split.overload();
        long all = bursty.stream().mapToLong(OnOffClass::copies).sum();
        double mean = bursty.stream().mapToDouble(OnOffClass::meanRate).sum();
        if (overload.probability() < NEVER) {
            return TwoStates.one(
                    new TwoStates.State("underload", mean, 0, 1, overload.states() == 0 ? all : split.mostActive()),
                    (overload.states() == 0
                                    ? "No state of the sources overloads the link"
                                    : "The sources all but never overload the link")
                            + ", so they are reduced to one state at their mean rate. That leaves out their bursts.");
        }
        if (underload.probability() < NEVER) {
            return TwoStates.one(
                    new TwoStates.State("overload", mean, 0, 1, all),
                    "The sources overload the link all the time, so they are reduced to one state at their mean rate.");
        }
        double leavingOverload = matching.leavingRate(bursty, room, split);
        // This keeps the mean rate (step iv of the matching), without its subtractions.
        double leavingUnderload = leavingOverload * overload.probability() / underload.probability();
        List<TwoStates.State> states = List.of(
                new TwoStates.State(
                        "underload",
                        underload.meanRate(),
                        leavingUnderload,
                        underload.probability(),
                        split.mostActive()),
                new TwoStates.State("overload", overload.meanRate(), leavingOverload, overload.probability(), all));
        return new TwoStates(
                states,
                split.isBinned()
                        ? List.of(
                                "There are too many states to count one by one, so those of nearly equal rate were counted together.")
                        : List.of());
    }
}
