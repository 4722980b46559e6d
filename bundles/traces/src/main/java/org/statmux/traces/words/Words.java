package org.statmux.traces.words;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Names and numbers as notes and messages show them. */
public final class Words {
    private static final int LONGEST_QUOTED = 60;
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}\\u200B\\uFEFF]+");
    private static final List<String> TIMES = List.of("ns", "us", "ms", "s");

    private Words() {}

    /** Returns the form in which two spellings of a heading are equal: without stray spaces, and in lower case. */
    public static String key(String heading) {
        String tidy = SPACES.matcher(heading).replaceAll(" ").strip();
        return Normalizer.normalize(tidy, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }

    /** Returns a file's text in quotes, cut short if it is long. */
    public static String quote(String text) {
        return "'" + (text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "..." : text) + "'";
    }

    /** Returns "1 packet" or "2 packets". */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** Returns a time above 0 in the unit that suits it, with four digits or all of its whole part: "20 ms". */
    public static String time(double seconds) {
        BigDecimal nanoseconds = new BigDecimal(seconds, new MathContext(13)).movePointRight(9);
        int digits = nanoseconds.precision() - nanoseconds.scale();
        int unit = Math.max(0, Math.min(TIMES.size() - 1, (digits - 1) / 3));
        BigDecimal shown = nanoseconds.movePointLeft(3 * unit).round(new MathContext(Math.max(4, digits - 3 * unit)));
        return shown.stripTrailingZeros().toPlainString() + " " + TIMES.get(unit);
    }
}
