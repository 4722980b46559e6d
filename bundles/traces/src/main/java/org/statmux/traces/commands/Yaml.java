package org.statmux.traces.commands;

import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.formats.output.DetailText;
import org.statmux.runner.units.Units;
import org.statmux.runner.words.Numbers;

/** Writes source entries as a scenario states them. */
final class Yaml {
    /** Probabilities must still add up to 1 once they are rounded. */
    private static final MathContext PROBABILITY = new MathContext(7);

    private Yaml() {}

    /** Returns a line for each entry of {@code sources}. */
    static String entries(List<Detail.Group> entries, Units units) {
        return entries.stream().map(entry -> "  - " + flow(entry, units) + "\n").collect(Collectors.joining());
    }

    /** Returns any text as one scalar. */
    static String quote(String text) {
        return text.chars()
                .mapToObj(c -> c < ' ' || c == '"' || c == '\\' || (c >= 0x7f && c < 0xa0)
                        ? String.format(Locale.ROOT, "\\u%04x", c)
                        : String.valueOf((char) c))
                .collect(Collectors.joining("", "\"", "\""));
    }

    private static String flow(Detail detail, Units units) {
        if (detail instanceof Detail.Group group) {
            return group.entries().entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + flow(entry.getValue(), units))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (detail instanceof Detail.Sequence sequence) {
            return sequence.items().stream().map(item -> flow(item, units)).collect(Collectors.joining(", ", "[", "]"));
        }
        if (detail instanceof Detail.Quantity quantity && quantity.dimension() == Dimension.PROBABILITY) {
            return Numbers.format(quantity.value(), PROBABILITY);
        }
        return DetailText.inline(detail, units);
    }
}
