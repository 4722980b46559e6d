package org.statmux.runner.input;

/** Bad input, with its place. The message reads "file:line: key: problem". */
public final class BadInputException extends RuntimeException {
    private final transient Origin origin;
    private final String key;
    private final String problem;

    /** Creates the error; the key may be empty. */
    public BadInputException(Origin origin, String key, String problem) {
        super(origin + ": " + (key.isEmpty() ? "" : key + ": ") + problem);
        this.origin = origin;
        this.key = key;
        this.problem = problem;
    }

    public Origin origin() {
        return origin;
    }

    /** Returns the path of the key at fault, such as {@code sources.voice.peak}. */
    public String key() {
        return key;
    }

    public String problem() {
        return problem;
    }
}
