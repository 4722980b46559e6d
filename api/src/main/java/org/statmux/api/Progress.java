package org.statmux.api;

import java.util.concurrent.CancellationException;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Lets long work report how far it is and learn that it should stop. It may be called from any thread. For a step whose
 * own progress should not show, pass {@code () -> progress.isCancelled()}.
 */
@ConsumerType
public interface Progress {
    /** Reports to nobody and is never cancelled. */
    Progress NONE = () -> false;

    /** Reports the share of the work that is done, from 0 to 1; the time left is estimated from it. */
    default void report(double fraction) {}

    /** Returns whether the work should stop. A solver that has something to show may then return it, with a note. */
    boolean isCancelled();

    /**
     * Stops work that has nothing to show. Call it several times a second.
     *
     * @throws CancellationException if the work should stop
     */
    default void checkCancelled() {
        if (isCancelled()) {
            throw new CancellationException("cancelled");
        }
    }
}
