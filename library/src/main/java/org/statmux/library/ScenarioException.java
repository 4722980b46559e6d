package org.statmux.library;

import java.util.OptionalInt;
import java.util.function.Supplier;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.scenario.SourceFailedException;

/** Says that some input is wrong. The message names the place and the cause, as on the command line. */
public final class ScenarioException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** The key at fault. */
    private final String key;

    /** The line at fault. */
    private final int line;

    ScenarioException(String message) {
        this(message, "", 0);
    }

    private ScenarioException(String message, String key, int line) {
        super(message);
        this.key = key;
        this.line = line;
    }

    /** Returns the path of the key at fault, such as {@code sources.voice.peak}; empty if the fault has none. */
    public String key() {
        return key;
    }

    /** Returns the line at fault, from 1, if it was read from text. */
    public OptionalInt line() {
        return line > 0 ? OptionalInt.of(line) : OptionalInt.empty();
    }

    /** Runs the product's code, and turns its own exceptions into those that callers can name. */
    static <T> T guard(Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException bad) {
            throw new ScenarioException(
                    String.valueOf(bad.getMessage()), bad.key(), bad.origin().line());
        } catch (SourceFailedException failed) {
            throw new IllegalStateException(failed.getMessage(), failed.getCause());
        }
    }
}
