package org.statmux.launcher;

/** Says in one sentence why no command could be run. */
final class LaunchException extends RuntimeException {
    private final int exitCode;

    private LaunchException(String message, int exitCode) {
        super(message);
        this.exitCode = exitCode;
    }

    static LaunchException badInput(String message) {
        return new LaunchException(message, 2);
    }

    static LaunchException failure(String message) {
        return new LaunchException(message, 3);
    }

    int exitCode() {
        return exitCode;
    }
}
