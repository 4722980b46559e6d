package org.statmux.formats.text;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.statmux.runner.units.Unit;
import org.statmux.runner.words.Names;

/** The spellings of units. */
final class UnitSymbols {
    private static final Pattern AMOUNT =
            Pattern.compile("([kmgt]i?)? ?(b|bits?|bytes?|cells?|packets?)", Pattern.CASE_INSENSITIVE);
    private static final List<String> EXAMPLES = List.of(
            "b", "B", "kB", "MB", "GB", "KiB", "MiB", "cells", "ns", "us", "ms", "s", "min", "h", "kb/s", "Mb/s",
            "Gb/s", "cells/s");

    private UnitSymbols() {}

    /**
     * Reads a unit such as {@code Mb/s}, {@code KiB}, {@code ms} or {@code cells/ms}; empty text is {@link Unit#NONE}.
     *
     * @throws IllegalArgumentException if it is unknown or ambiguous, with a message for the user
     */
    static Unit parse(String typed) {
        String text = Names.tidy(typed);
        String lower = text.toLowerCase(Locale.ROOT);
        int slash = text.indexOf('/');
        if (slash >= 0) {
            String top = text.substring(0, slash).strip();
            BigDecimal seconds = seconds(lower.substring(slash + 1).strip()).orElseThrow(() -> unknown(text));
            return (top.isEmpty() ? Unit.NONE : amount(top, text)).per(seconds);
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
            case "" -> Unit.NONE;
            case "%" -> new Unit(Unit.Amount.NONE, 0, new BigDecimal("0.01"));
            case "hz" -> Unit.NONE.per(BigDecimal.ONE);
            case "m" -> throw ambiguous(text, "ms, min, Mb or MB");
            default -> seconds(lower).map(s -> new Unit(Unit.Amount.NONE, 1, s)).orElseGet(() -> amount(text, text));
        };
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
        return new Unit(
                data ? Unit.Amount.BYTES : Unit.Amount.CELLS, 0, bits ? size.multiply(new BigDecimal("0.125")) : size);
    }

    private static IllegalArgumentException ambiguous(String unit, String remedy) {
        return new IllegalArgumentException("the unit " + Names.quote(unit) + " is ambiguous; write " + remedy);
    }

    private static IllegalArgumentException unknown(String unit) {
        return new IllegalArgumentException(Names.unknown("unit", unit, EXAMPLES));
    }
}
