package org.statmux.formats.text;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.statmux.runner.units.Quantity;
import org.statmux.runner.words.Names;

/** Reads numbers with units, as people type them. */
public final class Quantities {
    private static final int LONGEST = 200;
    private static final Pattern FORM =
            Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,4})?) ?([^\\d.]*)");
    private static final Pattern COMMA = Pattern.compile("[-+]?[\\d.]*\\d,\\d.*");

    private Quantities() {}

    /**
     * Reads a quantity such as {@code 1.536 Mb/s}.
     *
     * @throws IllegalArgumentException if it is none, with a message for the user
     */
    public static Quantity parse(String typed) {
        String text = Names.tidy(typed).replace('\u2212', '-');
        if (text.length() <= LONGEST && COMMA.matcher(text).matches()) {
            throw new IllegalArgumentException(commaProblem(text));
        }
        Matcher parts = FORM.matcher(text);
        if (text.length() > LONGEST || !parts.matches()) {
            throw new IllegalArgumentException(Names.quote(text) + " is not a number");
        }
        Quantity quantity =
                new Quantity(new BigDecimal(parts.group(1)), parts.group(2), UnitSymbols.parse(parts.group(2)));
        double size = Math.abs(quantity.value());
        if (quantity.number().signum() != 0 && !(size >= 1e-300 && size <= 1e300)) {
            throw new IllegalArgumentException(Names.quote(text) + " is outside the range from 1e-300 to 1e300");
        }
        return quantity;
    }

    /** Returns what to say of a number with a comma in it. */
    public static String commaProblem(String text) {
        return Names.quote(text) + " is ambiguous; write decimals with a point, thousands without a separator,"
                + " and a list in brackets with a space after each comma";
    }
}
