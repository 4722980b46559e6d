package org.statmux.runner.result;

/** How a command ended, from best to worst. */
public enum Verdict {
    ANSWERED(0),
    /** A requirement is not met, or no value meets the targets. */
    UNMET(1),
    /** The request is strict, and an answer is not confirmed. */
    UNCONFIRMED(3),
    /** A method asked for by name declined or failed, or none could answer. */
    UNANSWERED(3),
    INTERRUPTED(130);

    private final int exitCode;

    Verdict(int exitCode) {
        this.exitCode = exitCode;
    }

    public int exitCode() {
        return exitCode;
    }
}
