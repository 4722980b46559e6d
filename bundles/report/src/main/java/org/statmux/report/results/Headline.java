package org.statmux.report.results;

import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.statmux.api.queue.Metric;
import org.statmux.runner.result.Check;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Goal;
import org.statmux.runner.result.Labels;
import org.statmux.runner.result.Outcome;
import org.statmux.runner.result.Result;
import org.statmux.runner.result.Verdict;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.Target;
import org.statmux.runner.text.Numbers;
import org.statmux.runner.text.Units;

/** The answer in a sentence, from the most trustworthy method, and what qualifies it. */
final class Headline {
    private final Outcome outcome;
    private final Units units;
    private final List<Sample> samples;
    private final Sample lead;

    private Headline(Outcome outcome, List<Sample> samples) {
        this.outcome = outcome;
        this.units = outcome.heading().scenario().units();
        this.samples = samples;
        this.lead = lead(outcome, samples);
    }

    static List<String> of(Outcome outcome, List<Sample> samples) {
        List<String> sentences = new ArrayList<>();
        Optional<Goal> goal = outcome.heading().goal();
        Optional<Result> answered = outcome.results().stream()
                .filter(result -> result.answered().isPresent())
                .findFirst();
        if (goal.isPresent()
                && answered.isPresent()
                && samples.stream()
                        .noneMatch(sample -> sample.metric().equals(goal.get().metric()))) {
            sentences.add(Labels.sized(goal.get(), answered.get()));
        } else if (!samples.isEmpty()) {
            sentences.addAll(new Headline(outcome, samples).sentences());
        } else if (outcome.verdict() != Verdict.INTERRUPTED) {
            sentences.add("No method could answer.");
        }
        if (outcome.verdict() == Verdict.INTERRUPTED) {
            sentences.add(
                    samples.isEmpty()
                            ? "The run was stopped before it had an answer."
                            : "The run was stopped early; this is what it had finished.");
        }
        return sentences;
    }

    /** Returns the value that matters most: what was sought, else required, else named first, else the loss. */
    static Sample lead(Outcome outcome, List<Sample> samples) {
        List<Metric> preferred = new ArrayList<>();
        outcome.heading().goal().ifPresent(goal -> preferred.add(goal.metric()));
        List<Check> checks = samples.get(0).result().answered().orElseThrow().checks();
        checks.forEach(check -> preferred.add(check.target().metric()));
        if (outcome.heading().scenario().link().hasFiniteBuffer()) {
            preferred.add(Metric.LOSS);
        }
        preferred.addAll(outcome.heading().scenario().asked().metrics());
        preferred.addAll(List.of(Metric.OVERFLOW, samples.get(0).metric()));
        List<Sample> own = preferred.stream()
                .map(metric -> samples.stream()
                        .filter(sample -> sample.metric().equals(metric))
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElseThrow();
        Sample best = Collections.min(own, Comparator.comparing(Sample::quality));
        // Of its levels: one that a requirement names, else the highest that has figures at the most points.
        return Sample.group(
                        own.stream()
                                .filter(sample -> sample.method().equals(best.method()))
                                .toList(),
                        Headline::argument)
                .values()
                .stream()
                .max(Comparator.<List<Sample>, Boolean>comparing(level -> checks.stream()
                                .anyMatch(check -> level.stream()
                                        .anyMatch(s -> s.value()
                                                .point()
                                                .equals(check.value().point()))))
                        .thenComparingLong(level ->
                                level.stream().filter(s -> s.dot(0).low() > 0).count())
                        .thenComparingDouble(
                                level -> level.get(0).value().point().level().orElse(0)))
                .orElseThrow()
                .get(0);
    }

    private List<String> sentences() {
        List<Sample> alike = samples.stream()
                .filter(sample -> sample.metric().equals(lead.metric())
                        && argument(sample).equals(argument(lead)))
                .toList();
        List<Sample> course = alike.stream()
                .filter(sample -> sample.method().equals(lead.method()))
                .toList();
        List<String> sentences = new ArrayList<>();
        sentences.add(course.size() > 1 ? course(course) : single());
        sentences.addAll(requirements());
        sentences.add(method(course) + (course.size() > 1 ? "" : others(alike)));
        sentences.addAll(refusals());
        return sentences;
    }

    private String single() {
        Scenario scenario = lead.result().scenario();
        String load = "a load of " + Numbers.format(scenario.load(), new MathContext(3));
        if (outcome.heading().goal().isPresent()) {
            double gain = scenario.mix().peakRate() / scenario.capacity();
            return Labels.sized(outcome.heading().goal().get(), lead.result()) + " That is " + load
                    + (Double.isFinite(gain) && gain > 1.005
                            ? "; peak rates would need " + Numbers.format(gain, new MathContext(3))
                                    + " times the capacity."
                            : ".");
        }
        String delay = samples.stream()
                .filter(sample ->
                        sample.method().equals(lead.method()) && sample.metric().equals(Metric.MEAN_DELAY))
                .filter(sample -> !lead.metric().equals(Metric.MEAN_DELAY))
                .map(sample -> ", and the mean delay is " + sample.figure())
                .findFirst()
                .orElse("");
        String when = Sample.spell(lead.placeIn(Variable.TIME::equals), units);
        return "At " + load + (when.isEmpty() ? "" : " and " + when) + ", " + subject() + " is " + lead.figure() + delay
                + ".";
    }

    private String course(List<Sample> course) {
        Sample first = course.get(0);
        Sample last = course.get(course.size() - 1);
        Comparator<Sample> bySize =
                Comparator.comparingDouble(sample -> sample.value().value());
        Sample least = Collections.min(course, bySize);
        Sample most = Collections.max(course, bySize);
        List<Variable> varying = first.place().keySet().stream()
                .filter(variable -> course.stream().anyMatch(sample -> sample.at(variable) != first.at(variable)))
                .toList();
        Function<Sample, String> located =
                sample -> sample.figure() + " (" + Sample.spell(sample.placeIn(varying::contains), units) + ")";
        if (varying.size() != 1) {
            return Words.capitalised(subject()) + " ranges from " + located.apply(least) + " to " + located.apply(most)
                    + ".";
        }
        Variable x = varying.get(0);
        boolean peaks = most.dot(0).low()
                > 1.01 * Math.max(first.dot(0).high(), last.dot(0).high());
        return "As the " + x.label() + " goes from " + x.spell(first.at(x), units) + " to " + x.spell(last.at(x), units)
                + ", " + subject()
                + (least.figure().equals(most.figure()) ? " stays at " : " goes from " + first.figure() + " to ")
                + last.figure() + (peaks ? ", with a peak of " + located.apply(most) : "") + ".";
    }

    private String subject() {
        Optional<Goal> goal = outcome.heading().goal();
        if (goal.isPresent()) {
            return "the " + Words.sought(goal.get(), lead.result().scenario()) + " that meets "
                    + goal.get().targets().stream().map(Target::text).collect(Collectors.joining(" and "));
        }
        if (lead.metric().equals(Metric.OVERFLOW)) {
            Map.Entry<Variable, Double> level =
                    argument(lead).entrySet().iterator().next();
            return "the probability of a queue above " + level.getKey().spell(level.getValue(), units);
        }
        return "the " + (argument(lead).isEmpty() ? Words.metric(lead.metric()) : lead.name());
    }

    private List<String> requirements() {
        List<Result> own = outcome.results().stream()
                .filter(result -> result.method().label().equals(lead.method()))
                .toList();
        if (outcome.heading().axes().isEmpty()) {
            // Another method's miss decides the exit code too, so it belongs in the answer.
            return outcome.results().stream()
                    .flatMap(result -> result.answered().stream()
                            .flatMap(answered -> answered.checks().stream())
                            .filter(check -> result.method().label().equals(lead.method()) || !check.isMet())
                            .map(check -> Labels.check(check, units)
                                    + (result.method().label().equals(lead.method())
                                            ? "."
                                            : ", by " + result.method().label() + ".")))
                    .toList();
        }
        List<Finding.Answered> answers =
                own.stream().flatMap(result -> result.answered().stream()).toList();
        long met = answers.stream().filter(Finding.Answered::meetsAll).count();
        String ofAll = " of " + own.size() + " points.";
        List<String> sentences = new ArrayList<>();
        if (met < answers.size()
                || (outcome.heading().goal().isEmpty()
                        && !answers.get(0).checks().isEmpty())) {
            sentences.add("The targets are met at " + met + ofAll);
        }
        if (answers.size() < own.size()) {
            sentences.add("There is no answer at " + (own.size() - answers.size()) + ofAll);
        }
        return sentences;
    }

    private String method(List<Sample> course) {
        List<String> qualities = course.stream()
                .map(sample -> sample.value().quality().orElse(sample.quality()))
                .distinct()
                .sorted()
                .map(Words::quality)
                .toList();
        return "By " + lead.method() + ", this is " + (qualities.size() > 1 ? "in places " : "")
                + String.join(" and in places ", qualities)
                + (lead.value().isTail() ? ", with the tail of an infinite buffer for the loss." : ".");
    }

    private String others(List<Sample> alike) {
        List<Sample> others = alike.stream()
                .filter(sample -> !sample.method().equals(lead.method()))
                .sorted(Comparator.comparingDouble(sample -> sample.value().value()))
                .toList();
        String what = outcome.heading().goal().isPresent() ? "it" : subject();
        if (others.size() < 2) {
            return others.stream()
                    .map(other -> " By " + other.method() + ", " + what + " is " + other.figure() + ".")
                    .collect(Collectors.joining());
        }
        return " The " + others.size() + " other methods put " + what + " between "
                + others.get(0).figure() + " and "
                + others.get(others.size() - 1).figure() + ".";
    }

    /** Names the methods that gave no answer, whose reasons are far down the page. */
    private List<String> refusals() {
        Set<String> answering = outcome.results().stream()
                .filter(result -> result.answered().isPresent())
                .map(result -> result.method().label())
                .collect(Collectors.toSet());
        List<String> silent = outcome.results().stream()
                .map(result -> result.method().label())
                .distinct()
                .filter(method -> !answering.contains(method))
                .toList();
        return silent.isEmpty()
                ? List.of()
                : List.of(String.join(", ", silent) + " gave no answer; see \"Not answered\" below.");
    }

    private static Map<Variable, Double> argument(Sample sample) {
        return sample.placeIn(variable -> variable.isLevel() || variable.equals(Variable.QUANTILE));
    }
}
