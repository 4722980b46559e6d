package org.statmux.cli.commands;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.statmux.cli.Terminal;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Heading;
import org.statmux.runner.result.Labels;
import org.statmux.runner.result.Result;
import org.statmux.runner.result.Verdict;

/** What goes to standard error beside the results: refusals, missed targets, and the notes that CSV has no place for. */
final class Remarks implements Consumer<Result> {
    private static final int MOST_LINES = 30;

    private final Heading heading;
    private final Terminal terminal;
    private final boolean withNotes;
    private final Set<String> wordings = new HashSet<>();
    private final List<String> lines = new ArrayList<>();
    private long unshown;
    private boolean sawAnswer;

    Remarks(Heading heading, Terminal terminal, boolean withNotes) {
        this.heading = heading;
        this.terminal = terminal;
        this.withNotes = withNotes;
    }

    @Override
    public void accept(Result result) {
        if (result.finding() instanceof Finding.Unanswered unanswered) {
            add(result, " " + unanswered.status() + ": " + unanswered.reason(), true);
        } else if (result.finding() instanceof Finding.Answered answered) {
            sawAnswer = true;
            if (answered.shortfall().isPresent()) {
                add(result, ": " + Labels.sized(heading.goal().orElseThrow(), result), true);
            } else {
                answered.checks().stream()
                        .filter(check -> !check.isMet())
                        .forEach(check -> add(
                                result,
                                ": " + Labels.check(check, result.scenario().units()),
                                true));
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
        lines.forEach(terminal::warn);
        if (unshown > 0) {
            terminal.warn("and " + unshown + " more like these, which --format json shows");
        }
        if (verdict == Verdict.INTERRUPTED) {
            terminal.warn("interrupted");
        }
    }

    /** A sweep says the same thing at many points with other figures, so each wording is shown once. */
    private void add(Result result, String text, boolean counted) {
        String wording = result.method().label() + (heading.axes().isEmpty() ? text : Labels.wording(text));
        if (lines.size() < MOST_LINES && wordings.add(wording)) {
            lines.add(Labels.result(result) + text);
        } else if (counted) {
            unshown++;
        }
    }
}
