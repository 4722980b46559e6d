package org.statmux.runner.scenario;

/** Says that a source's plug-in threw, so that no method has traffic to work on. */
public final class SourceFailedException extends RuntimeException {
    public SourceFailedException(String message, Throwable cause) {
        super(message, cause);
    }
}
