package org.statmux.library;

import org.statmux.api.queue.Value;
import org.statmux.runner.result.Labels;

/** A target beside the value that was found for it; with times, the worst. */
public final class Check {
    private final org.statmux.runner.result.Check check;
    private final org.statmux.runner.result.Result result;

    Check(org.statmux.runner.result.Check check, org.statmux.runner.result.Result result) {
        this.check = check;
        this.result = result;
    }

    /** Returns the target as the command line takes it. */
    public String target() {
        return check.target().text();
    }

    /** Returns the limit, in the base units. */
    public double limit() {
        return check.target().limit();
    }

    /** Returns the value that is limited. */
    public Value value() {
        return check.value();
    }

    /** Returns whether the unfavourable end of the value's interval, or else the value, keeps to the limit. */
    public boolean isMet() {
        return check.isMet();
    }

    /** Returns the factor by which the value could worsen and still meet the limit; below 1 if it misses. */
    public double margin() {
        return check.margin();
    }

    /** Returns whether this is the one of a search's several targets that sets the value found. */
    public boolean binds() {
        return check.binds();
    }

    @Override
    public String toString() {
        return Labels.check(check, result);
    }
}
