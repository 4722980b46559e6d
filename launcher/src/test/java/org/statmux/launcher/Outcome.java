package org.statmux.launcher;

import static org.assertj.core.api.Assertions.assertThat;

/** What a command printed, and its exit code. */
record Outcome(int exit, String out, String err) {
    /** Runs a check so that a failure names its case, which Maven's summary of dynamic tests does not. */
    static void naming(String label, Eventually.Check check) {
        try {
            check.run();
        } catch (Exception | AssertionError failure) {
            throw new AssertionError(label + ": " + failure.getMessage(), failure);
        }
    }

    /** Checks that the command answered, and returns its standard output. */
    String answer() {
        assertThat(exit).as("exit code; it printed:%n%s%s", out, err).isZero();
        return out;
    }
}
