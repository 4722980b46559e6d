package org.statmux.web.api;

import java.util.Optional;
import org.statmux.api.Progress;
import org.statmux.web.http.Refusal;
import org.statmux.web.http.Status;

/** A run in flight: how far it is, and why it should stop. */
final class Run implements Progress {
    private volatile double fraction;
    private volatile Optional<Refusal> stopped = Optional.empty();

    @Override
    public void report(double done) {
        fraction = done >= 0 ? Math.min(done, 1) : 0;
    }

    @Override
    public boolean isCancelled() {
        return stopped.isPresent();
    }

    double fraction() {
        return fraction;
    }

    /** Asks the run to stop. The first reason stands. */
    synchronized void stop(Status status, String reason) {
        stopped = stopped.or(() -> Optional.of(new Refusal(status, reason)));
    }

    Optional<Refusal> stopped() {
        return stopped;
    }
}
