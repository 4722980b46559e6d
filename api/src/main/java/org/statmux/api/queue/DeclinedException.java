package org.statmux.api.queue;

/** Says that a method cannot take a scenario. It is an answer, not a fault: other methods still run. */
public final class DeclinedException extends RuntimeException {
    /**
     * Creates the refusal.
     *
     * @param reason which source or size is the cause, and what to change; it follows "METHOD declined: ". It names no
     *     other method: the runner adds those that are installed and would take the scenario.
     */
    public DeclinedException(String reason) {
        super(reason);
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
