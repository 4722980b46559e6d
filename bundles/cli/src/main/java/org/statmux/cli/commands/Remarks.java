package org.statmux.cli.commands;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.statmux.cli.OutputOptions;
import org.statmux.cli.Terminal;
import org.statmux.runner.output.Format;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Heading;
import org.statmux.runner.result.Labels;
import org.statmux.runner.result.Result;
import org.statmux.runner.result.Verdict;

/** What goes to standard error beside the results: refusals, missed targets, and the notes that CSV has no place for. */
final class Remarks implements Consumer<Result> {
    private static final int MOST_LINES = 30;

    /** One line: what it says, and of whom. */
    private record Line(Set<String> subjects, String text) {}

    private final Heading heading;
    private final Terminal terminal;
    private final boolean withNotes;
    private final boolean withMisses;
    private final Map<String, Line> byWording = new LinkedHashMap<>();
    private long unshown;
    private boolean sawAnswer;

    Remarks(Heading heading, Terminal terminal, OutputOptions output) {
        this.heading = heading;
        this.terminal = terminal;
        this.withNotes = output.format() == Format.CSV;
        // The table of a single run already says in words what it missed.
        this.withMisses = isSweep() || !output.isTableOnScreen();
    }

    @Override
    public void accept(Result result) {
        if (result.finding() instanceof Finding.Unanswered unanswered) {
            add(result, " " + unanswered.status() + ": " + unanswered.reason(), true);
        } else if (result.finding() instanceof Finding.Answered answered) {
            sawAnswer = true;
            if (withMisses) {
                misses(result, answered).forEach(miss -> add(result, ": " + miss, true));
            }
            if (withNotes) {
                answered.answer().notes().forEach(note -> add(result, ": " + note, false));
            }
        }
    }

    boolean sawAnswer() {
        return sawAnswer;
    }

    void finish(Verdict verdict) {
        byWording.values().forEach(line -> terminal.warn(String.join(", ", line.subjects()) + line.text()));
        if (unshown > 0) {
            terminal.warn("and " + unshown + " more like these, which --format json shows");
        }
        if (verdict == Verdict.INTERRUPTED) {
            terminal.warn("interrupted");
        }
    }

    private Stream<String> misses(Result result, Finding.Answered answered) {
        return answered.shortfall().isPresent()
                ? Stream.of(Labels.sized(heading.goal().orElseThrow(), result))
                : answered.checks().stream()
                        .filter(check -> !check.isMet())
                        .map(check -> Labels.check(check, result.scenario().units()));
    }

    /** Methods often give the same reason, and a sweep repeats one with other figures, so each wording is shown once. */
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
