package org.statmux.runner.solve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Quality;
import org.statmux.api.traffic.Emission;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.catalog.Method;
import org.statmux.runner.result.Finding;

/** Chooses a method from what the plug-ins forecast: an exact one if one is quick, else the most accurate that is. */
public final class Auto {
    private static final double QUICK_SECONDS = 5;

    /** A metric more, or a point more of a sweep, is worth waiting this long for. */
    private static final double BEARABLE_SECONDS = 30;

    private static final double INSTANT_SECONDS = 0.05;
    private static final int MOST_EXPLAINED = 2;

    /** A search makes most of its trials close to the limit, where sampling takes this much longer to decide. */
    private static final double SAMPLING_IN_A_SEARCH = 20;

    /** From this forecast error factor on, the choice comes with a warning. */
    private static final double DOUBTFUL_ERROR = 1000;

    /** A method serves as a check on a doubtful one only if its own error factor is below this. */
    private static final double CHECKING_ERROR = 10;

    /** A method that could answer, with the reason for taking it, and a warning if it may be far off. */
    public record Candidate(Method method, String why, Optional<String> warning) {}

    /**
     * The choice.
     *
     * @param best the best of the methods that could answer
     * @param refusals those that cannot, with their reasons
     */
    public record Choice(Optional<Candidate> best, Map<Method, Finding.Unanswered> refusals) {}

    /** What a method promises over all the probes: its worst forecast, and how many probes and metrics it cannot take. */
    private record Bid(Method method, int refusedProbes, long missingMetrics, Forecast forecast, Emission emission) {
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
    }

    private static final Comparator<Bid> BEST_FIRST = Comparator.<Bid>comparingDouble(
                    bid -> Math.max(bid.forecast().seconds(), BEARABLE_SECONDS))
            .thenComparingLong(Bid::missingMetrics)
            .thenComparingInt(Bid::refusedProbes)
            .thenComparingDouble(bid -> Math.max(bid.forecast().seconds(), QUICK_SECONDS))
            .thenComparing(bid -> !bid.isExact())
            .thenComparingDouble(bid -> bid.forecast().errorFactor())
            .thenComparing(Bid::emission);

    private final List<Inquiry> probes;
    private final Progress progress;
    private final Map<Method, Finding.Unanswered> refusals = new LinkedHashMap<>();
    private boolean hasIdeal;

    private Auto(List<Inquiry> probes, Progress progress) {
        this.probes = probes;
        this.progress = progress;
    }

    /**
     * Chooses one method for all the probes, which stand for the points of a sweep or a search.
     *
     * @param tried the labels of methods that were chosen before, and gave no answer
     */
    public static Choice choose(Catalog catalog, List<Inquiry> probes, List<String> tried, Progress progress) {
        Auto auto = new Auto(probes, progress);
        List<Bid> bids = new ArrayList<>();
        for (Method method : catalog.methods()) {
            Optional<Bid> bid = auto.bid(method, refusal -> auto.refusals.put(method, refusal));
            bid.ifPresent(bids::add);
            if (bid.isPresent()) {
                method.alternatives()
                        .forEach(other -> auto.bid(other, refusal -> {}).ifPresent(bids::add));
            }
            bids.removeIf(made -> tried.contains(made.method().label()));
            Optional<Bid> ideal = bid.filter(Bid::isIdeal).filter(bids::contains);
            auto.hasIdeal |= ideal.isPresent();
            // Among ideal bids the fluid one wins, so nothing can beat this.
            if (ideal.filter(best -> best.emission() == Emission.FLUID).isPresent()) {
                break;
            }
        }
        bids.sort(BEST_FIRST);
        return new Choice(
                bids.stream()
                        .findFirst()
                        .map(bid -> new Candidate(bid.method(), auto.why(bid, bids), warning(bid, bids))),
                auto.refusals);
    }

    private Optional<Bid> bid(Method method, Consumer<Finding.Unanswered> ifRefused) {
        List<Bid> bids = new ArrayList<>();
        List<Finding.Unanswered> refused = new ArrayList<>();
        for (Inquiry probe : probes) {
            progress.checkCancelled();
            Solving.guarded(method, () -> bids.add(bid(method, probe)), refused::add);
        }
        if (bids.isEmpty()) {
            ifRefused.accept(refused.get(0));
            return Optional.empty();
        }
        Forecast worst = new Forecast(
                bids.stream().map(bid -> bid.forecast().quality()).reduce(Quality.EXACT, Quality::and),
                bids.stream()
                        .mapToDouble(bid -> bid.forecast().errorFactor())
                        .max()
                        .orElseThrow(),
                bids.stream().mapToDouble(bid -> bid.forecast().seconds()).max().orElseThrow());
        // A point without traffic is a fluid to every method, so the least preferred emission is the method's own.
        Emission emission =
                bids.stream().map(Bid::emission).max(Comparator.naturalOrder()).orElseThrow();
        return Optional.of(new Bid(method, refused.size(), bids.get(0).missingMetrics(), worst, emission));
    }

    private Bid bid(Method method, Inquiry probe) {
        List<Metric> offered = method.metrics(probe.scenario().asked().isTransient());
        long missing = probe.essential().stream()
                .filter(metric -> !offered.contains(metric))
                .count();
        probe.question(method);
        if (probe.scenario().mix().classes().isEmpty()
                && !probe.scenario().asked().isTransient()) {
            return new Bid(method, 0, missing, Forecast.of(Quality.EXACT, 0), Emission.FLUID);
        }
        Forecast ofProcess = Solving.processForecast(method, probe.scenario());
        if (ofProcess.seconds() > QUICK_SECONDS) {
            return new Bid(method, 0, missing, ofProcess, Emission.SLOTTED);
        }
        if (hasIdeal && (ofProcess.quality() != Quality.EXACT || ofProcess.seconds() > INSTANT_SECONDS)) {
            // It could serve only as a fallback, which is not worth superposing for.
            Forecast unknown = ofProcess.then(Forecast.of(Quality.APPROXIMATION, 0));
            return new Bid(method, 0, missing, unknown, Emission.SLOTTED);
        }
        Superposed<?> superposed = Superposed.of(method, probe, progress);
        Forecast forecast = superposed.forecast();
        if (probe.extent() == Inquiry.Extent.NOTHING && forecast.quality() == Quality.ESTIMATE) {
            forecast =
                    new Forecast(Quality.ESTIMATE, forecast.errorFactor(), forecast.seconds() * SAMPLING_IN_A_SEARCH);
        }
        return new Bid(method, 0, missing, forecast, superposed.emission());
    }

    private String why(Bid chosen, List<Bid> bids) {
        String start = "auto chose " + chosen.method().label() + ": ";
        if (chosen.isIdeal()) {
            return start + "it is exact here, and quick.";
        }
        Stream<String> passedOver = bids.stream()
                .filter(bid -> !bid.equals(chosen) && (bid.isExact() || (bid.isComplete() && !chosen.isComplete())))
                .sorted(Comparator.comparing(bid -> !bid.isComplete()))
                .map(bid -> bid.method().label() + " " + drawback(bid));
        Stream<String> refused = refusals.entrySet().stream()
                .filter(refusal -> refusal.getKey().usualQuality() == Quality.EXACT && !chosen.isExact())
                .map(refusal ->
                        refusal.getKey().name() + " " + refusal.getValue().status() + ": "
                                + firstClause(refusal.getValue().reason()));
        String others = Stream.concat(passedOver, refused).limit(MOST_EXPLAINED).collect(Collectors.joining("; "));
        return start + merit(chosen) + (others.isEmpty() ? "." : " (" + others + ").");
    }

    private static Optional<String> warning(Bid chosen, List<Bid> ranked) {
        if (chosen.forecast().errorFactor() < DOUBTFUL_ERROR) {
            return Optional.empty();
        }
        String check = ranked.stream()
                .filter(bid -> bid.isComplete() && bid.forecast().errorFactor() < CHECKING_ERROR)
                .findFirst()
                .map(bid -> "with " + bid.method().label() + ", which " + drawback(bid))
                .orElse("by simulation");
        return Optional.of(
                "This method cannot vouch here for the order of magnitude of small probabilities. Check them " + check
                        + ".");
    }

    private static String merit(Bid chosen) {
        if (!chosen.isQuick()) {
            return "no quick method can answer in full, and this is the quickest"
                    + (chosen.isComplete() ? " that can" : "");
        }
        return (chosen.isExact()
                        ? "it is exact here, and quick"
                        : "no exact method is quick here, and this is the most accurate that is")
                + (chosen.isComplete() ? "" : ", though it " + drawback(chosen));
    }

    private static String drawback(Bid bid) {
        if (bid.missingMetrics() > 0) {
            return "lacks a metric that was asked for";
        }
        return bid.refusedProbes() > 0
                ? "cannot take every point"
                : "would take " + Solving.about(bid.forecast().seconds());
    }

    private static String firstClause(String reason) {
        return reason.split(";|\\. ", 2)[0];
    }
}
