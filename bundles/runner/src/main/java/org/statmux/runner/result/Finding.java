package org.statmux.runner.result;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.statmux.api.queue.Answer;
import org.statmux.api.traffic.Emission;
import org.statmux.runner.scenario.Target;

/** What one method made of one scenario. */
public sealed interface Finding {
    /**
     * An answer.
     *
     * @param answer the values, with the quality, details and notes of the whole method
     * @param emission the emission that the method assumed; empty if there was no traffic to assume it of
     * @param checks the targets and requirements beside their values
     * @param noValue why a search gives no value, if it gives none
     * @param trust how far the values can be relied on
     * @param warnings sentences on the scenario itself that the user should read before any value
     */
    record Answered(
            Answer answer,
            Optional<Emission> emission,
            List<Check> checks,
            Optional<NoValue> noValue,
            Trust trust,
            List<String> warnings)
            implements Finding {
        /** Returns a confirmed answer with no warning. */
        public static Answered of(Answer answer, Optional<Emission> emission, List<Check> checks) {
            return new Answered(answer, emission, checks, Optional.empty(), Trust.CONFIRMED, List.of());
        }

        /** Returns why no value meets the targets of a search, if none does. */
        public Optional<String> shortfall() {
            return noValue.filter(none -> none.cause() == NoValue.Cause.UNMET).map(NoValue::why);
        }

        public boolean meetsAll() {
            return noValue.stream().allMatch(none -> none.cause() == NoValue.Cause.UNCONSTRAINED)
                    && checks.stream().allMatch(Check::isMet);
        }

        public Answered withAnswer(Answer other) {
            return new Answered(other, emission, checks, noValue, trust, warnings);
        }

        public Answered withChecks(List<Check> others) {
            return new Answered(answer, emission, others, noValue, trust, warnings);
        }

        /** Returns this with the check of a target marked as the one that binds. */
        public Answered boundBy(Target target) {
            return withChecks(checks.stream()
                    .map(check -> new Check(
                            check.target(), check.value(), check.target().equals(target)))
                    .toList());
        }

        public Answered withoutValue(NoValue.Cause cause, String why) {
            return new Answered(answer, emission, checks, Optional.of(new NoValue(cause, why)), trust, warnings);
        }

        public Answered withTrust(Trust other) {
            return new Answered(answer, emission, checks, noValue, other, warnings);
        }

        public Answered withWarnings(List<String> all) {
            return new Answered(answer, emission, checks, noValue, trust, all);
        }

        /** Returns this with more notes before its own. */
        public Answered withNotes(List<String> first) {
            List<String> notes =
                    Stream.concat(first.stream(), answer.notes().stream()).toList();
            return withAnswer(new Answer(answer.quality(), answer.values(), answer.details(), notes));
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
