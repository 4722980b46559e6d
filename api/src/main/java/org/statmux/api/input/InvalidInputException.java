package org.statmux.api.input;

/** Says that what the user gave is wrong. The runner adds the file and the line of the key, and exits with 2. */
public class InvalidInputException extends IllegalArgumentException {
    private final String key;
    private final String problem;

    /**
     * Creates the error.
     *
     * @param key the parameter at fault
     * @param problem the cause and the remedy, worded to follow the key: "must be above 0, not -1"
     */
    public InvalidInputException(String key, String problem) {
        super(key + ": " + problem);
        this.key = key;
        this.problem = problem;
    }

    public final String key() {
        return key;
    }

    public final String problem() {
        return problem;
    }
}
