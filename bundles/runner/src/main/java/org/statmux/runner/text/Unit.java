package org.statmux.runner.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A unit as typed: an amount, a time, or an amount per time.
 *
 * @param amount what is counted
 * @param timePower 1 for a time, -1 for a rate, else 0
 * @param factor the unit's size in bytes or cells, and seconds
 */
public record Unit(Amount amount, int timePower, BigDecimal factor) {
    /** What a unit counts. */
    public enum Amount {
        NONE,
        CELLS,
        BYTES
    }

    public static final Unit NONE = new Unit(Amount.NONE, 0, BigDecimal.ONE);

    private static final Pattern AMOUNT =
            Pattern.compile("([kmgt]i?)? ?(b|bits?|bytes?|cells?|packets?)", Pattern.CASE_INSENSITIVE);
    private static final List<String> EXAMPLES = List.of(
            "b", "B", "kB", "MB", "GB", "KiB", "MiB", "cells", "ns", "us", "ms", "s", "min", "h", "kb/s", "Mb/s",
            "Gb/s", "cells/s");

    /**
     * Reads a unit such as {@code Mb/s}, {@code KiB}, {@code ms} or {@code cells/ms}; empty text is {@link #NONE}.
     *
     * @throws IllegalArgumentException if it is unknown or ambiguous, with a message for the user
     */
    public static Unit parse(String typed) {
        String text = Names.tidy(typed);
        String lower = text.toLowerCase(Locale.ROOT);
        int slash = text.indexOf('/');
        if (slash >= 0) {
            String top = text.substring(0, slash).strip();
            BigDecimal seconds = seconds(lower.substring(slash + 1).strip()).orElseThrow(() -> unknown(text));
            return (top.isEmpty() ? NONE : amount(top, text)).per(seconds);
        }
        if (lower.endsWith("pps")) {
            return amount(text.substring(0, text.length() - 3) + "packets", text)
                    .per(BigDecimal.ONE);
        }
        if (lower.endsWith("bps")) {
            if (text.endsWith("BPS")) {
                throw ambiguous(text, "Mbps for bits or MB/s for bytes");
            }
            return amount(text.substring(0, text.length() - 2), text).per(BigDecimal.ONE);
        }
        return switch (lower) {
            case "" -> NONE;
            case "%" -> new Unit(Amount.NONE, 0, new BigDecimal("0.01"));
            case "hz" -> NONE.per(BigDecimal.ONE);
            case "m" -> throw ambiguous(text, "ms, min, Mb or MB");
            default -> seconds(lower).map(s -> new Unit(Amount.NONE, 1, s)).orElseGet(() -> amount(text, text));
        };
    }

    public boolean isTime() {
        return timePower == 1;
    }

    /** Returns whether amounts in the two units can be compared. */
    public boolean measuresSame(Unit other) {
        return amount == other.amount && timePower == other.timePower;
    }

    private Unit per(BigDecimal seconds) {
        return new Unit(amount, -1, factor.divide(seconds, MathContext.DECIMAL128));
    }

    private static Optional<BigDecimal> seconds(String lower) {
        String size = switch (lower) {
            case "ns" -> "1e-9";
            case "us", "\u00B5s", "\u03BCs", "usec" -> "1e-6";
            case "ms", "msec" -> "1e-3";
            case "s", "sec", "second", "seconds" -> "1";
            case "min", "minute", "minutes" -> "60";
            case "h", "hour", "hours" -> "3600";
            default -> null;
        };
        return Optional.ofNullable(size).map(BigDecimal::new);
    }

    private static Unit amount(String text, String whole) {
        Matcher parts = AMOUNT.matcher(text);
        if (!parts.matches()) {
            throw unknown(whole);
        }
        String prefix = Objects.requireNonNullElse(parts.group(1), "");
        String name = parts.group(2);
        String lowerName = name.toLowerCase(Locale.ROOT);
        boolean bits = name.equals("b") || lowerName.startsWith("bit");
        boolean data = lowerName.startsWith("b");
        if (name.length() == 1 && prefix.matches("[mgt]i?|ki")) {
            // Whoever did not press shift for the prefix may not have for the B either.
            String capital = prefix.substring(0, 1).toUpperCase(Locale.ROOT) + prefix.substring(1);
            throw ambiguous(whole, capital + "b for bits or " + capital + "B for bytes");
        }
        if (prefix.equals("K") && data && !bits) {
            throw ambiguous(whole, "kB for 1000 bytes, KiB for 1024 or kb for 1000 bits");
        }
        int power = prefix.isEmpty() ? 0 : "kmgt".indexOf(Character.toLowerCase(prefix.charAt(0))) + 1;
        BigDecimal size = BigDecimal.valueOf(prefix.length() == 2 ? 1024 : 1000).pow(power);
        return new Unit(data ? Amount.BYTES : Amount.CELLS, 0, bits ? size.multiply(new BigDecimal("0.125")) : size);
    }

    private static IllegalArgumentException ambiguous(String unit, String remedy) {
        return new IllegalArgumentException("the unit " + Names.quote(unit) + " is ambiguous; write " + remedy);
    }

    private static IllegalArgumentException unknown(String unit) {
        return new IllegalArgumentException(Names.unknown("unit", unit, EXAMPLES));
    }
}
