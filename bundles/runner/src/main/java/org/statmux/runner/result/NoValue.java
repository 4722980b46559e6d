package org.statmux.runner.result;

/**
 * Why a search gives no value.
 *
 * @param cause the kind of reason
 * @param why the reason, worded to follow a colon
 */
public record NoValue(Cause cause, String why) {
    /** The kinds of reason. */
    public enum Cause {
        /** No value meets the targets. */
        UNMET,
        /** Every capacity meets them, so they do not size the link. */
        UNCONSTRAINED,
        /** The search was stopped; the reason gives its bracket so far. */
        INTERRUPTED
    }
}
