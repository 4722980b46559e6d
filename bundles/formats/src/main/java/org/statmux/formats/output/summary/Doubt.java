package org.statmux.formats.output.summary;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import org.statmux.api.Bias;
import org.statmux.api.queue.Quality;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Goal;
import org.statmux.runner.result.NoValue;
import org.statmux.runner.result.Result;
import org.statmux.runner.result.Trust;
import org.statmux.runner.words.Numbers;

/** What one method leaves unconfirmed over the points of a job, said with one direction and one size of error. */
public final class Doubt {
    /** From this error factor on, a figure for it would claim too much. */
    private static final double UNVOUCHED = 1000;

    private final String method;
    private final Optional<Goal> goal;
    private int answers;
    private int unconfirmed;
    private Trust worst = Trust.CONFIRMED;
    private boolean isPartlySampled;

    public Doubt(String method, Optional<Goal> goal) {
        this.method = method;
        this.goal = goal;
    }

    /** Counts one of the method's results. */
    public void add(Result result) {
        result.answered().filter(answered -> !isMerelyCutShort(answered)).ifPresent(answered -> {
            answers++;
            Trust trust = answered.trust();
            if (!trust.isConfirmed()) {
                unconfirmed++;
                if (worst.isConfirmed() || trust.errorFactor() > worst.errorFactor()) {
                    worst = trust;
                    isPartlySampled = answered.answer().quality() == Quality.ESTIMATE;
                }
            }
        });
    }

    /** Returns the sentence, with the greatest error of any point; empty if every answer is confirmed. */
    public Optional<String> sentence() {
        if (unconfirmed == 0) {
            return Optional.empty();
        }
        String where = unconfirmed < answers ? " at " + unconfirmed + " of " + answers + " points" : "";
        String who = isPartlySampled ? "the approximation that fills in for " + method : method;
        return Optional.of("This is not confirmed" + where
                + worst.obstacle().map(why -> ", as " + why).orElse("") + ": " + who + " " + error()
                + goal.map(this::consequence).orElse("") + ".");
    }

    /** A search that was stopped says so itself, and its method may have no error to add to that. */
    private static boolean isMerelyCutShort(Finding.Answered answered) {
        return answered.trust().errorFactor() == 1
                && answered.noValue()
                        .filter(none -> none.cause() == NoValue.Cause.INTERRUPTED)
                        .isPresent();
    }

    private String error() {
        double factor = worst.errorFactor();
        Optional<String> side = switch (worst.bias()) {
            case OVERSTATES -> Optional.of("is likely to overstate");
            case UNDERSTATES -> Optional.of("is likely to understate");
            case EITHER -> Optional.empty();
        };
        if (factor >= UNVOUCHED) {
            return "does not vouch for the order of magnitude of loss and overflow"
                    + side.map(words -> ", and " + words + " them").orElse("");
        }
        if (factor == 1) {
            return side.map(words -> words + " loss and overflow").orElse("approximates here")
                    + ", by an unknown amount";
        }
        String size = factor < 1.45
                ? "about " + rounded(100 * (factor - 1), 1) + "%"
                : "a factor of about " + rounded(factor, factor < 3 ? 2 : 1);
        return side.map(words -> words + " loss and overflow by " + size)
                .orElse("may be off in loss and overflow by " + size + ", either way");
    }

    private static String rounded(double number, int digits) {
        return Numbers.format(
                BigDecimal.valueOf(number).round(new MathContext(digits)).doubleValue());
    }

    /** The error is that of a probability, so a search's reader is told what it means for the value found. */
    private String consequence(Goal sought) {
        if (worst.bias() == Bias.EITHER) {
            return "";
        }
        boolean isSafe = worst.bias() == Bias.OVERSTATES;
        if (sought.metric().equals(Goal.COUNT)) {
            return isSafe ? ", so more may fit" : ", so fewer may fit";
        }
        return isSafe ? ", so less may be enough" : ", so more may be needed";
    }
}
