package org.statmux.api.trace;

/** Says why a file cannot be read as a trace. statmux puts the file's name before the message, and exits with 2. */
public final class BadTraceException extends RuntimeException {
    /** Creates the error, worded to follow the file's name: "holds no packets". */
    public BadTraceException(String problem) {
        super(problem);
    }

    /** Creates the error of one line, counted from 1. */
    public BadTraceException(long line, String problem) {
        super("line " + line + ": " + problem);
    }

    BadTraceException(String problem, Throwable cause) {
        super(problem, cause);
    }
}
