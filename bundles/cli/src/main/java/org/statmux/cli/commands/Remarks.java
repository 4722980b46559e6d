package org.statmux.cli.commands;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.statmux.cli.OutputOptions;
import org.statmux.cli.Terminal;
import org.statmux.formats.output.Format;
import org.statmux.formats.output.summary.Doubt;
import org.statmux.formats.output.summary.Refusals;
import org.statmux.formats.output.summary.SearchText;
import org.statmux.formats.output.summary.Warnings;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Heading;
import org.statmux.runner.result.Labels;
import org.statmux.runner.result.Result;
import org.statmux.runner.result.Verdict;

/** What goes to standard error beside the results: refusals, missed targets, and all that CSV has no place for. */
final class Remarks implements Consumer<Result> {
    private static final int MOST_LINES = 30;

    /** One line: what it says, and of whom. */
    private record Line(Set<String> subjects, String text) {}

    private final Heading heading;
    private final Terminal terminal;
    private final boolean isCsv;
    private final boolean withMisses;
    private final Refusals refusals = new Refusals();
    private final Warnings warnings = new Warnings();
    private final Map<String, Doubt> doubts = new LinkedHashMap<>();
    private final Map<String, Line> byWording = new LinkedHashMap<>();
    private long unshown;

    Remarks(Heading heading, Terminal terminal, OutputOptions output) {
        this.heading = heading;
        this.terminal = terminal;
        this.isCsv = output.format() == Format.CSV;
        // The table of a single run already says in words what it missed.
        this.withMisses = isSweep() || !output.isTableOnScreen();
    }

    @Override
    public void accept(Result result) {
        refusals.add(result);
        result.answered().ifPresent(answered -> {
            doubts.computeIfAbsent(result.method().label(), method -> new Doubt(method, heading.goal()))
                    .add(result);
            if (withMisses) {
                misses(result, answered).forEach(miss -> add(result, miss, true));
            }
            if (isCsv) {
                warnings.add(result);
                answered.answer().notes().forEach(note -> add(result, note, false));
            }
        });
    }

    boolean sawAnswer() {
        return !doubts.isEmpty();
    }

    void finish(Verdict verdict) {
        if (isCsv) {
            doubts.values().forEach(doubt -> doubt.sentence().ifPresent(terminal::warn));
            warnings.sentences().forEach(terminal::warn);
        }
        refusals.lines().forEach(terminal::warn);
        byWording.values().forEach(line -> terminal.warn(String.join(", ", line.subjects()) + ": " + line.text()));
        if (unshown > 0) {
            terminal.warn("and " + unshown + " more like these, which --format json shows");
        }
        if (verdict == Verdict.UNCONFIRMED) {
            List<String> methods = doubts.entrySet().stream()
                    .filter(doubt -> doubt.getValue().sentence().isPresent())
                    .map(Map.Entry::getKey)
                    .toList();
            terminal.warn("the exit code is " + verdict.exitCode() + ", as --strict is given and the answer by "
                    + String.join(", ", methods) + " is not confirmed");
        } else if (verdict == Verdict.INTERRUPTED) {
            terminal.warn("interrupted");
        }
    }

    private Stream<String> misses(Result result, Finding.Answered answered) {
        return answered.noValue().isPresent()
                ? SearchText.noValue(heading.goal().orElseThrow(), result).stream()
                : answered.checks().stream().filter(check -> !check.isMet()).map(check -> Labels.check(check, result));
    }

    /** Methods often say the same, and a sweep repeats it with other figures, so each wording is shown once. */
    private void add(Result result, String text, boolean counted) {
        String wording = isSweep() ? result.method().label() + Labels.wording(text) : text;
        if (byWording.containsKey(wording) ? !isSweep() : byWording.size() < MOST_LINES) {
            byWording
                    .computeIfAbsent(wording, unused -> new Line(new LinkedHashSet<>(), text))
                    .subjects()
                    .add(Labels.result(result));
        } else if (counted) {
            unshown++;
        }
    }

    private boolean isSweep() {
        return !heading.axes().isEmpty();
    }
}
