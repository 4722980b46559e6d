package org.statmux.runner.words;

import java.util.Locale;
import java.util.regex.Pattern;

/** Keeps users' text from acting as commands to a terminal or a spreadsheet. */
public final class SafeText {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u2028-\\u202E\\u2066-\\u2069]");

    private SafeText() {}

    /** Returns one line in which control characters and changes of writing direction are spelt out. */
    public static String forTerminal(String text) {
        return CONTROL.matcher(text)
                .replaceAll(match -> String.format(
                        Locale.ROOT, "<U+%04X>", (int) match.group().charAt(0)));
    }

    /** Returns a CSV field that no spreadsheet takes for a formula. */
    public static String forSpreadsheet(String text) {
        String line = forTerminal(text);
        return !line.isBlank() && "=+-@".indexOf(line.strip().charAt(0)) >= 0 ? "'" + line : line;
    }
}
