package org.statmux.traces.text;

import java.util.stream.LongStream;

/**
 * Parses numbers with one decimal mark, and with thousands grouped by the other mark, a space or an apostrophe. The last
 * number is kept as a whole part and a fraction, which hold 19 digits between them.
 */
final class NumberParser {
    private static final long ROOM_FOR_A_DIGIT = (Long.MAX_VALUE - 9) / 10;
    private static final long[] POWERS =
            LongStream.iterate(1, power -> 10 * power).limit(19).toArray();

    private final char decimal;
    private final String grouping;
    private long whole;
    private double fraction;

    NumberParser(char decimal, Separator separator) {
        this.decimal = decimal;
        this.grouping = (decimal == '.' ? "," : ".") + "'\u2019\u00a0\u2009\u202f"
                + (separator.allowsSpacedThousands() ? " " : "");
    }

    long whole() {
        return whole;
    }

    double fraction() {
        return fraction;
    }

    double value() {
        return (double) whole + fraction;
    }

    boolean parse(String text) {
        return parse(text.toCharArray(), 0, text.length());
    }

    /** Returns whether the text is a number, which may be followed by a comment. */
    boolean parse(char[] text, int from, int to) {
        int at = from;
        boolean isNegative = at < to && (text[at] == '-' || text[at] == '\u2212');
        if (isNegative || (at < to && text[at] == '+')) {
            at++;
        }
        int first = at;
        int run = 0;
        boolean isGrouped = false;
        long digits = 0;
        int exponent = 0;
        for (; at < to; at++) {
            char c = text[at];
            if (isDigit(c)) {
                run++;
                if (digits <= ROOM_FOR_A_DIGIT) {
                    digits = 10 * digits + (c - '0');
                } else {
                    exponent++;
                }
            } else if (c != decimal && at + 1 < to && isDigit(text[at + 1]) && grouping.indexOf(c) >= 0) {
                if (isGrouped ? run != 3 : run < 1 || run > 3 || text[first] == '0') {
                    return false;
                }
                isGrouped = true;
                run = 0;
            } else {
                break;
            }
        }
        if (isGrouped && run != 3) {
            return false;
        }
        if (at < to && text[at] == decimal && (decimal == '.' || (at + 1 < to && isDigit(text[at + 1])))) {
            for (at++; at < to && isDigit(text[at]); at++, run++) {
                if (digits <= ROOM_FOR_A_DIGIT) {
                    digits = 10 * digits + (text[at] - '0');
                    exponent--;
                }
            }
        }
        return run > 0 && finish(text, at, to, isNegative ? -digits : digits, exponent);
    }

    private boolean finish(char[] text, int from, int to, long digits, int shift) {
        int at = from;
        int exponent = shift;
        if (at < to && (text[at] == 'e' || text[at] == 'E')) {
            at++;
            int sign = at < to && text[at] == '-' ? -1 : 1;
            if (at < to && (text[at] == '-' || text[at] == '+')) {
                at++;
            }
            int start = at;
            int power = 0;
            for (; at < to && isDigit(text[at]) && at < start + 3; at++) {
                power = 10 * power + (text[at] - '0');
            }
            if (at == start) {
                return false;
            }
            exponent += sign * power;
        }
        if (exponent <= 0 && -exponent < POWERS.length) {
            long scale = POWERS[-exponent];
            whole = exponent == 0 ? digits : digits / scale;
            fraction = (double) (digits - whole * scale) / (double) scale;
        } else {
            whole = 0;
            fraction = digits == 0 ? 0 : (double) digits * Math.pow(10, exponent);
        }
        while (at < to && (text[at] == ' ' || text[at] == '\t')) {
            at++;
        }
        return at == to || (text[at] == '#' && text[at - 1] <= ' ');
    }

    static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }
}
