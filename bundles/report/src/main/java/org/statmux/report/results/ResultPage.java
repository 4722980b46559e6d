package org.statmux.report.results;

import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.statmux.api.traffic.Emission;
import org.statmux.formats.output.DetailText;
import org.statmux.formats.output.summary.Headline;
import org.statmux.formats.output.summary.Lead;
import org.statmux.formats.output.summary.Refusals;
import org.statmux.formats.output.summary.Sample;
import org.statmux.formats.output.summary.SearchText;
import org.statmux.formats.output.summary.Words;
import org.statmux.report.Block;
import org.statmux.report.Chart;
import org.statmux.report.Page;
import org.statmux.runner.catalog.Method;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Heading;
import org.statmux.runner.result.Labels;
import org.statmux.runner.result.Outcome;
import org.statmux.runner.result.Result;
import org.statmux.runner.result.Verdict;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.words.Numbers;

/** Lays out what a command found: the answer, plots, values, the scenario, and what it all rests on. */
public final class ResultPage {
    private static final int MOST_NOTES = 60;
    private static final int MOST_SOURCES = 24;

    private final Outcome outcome;
    private final Heading heading;
    private final Collection<List<Result>> answersByMethod;

    private ResultPage(Outcome outcome) {
        this.outcome = outcome;
        this.heading = outcome.heading();
        this.answersByMethod = Sample.group(
                        outcome.results().stream()
                                .filter(result -> result.answered().isPresent())
                                .toList(),
                        result -> result.method().label())
                .values();
    }

    public static Page of(Outcome outcome) {
        return new ResultPage(outcome).page();
    }

    private Page page() {
        Optional<Sample> lead = Lead.of(heading, outcome.results()).map(Lead::sample);
        Headline headline = Headline.of(heading, outcome.results());
        Optional<NetworkView> network = NetworkView.of(outcome, lead);
        return new Page(
                heading.scenario().name(),
                answer(headline, lead),
                !headline.isConfirmed(),
                headline.warnings(),
                List.of(
                        Page.Section.of("Path", network.map(NetworkView::path).orElse(List.of())),
                        Page.Section.of("Plots", charts(lead, network)),
                        Page.Section.of("Values", ValueTable.of(outcome)),
                        Page.Section.of("Not answered", unanswered()),
                        Page.Section.of(
                                "Notes",
                                list(remarks(result ->
                                        result.answered().stream().flatMap(found -> found.answer().notes().stream())))),
                        Page.Section.of("Scenario", scenario()),
                        Page.Section.of("Details", details()).folded(),
                        Page.Section.of(
                                "Assumptions and citations",
                                answersByMethod.stream()
                                        .map(ResultPage::assumptions)
                                        .toList()),
                        Page.Section.of("Versions", versions())));
    }

    private List<Chart> charts(Optional<Sample> lead, Optional<NetworkView> network) {
        List<Sample> samples = Sample.of(heading, outcome.results(), Result::values);
        List<Chart> charts = new ArrayList<>(TargetPlots.of(outcome, samples));
        lead.flatMap(main -> AdmissionMap.of(outcome, main, samples)).ifPresent(charts::add);
        network.ifPresent(view -> charts.addAll(view.charts()));
        List<Chart> totals =
                lead.map(main -> Plots.of(outcome, main.metric(), samples)).orElse(List.of());
        List<Chart> byClass = lead.map(Sample::method)
                .or(() -> network.map(view -> view.result().method().label()))
                .map(method -> ClassPlots.of(outcome, method))
                .orElse(List.of());
        // A network's totals mix unlike classes, so beside the classes they only serve a target or compare methods.
        boolean classesSuffice = network.isPresent() && !byClass.isEmpty() && answersByMethod.size() == 1;
        totals.stream()
                .filter(chart -> !classesSuffice || !chart.limits().isEmpty())
                .forEach(charts::add);
        charts.addAll(byClass);
        return charts;
    }

    /** Adds to the headline what a terminal shows elsewhere: the gain, who gave no answer, and an early end. */
    private List<String> answer(Headline headline, Optional<Sample> lead) {
        boolean isStopped = outcome.verdict() == Verdict.INTERRUPTED;
        if (headline.sentences().isEmpty()) {
            return List.of(isStopped ? "The run was stopped before it had an answer." : "No method could answer.");
        }
        List<String> sentences = new ArrayList<>(headline.sentences());
        if (heading.goal().isPresent() && heading.axes().isEmpty()) {
            lead.ifPresent(found -> sentences.add(gain(found.result().scenario())));
        }
        Set<String> silent = outcome.results().stream()
                .map(result -> result.method().label())
                .collect(Collectors.toCollection(LinkedHashSet::new));
        answersByMethod.forEach(own -> silent.remove(own.get(0).method().label()));
        if (!silent.isEmpty()) {
            sentences.add((silent.size() == 1 ? silent.iterator().next() : silent.size() + " methods")
                    + " gave no answer; see \"Not answered\" below.");
        }
        if (isStopped && lead.isPresent()) {
            sentences.add("The run was stopped early; this is what it had finished.");
        }
        return sentences;
    }

    private static String gain(Scenario sized) {
        if (sized.links().size() > 1) {
            return "The busiest link's load is then " + Numbers.format(sized.load(), new MathContext(3)) + ".";
        }
        double gain = sized.mix().peakRate() / sized.capacity();
        return "The load is then " + Numbers.format(sized.load(), new MathContext(3))
                + (!sized.isNetwork() && Double.isFinite(gain) && gain > 1.005
                        ? "; peak rates would need " + Numbers.format(gain, new MathContext(3)) + " times the capacity."
                        : ".");
    }

    /** The headline has already said why a search at a single point gives no value. */
    private List<Block> unanswered() {
        Refusals refusals = new Refusals();
        outcome.results().forEach(refusals::add);
        List<String> sentences = new ArrayList<>(refusals.lines());
        if (!heading.axes().isEmpty()) {
            sentences.addAll(
                    remarks(result -> heading.goal().flatMap(goal -> SearchText.noValue(goal, result)).stream()));
        }
        return list(sentences);
    }

    private static List<Block> list(List<String> sentences) {
        return sentences.isEmpty() ? List.of() : List.of(new Block.Notes(sentences));
    }

    /** Returns what the results say. A sweep says the same at many points with other figures, which is shown once. */
    private List<String> remarks(Function<Result, Stream<String>> said) {
        Map<String, String> firsts = new LinkedHashMap<>();
        Map<String, Integer> repeats = new HashMap<>();
        for (Result result : outcome.results()) {
            said.apply(result).forEach(sentence -> {
                String key = result.method().label() + (heading.axes().isEmpty() ? sentence : Labels.wording(sentence));
                firsts.computeIfAbsent(key, unused -> subject(result) + sentence);
                repeats.merge(key, 1, Integer::sum);
            });
        }
        return firsts.entrySet().stream()
                .limit(MOST_NOTES)
                .map(first -> first.getValue() + likewise(repeats.getOrDefault(first.getKey(), 1) - 1))
                .toList();
    }

    /** The only result needs no name before its notes. */
    private String subject(Result result) {
        return outcome.results().size() == 1 ? "" : Labels.result(result) + ": ";
    }

    private static String likewise(int others) {
        return others == 0 ? "" : " (Likewise at " + others + (others == 1 ? " other point.)" : " other points.)");
    }

    private List<Block> scenario() {
        Scenario scenario = outcome.results().isEmpty()
                ? heading.scenario()
                : outcome.results().get(0).scenario();
        Map<String, String> facts = new LinkedHashMap<>();
        common(SearchText.lacksCapacity(heading, outcome.results()) ? Labels::buffer : Labels::link)
                .filter(link -> scenario.links().size() == 1)
                .ifPresent(link -> facts.put("Link", link));
        int unlisted = Math.max(0, scenario.sources().size() - MOST_SOURCES);
        facts.put(
                "Sources",
                IntStream.range(0, scenario.sources().size() - unlisted)
                        .mapToObj(i -> common(s -> Labels.source(s.sources().get(i), s.units()))
                                .orElse(scenario.sources().get(i).name() + " ("
                                        + scenario.sources().get(i).model().name() + "), varied"))
                        .collect(Collectors.joining("\n", "", unlisted > 0 ? "\nand " + unlisted + " more" : "")));
        facts.put("Changed", String.join("\n", heading.overrides()));
        facts.put("Swept", String.join("\n", heading.axes()));
        heading.goal().ifPresent(goal -> facts.put("Sought", "the " + Words.sought(goal, scenario)));
        facts.values().removeIf(String::isEmpty);
        return List.of(new Block.Facts("", facts), new Block.Code(heading.text().stripTrailing()));
    }

    /** Returns what is said of the scenario, if it is the same for every result. */
    private Optional<String> common(Function<Scenario, String> label) {
        List<String> different = outcome.results().stream()
                .map(Result::scenario)
                .map(label)
                .distinct()
                .limit(2)
                .toList();
        return different.size() > 1
                ? Optional.empty()
                : different.stream().findFirst().or(() -> Optional.of(label.apply(heading.scenario())));
    }

    private List<Block> details() {
        List<Block> blocks = new ArrayList<>();
        for (List<Result> own : answersByMethod) {
            Result first = own.get(0);
            Map<String, String> facts = new LinkedHashMap<>();
            first.answered()
                    .orElseThrow()
                    .answer()
                    .details()
                    .entries()
                    .forEach((key, detail) -> facts.put(
                            key, DetailText.inline(detail, first.scenario().units())));
            if (!facts.isEmpty()) {
                blocks.add(new Block.Facts(Labels.result(first), facts));
            }
        }
        return blocks;
    }

    private static Block assumptions(List<Result> own) {
        Method method = own.get(0).method();
        List<Finding.Answered> answers =
                own.stream().flatMap(result -> result.answered().stream()).toList();
        Map<String, String> facts = new LinkedHashMap<>();
        if (method instanceof Method.Paired pair) {
            facts.put("Traffic", pair.process().description().summary());
        }
        facts.put("Queue", method.solver().description().summary());
        facts.put(
                "Emission",
                answers.stream()
                        .flatMap(answer -> answer.emission().stream())
                        .distinct()
                        .map(emission ->
                                emission(emission, own.get(0).scenario().isNetwork() ? "packets" : "cells"))
                        .collect(Collectors.joining("\n")));
        facts.put(
                "Quality",
                answers.stream()
                        .filter(answer -> !answer.answer().values().isEmpty())
                        .map(answer -> answer.answer().quality().word())
                        .distinct()
                        .collect(Collectors.joining(" or ")));
        facts.put("From", String.join("\n", method.citations()));
        facts.values().removeIf(String::isEmpty);
        return new Block.Facts(method.label(), facts);
    }

    private static String emission(Emission emission, String pieces) {
        return emission.word()
                + switch (emission) {
                    case FLUID -> ": work flows smoothly at each source's rate";
                    case EVEN -> ": each source sends evenly spaced " + pieces;
                    case POISSON -> ": each source sends " + pieces + " at random instants";
                    case SLOTTED -> ": " + pieces + " arrive in time slots";
                };
    }

    private List<Block> versions() {
        Map<String, String> versions = new TreeMap<>();
        outcome.results().forEach(result -> versions.putAll(result.bundles()));
        return versions.isEmpty() ? List.of() : List.of(new Block.Facts("", versions));
    }
}
