package org.statmux.runner.words;

import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Matches names as people type them. */
public final class Names {
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}\\u200B\\uFEFF]+");
    private static final int MOST_LISTED = 16;
    private static final int LONGEST_QUOTED = 60;

    private Names() {}

    /** Returns the text without stray spaces. */
    public static String tidy(String text) {
        return SPACES.matcher(text).replaceAll(" ").strip();
    }

    /** Returns the form in which two spellings of a name are equal: without stray spaces, and in lower case. */
    public static String key(String name) {
        String tidy = tidy(name);
        return (isAscii(tidy) ? tidy : Normalizer.normalize(tidy, Normalizer.Form.NFC)).toLowerCase(Locale.ROOT);
    }

    /** Returns a user's text in quotes, cut short if it is long. */
    public static String quote(String text) {
        return "'" + (text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "..." : text) + "'";
    }

    /** Returns "unknown model 'x'; did you mean 'y'?", or the valid names where none is near. */
    public static String unknown(String what, String name, Collection<String> valid) {
        String start = "unknown " + what + " " + quote(name);
        Optional<String> nearest = nearest(name, valid);
        if (nearest.isPresent()) {
            return start + "; did you mean '" + nearest.get() + "'?";
        }
        if (valid.isEmpty()) {
            return start + "; there are none";
        }
        String listed = valid.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
        return start + "; choose from " + listed + (valid.size() > MOST_LISTED ? ", ..." : "");
    }

    /** Returns the valid name that a slip of the keyboard would explain, if there is one. */
    public static Optional<String> nearest(String name, Collection<String> valid) {
        String typed = key(name);
        if (typed.length() > LONGEST_QUOTED) {
            return Optional.empty();
        }
        return valid.stream()
                .filter(candidate -> distance(typed, key(candidate)) <= Math.max(1, (typed.length() + 1) / 3))
                .min(Comparator.comparingInt(candidate -> distance(typed, key(candidate))))
                .or(() -> valid.stream()
                        .filter(candidate ->
                                typed.length() > 1 && key(candidate).startsWith(typed))
                        .findFirst());
    }

    /** Spares the usual start the loading of Unicode's tables. */
    private static boolean isAscii(String text) {
        return text.getBytes(StandardCharsets.UTF_8).length == text.length();
    }

    /** The edits between two words, with a swap of neighbours as one. */
    private static int distance(String from, String to) {
        int[][] edits = new int[from.length() + 1][to.length() + 1];
        for (int i = 0; i <= from.length(); i++) {
            for (int j = 0; j <= to.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int change = edits[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(change, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
                if (i > 1
                        && j > 1
                        && from.charAt(i - 1) == to.charAt(j - 2)
                        && from.charAt(i - 2) == to.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[from.length()][to.length()];
    }
}
