package org.statmux.runner.output.summary;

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
import org.statmux.runner.result.Result;

/**
 * What a table or a page opens with.
 *
 * @param sentences the answer of the most trustworthy method, and then how it is known; none if no method answered
 * @param warnings what the user should know of the scenario itself, each once
 * @param isConfirmed whether that method's answers are all confirmed
 */
public record Headline(List<String> sentences, List<String> warnings, boolean isConfirmed) {
    /** A verdict on one target. */
    private record Ruling(boolean isMet, String sentence) {}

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
        List<Result> own = results.stream()
                .filter(result -> result.method().label().equals(method))
                .toList();
        Doubt doubt = new Doubt(method, heading.goal());
        own.forEach(doubt::add);
        boolean isConfirmed = doubt.sentence().isEmpty();
        Optional<ValueText> text = lead.map(found -> new ValueText(heading.goal(), found));
        List<String> verdicts =
                heading.axes().isEmpty() ? verdicts(heading, results, method) : tally(heading, own, isConfirmed);
        List<String> sentences = new ArrayList<>();
        if (heading.goal().isPresent()) {
            text.map(ValueText::sentence)
                    .or(() -> SearchText.noValue(heading.goal().get(), leader.get()))
                    .ifPresent(sentences::add);
        } else {
            sentences.addAll(verdicts);
            text.filter(unused -> verdicts.isEmpty() || !heading.axes().isEmpty())
                    .ifPresent(value -> sentences.add(value.sentence()));
        }
        doubt.sentence().or(() -> lead.map(found -> assurance(heading, found))).ifPresent(sentences::add);
        if (heading.goal().isPresent()) {
            sentences.addAll(verdicts);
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
    private static List<String> verdicts(Heading heading, List<Result> results, String leading) {
        List<Ruling> own = new ArrayList<>();
        List<String> others = new ArrayList<>();
        boolean anyFound = results.stream()
                .anyMatch(result -> result.answered()
                        .filter(found -> found.noValue().isEmpty())
                        .isPresent());
        for (Result result : results) {
            String method = result.method().label();
            result.answered().ifPresent(answered -> {
                if (method.equals(leading)) {
                    news(heading.goal(), answered)
                            .forEach(check -> own.add(new Ruling(check.isMet(), Labels.check(check, result) + ".")));
                } else if (answered.noValue().isPresent() && anyFound) {
                    heading.goal()
                            .flatMap(goal -> SearchText.noValue(goal, result))
                            .ifPresent(why -> others.add(method + ": " + why));
                } else {
                    news(heading.goal(), answered)
                            .filter(check -> !check.isMet())
                            .forEach(check -> others.add("By " + method + ", " + Labels.check(check, result) + "."));
                }
            });
        }
        return Stream.concat(
                        own.stream().sorted(Comparator.comparing(Ruling::isMet)).map(Ruling::sentence), others.stream())
                .toList();
    }

    /** A search meets its only target by definition; of several, the margins show which one binds. */
    private static Stream<Check> news(Optional<Goal> goal, Finding.Answered answered) {
        return answered.checks().stream()
                .filter(check -> answered.noValue().isEmpty())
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
