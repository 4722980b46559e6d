package org.statmux.runner.input;

/**
 * Where something was typed.
 *
 * @param source a file's name, or a command-line option
 * @param line the line from 1, or 0 if there is none
 * @param column the column from 1, or 0 if there is none
 */
public record Origin(String source, int line, int column) {
    public static Origin of(String source) {
        return new Origin(source, 0, 0);
    }

    @Override
    public String toString() {
        return line > 0 ? source + ":" + line : source;
    }
}
