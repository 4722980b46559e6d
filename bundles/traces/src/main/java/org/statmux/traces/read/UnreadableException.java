package org.statmux.traces.read;

/** Says why a file is no trace, in words that follow the file's name. */
final class UnreadableException extends RuntimeException {
    UnreadableException(String problem) {
        super(problem);
    }

    UnreadableException(long line, String problem) {
        super("line " + line + ": " + problem);
    }
}
