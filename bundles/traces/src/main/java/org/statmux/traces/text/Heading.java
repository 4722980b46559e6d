package org.statmux.traces.text;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.statmux.traces.words.Words;

/** What the heading of a column says of it. */
final class Heading {
    private static final Set<String> TIME = Set.of(
            "time", "times", "timestamp", "ts", "t", "date", "datetime", "epoch", "arrival", "zeit", "temps", "tiempo");
    private static final Set<String> GAP = Set.of("gap", "gaps", "iat", "interarrival", "inter", "delta", "dt");
    private static final Set<String> SIZE =
            Set.of("size", "sizes", "length", "len", "bytes", "byte", "bits", "octets", "cells", "work", "framesize");
    private static final Set<String> COUNT = Set.of("count", "counts", "packets", "pkts", "requests", "arrivals");

    /** Words that make a column of times something other than the arrivals, or of sizes less than the whole. */
    private static final Set<String> OTHER = Set.of(
            "response",
            "service",
            "latency",
            "delay",
            "live",
            "end",
            "zone",
            "window",
            "header",
            "hdr",
            "cap",
            "captured",
            "cumulative",
            "queue");

    private static final Map<String, Double> SECONDS = units(Map.of(
            "s sec secs second seconds", 1.0,
            "ms msec millis millisecond milliseconds", 1e-3,
            "us \u00b5s \u03bcs usec micros microsecond microseconds", 1e-6,
            "ns nsec nanos nanosecond nanoseconds", 1e-9,
            "min minute minutes", 60.0,
            "h hour hours", 3600.0));
    private static final Map<String, Double> BYTES =
            units(Map.of("byte bytes octets", 1.0, "bit bits", 0.125, "kbit kbits", 125.0, "kbyte kbytes", 1e3));

    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu}\\p{Ll})");
    private static final Pattern UNIT_OR_RULE = Pattern.compile("[-=:+_ ]*|[\\[(].*[\\])]|[kKMG]?i?[bB]|cells");

    private Heading() {}

    static boolean isKnown(String heading) {
        return namesTime(heading) || namesGap(heading) || namesSize(heading) || namesCount(heading);
    }

    static boolean namesTime(String heading) {
        return !namesGap(heading) && (names(heading, TIME) || SECONDS.containsKey(Words.key(heading)));
    }

    static boolean namesGap(String heading) {
        return names(heading, GAP);
    }

    static boolean namesSize(String heading) {
        return names(heading, SIZE);
    }

    static boolean namesCount(String heading) {
        return names(heading, COUNT);
    }

    /** Returns whether a field below a heading gives a unit, or only underlines it. */
    static boolean isUnitOrRule(String field) {
        String word = Words.key(field);
        return SECONDS.containsKey(word)
                || BYTES.containsKey(word)
                || UNIT_OR_RULE.matcher(field).matches();
    }

    /** Returns the seconds in the unit that ends a heading, as in "time (ms)". */
    static OptionalDouble seconds(String heading) {
        return lastUnit(heading, SECONDS);
    }

    /** Returns the bytes in the unit that ends a heading, as in "size_bits". */
    static OptionalDouble bytes(String heading) {
        return lastUnit(heading, BYTES);
    }

    private static OptionalDouble lastUnit(String heading, Map<String, Double> units) {
        List<String> words = words(heading);
        Double unit = words.isEmpty() ? null : units.get(words.get(words.size() - 1));
        return unit == null ? OptionalDouble.empty() : OptionalDouble.of(unit);
    }

    private static boolean names(String heading, Set<String> any) {
        List<String> words = words(heading);
        return words.stream().anyMatch(any::contains) && words.stream().noneMatch(OTHER::contains);
    }

    private static List<String> words(String heading) {
        return BETWEEN_WORDS
                .splitAsStream(heading)
                .filter(word -> !word.isEmpty())
                .map(Words::key)
                .toList();
    }

    private static Map<String, Double> units(Map<String, Double> spellings) {
        Map<String, Double> all = new HashMap<>();
        spellings.forEach((names, unit) -> Stream.of(names.split(" ", -1)).forEach(name -> all.put(name, unit)));
        return all;
    }
}
