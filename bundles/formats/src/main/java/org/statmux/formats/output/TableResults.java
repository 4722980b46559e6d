package org.statmux.formats.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Quality;
import org.statmux.formats.output.summary.Headline;
import org.statmux.formats.text.TextTable;
import org.statmux.runner.result.Heading;
import org.statmux.runner.result.Labels;
import org.statmux.runner.result.Result;
import org.statmux.runner.words.SafeText;

/** Results for a person to read: the answer and how far to trust it, then the scenario, the values and the notes. */
final class TableResults implements ResultWriter {

    private final Heading heading;
    private final Writer out;
    private final List<Result> results = new ArrayList<>();

    TableResults(Heading heading, Writer out) {
        this.heading = heading;
        this.out = out;
    }

    @Override
    public void write(Result result) {
        results.add(result);
    }

    @Override
    public void finish() {
        List<Result> answered =
                results.stream().filter(result -> result.answered().isPresent()).toList();
        if (answered.isEmpty()) {
            return;
        }
        try {
            List<String> parts =
                    List.of(headline(), scenario(answered), values(answered), details(answered), notes(answered));
            out.write(parts.stream().filter(part -> !part.isEmpty()).collect(Collectors.joining("\n")));
            out.flush();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private boolean isSweep() {
        return !heading.axes().isEmpty();
    }

    private String scenario(List<Result> answered) {
        TextTable table = new TextTable(2);
        new ScenarioSummary(heading, answered).addTo(table);
        ScenarioSummary.common(answered, result -> result.method().label()).ifPresent(method -> {
            String qualities = answered.stream()
                    .filter(r -> !r.values().isEmpty())
                    .map(r -> r.answered().orElseThrow().answer().quality().word())
                    .distinct()
                    .collect(Collectors.joining(" or "));
            String emission = answered.stream()
                    .flatMap(r -> r.answered().orElseThrow().emission().stream())
                    .map(e -> ", emit " + e.word())
                    .findFirst()
                    .orElse("");
            table.add("Method", qualities.isEmpty() ? method : method + " (" + qualities + emission + ")");
        });
        return SafeText.forTerminal(heading.scenario().name()) + "\n" + table.render("  ");
    }

    private String headline() {
        Headline headline = Headline.of(heading, results);
        return Stream.concat(headline.sentences().stream(), headline.warnings().stream())
                .map(sentence -> TextTable.paragraph("", sentence))
                .collect(Collectors.joining());
    }

    private String values(List<Result> answered) {
        if (isSweep()) {
            Set<String> useful =
                    answered.stream().map(result -> result.method().label()).collect(Collectors.toSet());
            return Series.render(
                    heading,
                    results.stream()
                            .filter(r -> useful.contains(r.method().label()))
                            .toList());
        }
        List<Result> valued =
                answered.stream().filter(result -> !result.values().isEmpty()).toList();
        if (valued.isEmpty()) {
            return "";
        }
        return heading.scenario().asked().isTransient() && valued.size() == 1
                ? Series.render(heading, valued)
                : SideBySide.render(heading.goal(), valued);
    }

    /** The diagnostics of sampling are groups of figures that few readers need, so those are left to JSON. */
    private String details(List<Result> answered) {
        Answer answer = answered.get(0).answered().orElseThrow().answer();
        Map<String, Detail> shown = new LinkedHashMap<>(answer.details().entries());
        if (answer.quality() == Quality.ESTIMATE) {
            shown.values().removeIf(detail -> detail instanceof Detail.Group || detail instanceof Detail.Sequence);
        }
        return answered.size() > 1 || shown.isEmpty()
                ? ""
                : "Details\n"
                        + DetailText.render(
                                new Detail.Group(shown), heading.scenario().units(), "  ");
    }

    private String notes(List<Result> answered) {
        boolean named = ScenarioSummary.common(
                        answered, result -> result.method().label())
                .isEmpty();
        Map<String, String> byWording = new LinkedHashMap<>();
        for (Result result : answered) {
            for (String note : result.answered().orElseThrow().answer().notes()) {
                String line = (named ? result.method().label() + ": " : "") + note;
                // A sweep repeats a note at each point with other figures, so only its first is shown.
                byWording.merge(
                        isSweep() ? (named ? result.method().label() : "") + Labels.wording(note) : line,
                        line,
                        (first, later) -> first.equals(later) || first.endsWith("points.)")
                                ? first
                                : first + " (Likewise at other points.)");
            }
        }
        return byWording.isEmpty()
                ? ""
                : "Notes\n"
                        + byWording.values().stream()
                                .map(note -> TextTable.paragraph("  - ", note))
                                .collect(Collectors.joining());
    }
}
