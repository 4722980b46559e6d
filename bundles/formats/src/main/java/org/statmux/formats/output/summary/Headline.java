package org.statmux.formats.output.summary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.statmux.api.queue.Quality;
import org.statmux.runner.result.Check;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Goal;
import org.statmux.runner.result.Heading;
import org.statmux.runner.result.Labels;
import org.statmux.runner.result.NoValue;
import org.statmux.runner.result.Result;

/**
 * What a table or a page opens with.
 *
 * @param sentences the answer of the most trustworthy method, and then how it is known; none if no method answered
 * @param warnings what the user should know of the scenario itself, each once
 * @param isConfirmed whether that method's answers are all confirmed
 */
public record Headline(List<String> sentences, List<String> warnings, boolean isConfirmed) {
    public static Headline of(Heading heading, List<Result> results) {
        Optional<Lead> lead = Lead.of(heading, results);
        Optional<Result> leader = lead.map(found -> found.sample().result())
                .or(() -> results.stream()
                        .filter(result -> result.answered().isPresent())
                        .min(Comparator.comparing(result ->
                                !result.answered().orElseThrow().trust().isConfirmed())));
        if (leader.isEmpty()) {
            return new Headline(List.of(), List.of(), true);
        }
        String method = leader.get().method().label();
        // auto may choose a method that is also named, which then answers each point twice.
        List<Result> own = Sample.group(
                        results.stream()
                                .filter(result -> result.method().label().equals(method))
                                .toList(),
                        Result::point)
                .values()
                .stream()
                .map(repeats -> repeats.get(0))
                .toList();
        Doubt doubt = new Doubt(method, heading.goal());
        own.forEach(doubt::add);
        boolean isConfirmed = doubt.sentence().isEmpty();
        Optional<ValueText> text = lead.map(found -> new ValueText(heading.goal(), found));
        List<String> verdicts =
                heading.axes().isEmpty() ? verdicts(heading, results, leader.get()) : tally(heading, own, isConfirmed);
        List<String> sentences = new ArrayList<>();
        if (heading.goal().isPresent()) {
            text.map(ValueText::sentence)
                    .or(() -> SearchText.noValue(heading.goal().get(), leader.get())
                            .map(why -> located(why, leader.get())))
                    .ifPresent(sentences::add);
        } else {
            sentences.addAll(verdicts);
            text.filter(unused -> verdicts.isEmpty() || !heading.axes().isEmpty())
                    .ifPresent(value -> sentences.add(value.sentence()));
        }
        // An interrupted search has no value to doubt, and its bracket says what it rests on.
        boolean isCutShort = lead.isEmpty() && cause(leader.get()).equals(Optional.of(NoValue.Cause.INTERRUPTED));
        doubt.sentence()
                .filter(unused -> !isCutShort)
                .or(() -> lead.map(found -> assurance(heading, found)))
                .ifPresent(sentences::add);
        if (heading.goal().isPresent()) {
            binding(heading, leader.get()).ifPresent(sentences::add);
            sentences.addAll(verdicts);
        } else if (heading.axes().isEmpty()) {
            WorstClasses.sentence(leader.get()).ifPresent(sentences::add);
        }
        long silent = own.stream().filter(result -> result.answered().isEmpty()).count();
        if (silent > 0 && !heading.axes().isEmpty()) {
            sentences.add("There is no answer at " + silent + " of " + own.size() + " points.");
        }
        text.flatMap(ValueText::others).ifPresent(sentences::add);
        Warnings warnings = new Warnings();
        results.forEach(warnings::add);
        return new Headline(List.copyOf(sentences), warnings.sentences(), isConfirmed);
    }

    private static Optional<String> binding(Heading heading, Result result) {
        return result.answered()
                .filter(answered ->
                        answered.noValue().isEmpty() && heading.axes().isEmpty())
                .flatMap(answered ->
                        answered.checks().stream().filter(Check::binds).findFirst())
                .map(check -> "The target that binds is " + check.target().text() + ".");
    }

    private static String located(String sentence, Result result) {
        return result.point().isEmpty() ? sentence : sentence + " (At " + Labels.place(result) + ".)";
    }

    /** Returns how confirmed values are known. */
    private static String assurance(Heading heading, Lead lead) {
        List<Sample> course = lead.course();
        boolean isSampled = course.stream().anyMatch(sample -> sample.quality() == Quality.ESTIMATE);
        Optional<String> range = heading.goal()
                .filter(unused -> course.size() == 1)
                .flatMap(goal -> SearchText.range(goal, lead.sample()));
        String how = isSampled ? "confirmed by sampling" : range.isPresent() ? "confirmed" : "exact";
        return "This is " + how + " (" + lead.sample().method() + ")"
                + range.map(words -> ": " + words).orElse(isSampled ? ", with 95% confidence" : "") + ".";
    }

    /** Another method's miss decides the exit code too, so it belongs in the answer. Misses come first. */
    private static List<String> verdicts(Heading heading, List<Result> results, Result leader) {
        List<String> sentences = new ArrayList<>();
        news(heading.goal(), leader)
                .sorted(Comparator.comparing(Check::isMet))
                .forEach(check -> sentences.add(Labels.check(check, leader) + "."));
        for (Result other : results) {
            String method = other.method().label();
            if (!method.equals(leader.method().label())) {
                heading.goal()
                        .filter(unused -> !cause(other).equals(cause(leader)))
                        .flatMap(goal -> SearchText.noValue(goal, other))
                        .ifPresent(why -> sentences.add(method + ": " + why));
                news(heading.goal(), other)
                        .filter(check -> !check.isMet())
                        .forEach(check -> sentences.add("By " + method + ", " + Labels.check(check, other) + "."));
            }
        }
        return sentences;
    }

    private static Optional<NoValue.Cause> cause(Result result) {
        return result.answered().flatMap(Finding.Answered::noValue).map(NoValue::cause);
    }

    /** A search meets its only target by definition; of several, the margins show which one binds. */
    private static Stream<Check> news(Optional<Goal> goal, Result result) {
        return result.answered().filter(answered -> answered.noValue().isEmpty()).stream()
                .flatMap(answered -> answered.checks().stream())
                .filter(check -> !check.isMet()
                        || goal.filter(sought -> sought.targets().equals(List.of(check.target())))
                                .isEmpty());
    }

    private static List<String> tally(Heading heading, List<Result> own, boolean isConfirmed) {
        List<Finding.Answered> answers =
                own.stream().flatMap(result -> result.answered().stream()).toList();
        long met = answers.stream().filter(Finding.Answered::meetsAll).count();
        boolean isNews = met < answers.size()
                || (heading.goal().isEmpty() && !answers.get(0).checks().isEmpty());
        return isNews
                ? List.of("The targets are " + (isConfirmed ? "" : "probably ") + "met at " + met + " of " + own.size()
                        + " points.")
                : List.of();
    }
}
