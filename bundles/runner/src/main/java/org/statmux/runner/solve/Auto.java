package org.statmux.runner.solve;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.statmux.api.Progress;
import org.statmux.api.queue.Quality;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.catalog.Method;
import org.statmux.runner.result.Finding;

/**
 * Chooses methods from what the plug-ins forecast: an exact one if one is quick, and else the most accurate that is,
 * together with one that samples the sources to confirm it.
 */
public final class Auto {
    private static final int MOST_EXPLAINED = 2;
    /** From this forecast error factor on, an answer comes with advice on how to check it. */
    private static final double DOUBTFUL_ERROR = 1000;
    /** A method serves as a check on a doubtful one only if its own error factor is below this. */
    private static final double CHECKING_ERROR = 10;

    /** A method that could answer, with the reason for taking it, and how to check it if it may be far off. */
    public record Candidate(Method method, String why, Optional<String> advice) {}

    /**
     * The choice.
     *
     * @param best the best of the methods that could answer, besides the sampler
     * @param sampler the method to confirm with, unless the best is exact and quick
     * @param whyNoSampler why an approximation cannot be confirmed, worded to follow "as"
     * @param refusals the methods that cannot answer, with their reasons
     */
    public record Choice(
            Optional<Candidate> best,
            Optional<Method> sampler,
            Optional<String> whyNoSampler,
            Map<Method, Finding.Unanswered> refusals) {
        /** Returns the method that is tried first. */
        public Optional<Method> first() {
            return sampler.or(() -> best.map(Candidate::method));
        }
    }

    private final List<Bid> ranked;
    private final Map<Method, Finding.Unanswered> refusals;

    private Auto(Bidding bidding) {
        this.ranked = bidding.ranked();
        this.refusals = bidding.refusals();
    }

    /**
     * Chooses for all the probes together, which stand for the points of a sweep or a search.
     *
     * @param tried the labels of methods that were chosen before, and gave no answer
     */
    public static Choice choose(Catalog catalog, List<Inquiry> probes, List<String> tried, Progress progress) {
        Auto auto = new Auto(new Bidding(catalog, probes, tried, progress));
        // Over time no approximation is good enough to start from, so there a sampler bids as any method does.
        return probes.get(0).scenario().asked().isTransient()
                ? auto.choice(auto.ranked.stream().findFirst(), Optional.empty())
                : auto.steady(probes.get(0).scenario().isNetwork());
    }

    /** Adds to a method's refusal what would take the probes instead: the best method, an exact one and a sampler. */
    public static Finding.Unanswered withAlternatives(
            Finding.Unanswered refusal, Method method, Catalog catalog, List<Inquiry> probes, Progress progress) {
        if (refusal.failed() || probes.get(0).scenario().isUnstable()) {
            return refusal;
        }
        List<Bid> bids = new Bidding(catalog, probes, List.of(method.label(), method.name()), progress).ranked();
        String others = Stream.<Predicate<Bid>>of(bid -> !bid.confirms(), Bid::isExact, Bid::confirms)
                .flatMap(kind ->
                        bids.stream().filter(Bid::isComplete).filter(kind).limit(1))
                .distinct()
                .map(Bid::offer)
                .collect(Collectors.joining(", "));
        return others.isEmpty()
                ? refusal
                : Finding.Unanswered.declined(refusal.reason().replaceFirst("[. ]+$", "")
                        + ". Installed methods that would take it: " + others);
    }

    private Choice steady(boolean isNetwork) {
        Optional<Bid> best = ranked.stream().filter(bid -> !bid.confirms()).findFirst();
        Optional<Bid> sampler = ranked.stream()
                .filter(Bid::confirms)
                .findFirst()
                .filter(bid -> best.filter(other -> other.isExact()
                                && other.isQuick()
                                && other.missingMetrics() <= bid.missingMetrics()
                                && other.refusedProbes() <= bid.refusedProbes())
                        .isEmpty());
        // Beside a sampler, a slow method is no start for a search, and no fallback worth the wait. A network
        // that is too large for a quick approximation is much too large to sample.
        return choice(
                sampler.isEmpty()
                        ? best
                        : ranked.stream()
                                .filter(bid -> !bid.confirms() && (bid.isQuick() || isNetwork))
                                .findFirst(),
                sampler);
    }

    private Choice choice(Optional<Bid> best, Optional<Bid> sampler) {
        boolean standsIn = ranked.stream()
                .anyMatch(bid -> bid.method().followsPlan() && bid.forecast().quality() == Quality.APPROXIMATION);
        return new Choice(
                best.map(bid -> new Candidate(bid.method(), why(bid), advice(bid))),
                sampler.map(Bid::method),
                standsIn
                        ? Optional.of("only a stand-in for these sources or this link can be sampled")
                        : refusals.entrySet().stream()
                                .filter(refusal -> refusal.getKey().followsPlan())
                                .map(refusal -> refusal.getKey().name() + " "
                                        + refusal.getValue().status() + " ("
                                        + firstClause(refusal.getValue().reason()) + ")")
                                .findFirst(),
                refusals);
    }

    private String why(Bid chosen) {
        String start = "auto chose " + chosen.method().label() + ": ";
        if (chosen.isIdeal()) {
            return start + "it is exact here, and quick.";
        }
        String others = ranked.stream()
                .filter(bid -> !bid.equals(chosen) && (bid.isExact() || (bid.isComplete() && !chosen.isComplete())))
                .sorted(Comparator.comparing(bid -> !bid.isComplete()))
                .map(bid -> bid.method().label() + " " + bid.drawback())
                .limit(MOST_EXPLAINED)
                .collect(Collectors.joining("; "));
        return start + merit(chosen) + (others.isEmpty() ? "." : " (" + others + ").");
    }

    private Optional<String> advice(Bid chosen) {
        if (chosen.forecast().errorFactor() < DOUBTFUL_ERROR) {
            return Optional.empty();
        }
        String check = ranked.stream()
                .filter(bid -> bid.isComplete() && bid.forecast().errorFactor() < CHECKING_ERROR)
                .findFirst()
                .map(bid -> "with " + bid.method().label() + ", which " + bid.drawback())
                .orElse("by simulation");
        return Optional.of("Small probabilities may be far off. Check them " + check + ".");
    }

    private static String merit(Bid chosen) {
        if (!chosen.isQuick()) {
            return "no quick method can answer in full, and this is the quickest"
                    + (chosen.isComplete() ? " that can" : "");
        }
        return (chosen.isExact()
                        ? "it is exact here, and quick"
                        : "no exact method is quick here, and this is the most accurate that is")
                + (chosen.isComplete() ? "" : ", though it " + chosen.drawback());
    }

    private static String firstClause(String reason) {
        return reason.split(";|\\. ", 2)[0];
    }
}
