package org.statmux.traces.read;

import org.statmux.api.input.InvalidInputException;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.input.Origin;

/** Says why a file is no trace. In a scenario it is a fault of the key {@code file}. */
public final class BadTraceException extends InvalidInputException {
    private final String file;
    private final String cause;

    BadTraceException(String file, String cause) {
        super(TraceOptions.FILE.name(), file + ": " + cause);
        this.file = file;
        this.cause = cause;
    }

    /** Returns the same fault for a command, which has no key to name. */
    public BadInputException withoutKey() {
        return new BadInputException(Origin.of(file), "", cause);
    }
}
