package org.statmux.runner.result;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.statmux.api.queue.Answer;
import org.statmux.api.traffic.Emission;

/** What one method made of one scenario. */
public sealed interface Finding {
    /**
     * An answer.
     *
     * @param answer the values, with the quality, details and notes of the whole method
     * @param emission the emission that the method assumed; empty if there was no traffic to assume it of
     * @param checks the targets and requirements beside their values
     * @param shortfall why a search found no value that meets its targets, if it found none
     */
    record Answered(Answer answer, Optional<Emission> emission, List<Check> checks, Optional<String> shortfall)
            implements Finding {
        public boolean meetsAll() {
            return shortfall.isEmpty() && checks.stream().allMatch(Check::isMet);
        }

        /** Returns this with more notes before its own. */
        public Answered withNotes(List<String> first) {
            List<String> notes =
                    Stream.concat(first.stream(), answer.notes().stream()).toList();
            return new Answered(
                    new Answer(answer.quality(), answer.values(), answer.details(), notes),
                    emission,
                    checks,
                    shortfall);
        }
    }

    /**
     * No answer.
     *
     * @param failed whether something went wrong; if not, the method declined
     * @param reason the cause
     */
    record Unanswered(boolean failed, String reason) implements Finding {
        public static Unanswered declined(String reason) {
            return new Unanswered(false, reason);
        }

        public String status() {
            return failed ? "failed" : "declined";
        }
    }
}
