package org.statmux.runner.solve;

import java.util.Optional;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.Emission;
import org.statmux.runner.catalog.Method;

/** A method that has taken an inquiry, and has yet to solve it. */
interface Attempt {
    /**
     * Prepares a method, which on a plain link superposes the sources.
     *
     * @throws DeclinedException if it cannot take the inquiry
     */
    static Attempt of(Method method, Inquiry inquiry, Progress progress) {
        return method instanceof Method.Paired pair
                ? new PlainAttempt(pair, inquiry, progress)
                : new NetworkAttempt((Method.ForNetworks) method, inquiry);
    }

    Question question();

    /** Returns how the sources are taken to give out their work; empty if they differ. */
    Optional<Emission> emission();

    /** Returns whether a source that states no emission is taken as something other than a fluid. */
    boolean imposesCells();

    /** Returns the forecast of the whole method. */
    Forecast forecast();

    /** Returns the answer, with the quality, details and notes of the whole method. */
    Answer solve(Progress progress);
}
