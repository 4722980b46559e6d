package org.statmux.formats.output;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.statmux.api.queue.Detail;
import org.statmux.formats.text.TextTable;
import org.statmux.runner.units.Units;
import org.statmux.runner.words.SafeText;

/** Details for a terminal: a line for each single value, and a table for each list of groups. */
public final class DetailText {
    private static final int MOST_ITEMS = 12;

    private DetailText() {}

    public static String render(Detail.Group details, Units units, String indent) {
        TextTable singles = new TextTable(2);
        StringBuilder blocks = new StringBuilder();
        details.entries().forEach((key, detail) -> {
            Optional<String> block = block(detail, units, indent + "  ");
            block.ifPresentOrElse(
                    lines -> blocks.append(indent)
                            .append(SafeText.forTerminal(key))
                            .append('\n')
                            .append(lines),
                    () -> singles.add(key, inline(detail, units)));
        });
        return singles.render(indent) + blocks;
    }

    /** Returns a detail on one line. */
    public static String inline(Detail detail, Units units) {
        if (detail instanceof Detail.Quantity quantity) {
            return units.format(quantity.value(), quantity.dimension());
        }
        if (detail instanceof Detail.Sequence sequence) {
            return sequence.items().stream()
                    .limit(MOST_ITEMS)
                    .map(item -> inline(item, units))
                    .collect(Collectors.joining(", ", "[", sequence.items().size() > MOST_ITEMS ? ", ...]" : "]"));
        }
        if (detail instanceof Detail.Group group) {
            return group.entries().entrySet().stream()
                    .map(e -> e.getKey() + " " + inline(e.getValue(), units))
                    .collect(Collectors.joining(", "));
        }
        return ((Detail.Text) detail).text();
    }

    private static Optional<String> block(Detail detail, Units units, String indent) {
        if (detail instanceof Detail.Group group) {
            return Optional.of(render(group, units, indent));
        }
        if (!(detail instanceof Detail.Sequence sequence)
                || sequence.items().isEmpty()
                || !sequence.items().stream().allMatch(Detail.Group.class::isInstance)) {
            return Optional.empty();
        }
        List<Map<String, Detail>> rows = sequence.items().stream()
                .limit(MOST_ITEMS)
                .map(item -> ((Detail.Group) item).entries())
                .toList();
        List<String> keys =
                rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
        TextTable table = new TextTable(1).add(keys);
        rows.forEach(row -> table.add(keys.stream()
                .map(key -> inline(row.getOrDefault(key, new Detail.Text("")), units))
                .toList()));
        int more = sequence.items().size() - rows.size();
        return Optional.of(
                table.render(indent) + (more > 0 ? indent + "and " + more + " more, which --format json shows\n" : ""));
    }
}
