package org.statmux.cli.traces;

import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.formats.output.DetailText;
import org.statmux.runner.units.Units;
import org.statmux.runner.words.Numbers;

/** Writes source entries as a scenario states them. */
final class SourceYaml {
    /** Probabilities must still add up to 1 once they are rounded. */
    private static final MathContext PROBABILITY = new MathContext(7);

    private SourceYaml() {}

    /** Returns a line for each entry of {@code sources}. */
    static String entries(List<Detail.Group> entries, Units units) {
        return entries.stream()
                .map(entry -> "  - " + flow(printed(entry, units)) + "\n")
                .collect(Collectors.joining());
    }

    /** Returns an entry with each number as the text that is printed of it: rounded, and with its unit. */
    static Detail.Group printed(Detail.Group entry, Units units) {
        Map<String, Detail> texts = new LinkedHashMap<>();
        entry.entries().forEach((key, value) -> texts.put(key, printedValue(value, units)));
        return new Detail.Group(texts);
    }

    /** Returns any text as one scalar. */
    static String quote(String text) {
        return text.chars()
                .mapToObj(c -> c < ' ' || c == '"' || c == '\\' || (c >= 0x7f && c < 0xa0)
                        ? String.format(Locale.ROOT, "\\u%04x", c)
                        : String.valueOf((char) c))
                .collect(Collectors.joining("", "\"", "\""));
    }

    private static Detail printedValue(Detail detail, Units units) {
        if (detail instanceof Detail.Group group) {
            return printed(group, units);
        }
        if (detail instanceof Detail.Sequence sequence) {
            return new Detail.Sequence(sequence.items().stream()
                    .map(item -> printedValue(item, units))
                    .toList());
        }
        return new Detail.Text(
                detail instanceof Detail.Quantity quantity && quantity.dimension() == Dimension.PROBABILITY
                        ? Numbers.format(quantity.value(), PROBABILITY)
                        : DetailText.inline(detail, units));
    }

    private static String flow(Detail printed) {
        if (printed instanceof Detail.Group group) {
            return group.entries().entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + flow(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (printed instanceof Detail.Sequence sequence) {
            return sequence.items().stream().map(SourceYaml::flow).collect(Collectors.joining(", ", "[", "]"));
        }
        String text = ((Detail.Text) printed).text();
        return text.matches("[\\p{L}\\p{N} ./-]+") ? text : quote(text);
    }
}
