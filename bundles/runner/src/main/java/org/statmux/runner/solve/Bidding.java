package org.statmux.runner.solve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Quality;
import org.statmux.api.traffic.Emission;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.catalog.Method;
import org.statmux.runner.result.Finding;

/** Asks the methods what they would make of some probes, and spares itself those that cannot win. */
final class Bidding {
    private static final double INSTANT_SECONDS = 0.05;
    /** A search makes most of its trials close to the limit, where sampling takes this much longer to decide. */
    private static final double SAMPLING_IN_A_SEARCH = 20;

    private final List<Inquiry> probes;
    private final Progress progress;
    private final List<Bid> bids = new ArrayList<>();
    private final Map<Method, Finding.Unanswered> refusals = new LinkedHashMap<>();

    /** Collects the bids of all methods but those with some labels. */
    Bidding(Catalog catalog, List<Inquiry> probes, List<String> tried, Progress progress) {
        this.probes = probes;
        this.progress = progress;
        for (Method method : catalog.methods(probes.get(0).scenario().isNetwork())) {
            Optional<Bid> bid = bid(method, refusal -> refusals.put(method, refusal));
            bid.ifPresent(bids::add);
            if (bid.isPresent()) {
                method.alternatives().forEach(other -> bid(other, refusal -> {}).ifPresent(bids::add));
            }
            bids.removeIf(made -> tried.contains(made.method().label()));
            // Among ideal bids the fluid one wins, so nothing can beat this.
            if (bids.stream().anyMatch(best -> best.isIdeal() && best.emission() == Emission.FLUID)) {
                break;
            }
        }
        bids.sort(Bid.BEST_FIRST);
    }

    /** Returns the bids, best first. */
    List<Bid> ranked() {
        return bids;
    }

    Map<Method, Finding.Unanswered> refusals() {
        return refusals;
    }

    private Optional<Bid> bid(Method method, Consumer<Finding.Unanswered> ifRefused) {
        List<Bid> each = new ArrayList<>();
        List<Finding.Unanswered> refused = new ArrayList<>();
        for (Inquiry probe : probes) {
            progress.checkCancelled();
            Solving.guarded(
                    method,
                    () -> each.add(bid(method, probe)),
                    refusal -> refused.add(Solving.withCommonCause(refusal, probe.scenario())));
        }
        if (each.isEmpty()) {
            ifRefused.accept(refused.get(0));
            return Optional.empty();
        }
        Forecast worst = new Forecast(
                each.stream().map(bid -> bid.forecast().quality()).reduce(Quality.EXACT, Quality::and),
                each.stream()
                        .mapToDouble(bid -> bid.forecast().errorFactor())
                        .max()
                        .orElseThrow(),
                each.stream().mapToDouble(bid -> bid.forecast().seconds()).max().orElseThrow());
        // A point without traffic is a fluid to every method, so the least preferred emission is the method's own.
        Emission emission =
                each.stream().map(Bid::emission).max(Comparator.naturalOrder()).orElseThrow();
        return Optional.of(new Bid(method, refused.size(), each.get(0).missingMetrics(), worst, emission));
    }

    private Bid bid(Method method, Inquiry probe) {
        List<Metric> offered = probe.offered(method);
        long missing = probe.essential().stream()
                .filter(metric -> !offered.contains(metric))
                .count();
        probe.question(method);
        if (probe.scenario().mix().classes().isEmpty()
                && !probe.scenario().asked().isTransient()) {
            return new Bid(method, 0, missing, Forecast.of(Quality.EXACT, 0), Emission.FLUID);
        }
        Forecast ofProcess = Solving.processForecast(method, probe.scenario());
        if (ofProcess.seconds() > Bid.QUICK_SECONDS) {
            return new Bid(method, 0, missing, ofProcess, Emission.SLOTTED);
        }
        if (isOutbid(ofProcess)) {
            // It could serve only as a fallback, which is not worth superposing for.
            Forecast unknown = ofProcess.then(Forecast.of(Quality.APPROXIMATION, 0));
            return new Bid(method, 0, missing, unknown, Emission.SLOTTED);
        }
        Attempt attempt = Attempt.of(method, probe, progress);
        Forecast forecast = attempt.forecast();
        // A network's emissions are its sources' own, whatever the method.
        Emission emission = attempt.emission()
                .filter(unused -> !probe.scenario().isNetwork())
                .orElse(Emission.FLUID);
        if (forecast.quality() != Quality.EXACT && attempt.imposesCells()) {
            // Otherwise the answer would jump wherever the choice passed from one approximation to another.
            throw new DeclinedException("it would approximate sources that state no emit as " + emission.word()
                    + " cells, and auto takes them as fluids");
        }
        if (probe.extent() == Inquiry.Extent.NOTHING && forecast.quality() == Quality.ESTIMATE) {
            forecast =
                    new Forecast(Quality.ESTIMATE, forecast.errorFactor(), forecast.seconds() * SAMPLING_IN_A_SEARCH);
        }
        return new Bid(method, 0, missing, forecast, emission);
    }

    /** Returns whether a method whose process expects this cannot beat a bid that is in already. */
    private boolean isOutbid(Forecast ofProcess) {
        boolean isExact = ofProcess.quality() == Quality.EXACT;
        return bids.stream()
                .filter(bid -> bid.isComplete() && bid.isQuick() && !bid.confirms())
                .anyMatch(bid -> bid.isExact()
                        ? !isExact || ofProcess.seconds() > INSTANT_SECONDS
                        : !isExact && ofProcess.errorFactor() > bid.forecast().errorFactor());
    }
}
