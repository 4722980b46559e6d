package org.statmux.api.traffic;

/** Says that a source's view broke its promise, which only the source's author can mend. It fails the one result. */
public final class FaultyTrafficException extends RuntimeException {
    /**
     * Creates the failure.
     *
     * @param reason which source did what; it follows "METHOD failed: "
     */
    public FaultyTrafficException(String reason) {
        super(reason);
    }
}
