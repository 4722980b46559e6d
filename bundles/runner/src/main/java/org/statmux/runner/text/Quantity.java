package org.statmux.runner.text;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A number with its unit, as typed. It stays decimal until it is in the base units, so that 352 ms is exactly 0.352 s.
 *
 * @param number the digits
 * @param symbol the unit's text, which may be empty
 * @param unit the unit
 */
public record Quantity(BigDecimal number, String symbol, Unit unit) {
    private static final int LONGEST = 200;
    private static final Pattern FORM =
            Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,4})?) ?([^\\d.]*)");
    private static final Pattern COMMA = Pattern.compile("[-+]?[\\d.]*\\d,\\d.*");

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
        Quantity quantity = new Quantity(new BigDecimal(parts.group(1)), parts.group(2), Unit.parse(parts.group(2)));
        double size = Math.abs(quantity.value());
        if (quantity.number.signum() != 0 && !(size >= 1e-300 && size <= 1e300)) {
            throw new IllegalArgumentException(Names.quote(text) + " is outside the range from 1e-300 to 1e300");
        }
        return quantity;
    }

    /** Returns what to say of a number with a comma in it. */
    public static String commaProblem(String text) {
        return Names.quote(text) + " is ambiguous; write decimals with a point, thousands without a separator,"
                + " and a list in brackets with a space after each comma";
    }

    /** Returns whether some of these have a unit and others, 0 apart, have none. */
    public static boolean someLackUnits(List<Quantity> quantities) {
        return quantities.stream()
                        .filter(quantity -> quantity.value() != 0)
                        .map(quantity -> quantity.symbol().isEmpty())
                        .distinct()
                        .count()
                > 1;
    }

    /** Returns the value in bytes or cells, and seconds. */
    public double value() {
        return number.multiply(unit.factor()).doubleValue();
    }

    @Override
    public String toString() {
        BigDecimal digits = number.stripTrailingZeros();
        return (Math.abs(digits.scale()) < 15 ? digits.toPlainString() : digits.toString())
                + (symbol.isEmpty() ? "" : " " + symbol);
    }
}
