package org.statmux.api.queue;

/** Says that a method cannot take a scenario. It is an answer, not a fault: other methods still run. */
public final class DeclinedException extends RuntimeException {
    /**
     * Creates the refusal.
     *
     * @param reason which source or size is the cause, and what would work; it follows "METHOD declined: "
     */
    public DeclinedException(String reason) {
        super(reason);
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
