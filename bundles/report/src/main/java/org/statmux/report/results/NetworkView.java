package org.statmux.report.results;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.statmux.api.network.Hop;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Value;
import org.statmux.formats.output.summary.Sample;
import org.statmux.report.Block;
import org.statmux.report.Chart;
import org.statmux.runner.result.Check;
import org.statmux.runner.result.Outcome;
import org.statmux.runner.result.Result;
import org.statmux.runner.scenario.Definedness;
import org.statmux.runner.scenario.SourceEntry;
import org.statmux.runner.scenario.Target;

/**
 * What is drawn of a network.
 *
 * @param outcome all that was found
 * @param result the leading method's result; in a sweep, at the first point that has values
 * @param classes the classes that are drawn, each in the colour of its place here
 */
record NetworkView(Outcome outcome, Result result, List<SourceEntry> classes) {
    /** Returns nothing for a plain link, or for a search that found no value and so has no network to show. */
    static Optional<NetworkView> of(Outcome outcome, Optional<Sample> lead) {
        return Stream.concat(outcome.profiles().stream(), outcome.results().stream())
                .filter(result -> result.scenario().hasPath()
                        && result.hasValues()
                        && result.noValue().isEmpty())
                .filter(result -> lead.map(
                                main -> main.method().equals(result.method().label()))
                        .orElse(true))
                .findFirst()
                .map(result -> new NetworkView(outcome, result, chosen(result)));
    }

    List<Block> path() {
        return List.of(new RouteMaps(this).map());
    }

    /** Returns each method's delays and losses; none for a sweep. */
    List<Chart> charts() {
        List<Result> results = outcome.profiles().isEmpty() ? outcome.results() : outcome.profiles();
        return results.stream()
                .filter(own -> outcome.heading().axes().isEmpty()
                        && own.hasValues()
                        && own.noValue().isEmpty())
                .map(own -> new NetworkView(outcome, own, classes))
                .flatMap(view -> Stream.concat(DelayPlot.of(view).stream(), LossPlot.of(view).stream()))
                .toList();
    }

    List<Target> targets() {
        return targets(result).toList();
    }

    /** Returns a title, with the method if there are several. */
    String title(String subject) {
        return subject
                + (outcome.results().size() > 1 ? ", by " + result.method().label() : "");
    }

    /** Returns a sentence on the classes that are left out, or empty text. */
    String omission() {
        long all = result.scenario().active().count();
        return all > classes.size()
                ? " Of " + all + " classes, " + classes.size()
                        + " are drawn: those with a target, and the worst of different routes."
                : "";
    }

    private static Stream<Target> targets(Result result) {
        return result.answered().orElseThrow().checks().stream().map(Check::target);
    }

    /**
     * Keeps the classes with a target, and then by turns those with the most loss and the longest delay. Classes of one
     * route fare much alike, so each route gets one before any gets two.
     */
    private static List<SourceEntry> chosen(Result result) {
        List<SourceEntry> sources = result.scenario().sources();
        if (sources.size() <= Plots.MOST_CURVES) {
            return sources;
        }
        List<String> byLoss = ranked(result, Definedness::isLoss);
        List<String> byDelay = ranked(result, Metric.DELAY_QUANTILE::equals);
        Set<String> worst = new LinkedHashSet<>();
        for (int rank = 0; rank < Math.max(byLoss.size(), byDelay.size()); rank++) {
            for (List<String> ranking : List.of(byLoss, byDelay)) {
                if (rank < ranking.size()) {
                    worst.add(ranking.get(rank));
                }
            }
        }
        Map<String, List<Hop>> routes =
                sources.stream().collect(Collectors.toMap(SourceEntry::name, SourceEntry::route));
        Set<String> kept = Stream.of(
                        targets(result).flatMap(target -> target.trafficClass().stream()),
                        Sample.group(List.copyOf(worst), routes::get).values().stream()
                                .map(alike -> alike.get(0)),
                        worst.stream(),
                        result.scenario().active().map(SourceEntry::name))
                .flatMap(names -> names)
                .distinct()
                .limit(Plots.MOST_CURVES)
                .collect(Collectors.toSet());
        return sources.stream().filter(source -> kept.contains(source.name())).toList();
    }

    private static List<String> ranked(Result result, Predicate<Metric> kind) {
        return result.classValues().entrySet().stream()
                .map(own -> Map.entry(own.getKey(), greatest(own.getValue(), kind)))
                .filter(own -> own.getValue() > 0)
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static double greatest(List<Value> values, Predicate<Metric> kind) {
        return values.stream()
                .filter(value -> kind.test(value.point().metric()) && !Check.isCeiling(value))
                .mapToDouble(Value::value)
                .max()
                .orElse(0);
    }
}
