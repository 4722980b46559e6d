package org.statmux.web.api;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.statmux.formats.output.Format;
import org.statmux.formats.output.Json;
import org.statmux.report.Html;
import org.statmux.report.Page;
import org.statmux.report.results.ResultPage;
import org.statmux.runner.job.Job;
import org.statmux.runner.result.Outcome;
import org.statmux.runner.result.Verdict;
import org.statmux.runner.scenario.SourceEntry;
import org.statmux.runner.words.Names;
import org.statmux.web.http.Refusal;
import org.statmux.web.http.Reply;
import org.statmux.web.http.Status;

/** The ways in which results are sent. */
enum Form {
    JSON,
    CSV,
    TABLE,
    /** The report. */
    HTML,
    /** What the workbench shows: the report's content, and the numbers that its sliders can move. */
    VIEW;

    /** A report holds its own script and style, and is kept apart from the workbench's origin. */
    private static final String REPORT_POLICY = "sandbox allow-scripts allow-downloads; frame-ancestors 'none'";

    static Form named(String word) {
        List<String> words = Arrays.stream(values())
                .map(form -> form.name().toLowerCase(Locale.ROOT))
                .toList();
        if (!words.contains(word)) {
            throw new Refusal(Status.BAD_INPUT, Names.unknown("format", word, words));
        }
        return valueOf(word.toUpperCase(Locale.ROOT));
    }

    static Reply report(Page page) {
        return Reply.of("text/html", Html.document(page)).withHeader("Content-Security-Policy", REPORT_POLICY);
    }

    Reply write(Outcome outcome, Run run) {
        return switch (this) {
            case JSON -> Reply.of(Reply.JSON, printed(Format.JSON, outcome));
            case CSV -> Reply.of("text/csv", printed(Format.CSV, outcome));
            case TABLE -> Reply.of("text/plain", printed(Format.TABLE, outcome));
            case HTML -> report(page(outcome, run));
            case VIEW -> view(outcome, run);
        };
    }

    private static Page page(Outcome outcome, Run run) {
        return ResultPage.of(Job.withSurroundings(outcome, run));
    }

    private static String printed(Format format, Outcome outcome) {
        return format.print(outcome.heading(), outcome.results());
    }

    private static Reply view(Outcome outcome, Run run) {
        return Reply.json(json -> {
            json.writeStringField("name", outcome.heading().scenario().name());
            json.writeStringField("html", Html.content(page(outcome, run)));
            if (outcome.verdict() == Verdict.INTERRUPTED) {
                json.writeStringField(
                        "stopped", run.stopped().map(Refusal::getMessage).orElse("a method cancelled itself"));
            }
            Json.strings(
                    json,
                    "sources",
                    outcome.heading().scenario().sources().stream()
                            .map(SourceEntry::name)
                            .toList());
            Json.objects(json, "knobs", Knob.findIn(outcome.heading().text()), knob -> {
                json.writeStringField("path", knob.path());
                json.writeNumberField("start", knob.start());
                json.writeNumberField("end", knob.end());
                json.writeStringField("unit", knob.unit());
            });
        });
    }
}
