package org.statmux.formats.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.statmux.runner.words.SafeText;

/** Aligned columns for a terminal. A table that is too wide is cut into parts, each with the leading columns again. */
public final class TextTable {
    private static final int WIDTH = 120;
    private static final int GAP = 3;

    private final int leadingColumns;
    private final List<List<String>> rows = new ArrayList<>();

    /** Creates a table whose rows are named by this many columns. */
    public TextTable(int leadingColumns) {
        this.leadingColumns = leadingColumns;
    }

    public TextTable add(String... cells) {
        return add(List.of(cells));
    }

    public TextTable add(List<String> cells) {
        rows.add(cells.stream().map(SafeText::forTerminal).toList());
        return this;
    }

    /** Returns the lines, each after the indent and with its line end. */
    public String render(String indent) {
        int columns = rows.stream().mapToInt(List::size).max().orElse(0);
        int[] widths = IntStream.range(0, columns)
                .map(column -> rows.stream()
                                .mapToInt(row -> cell(row, column).length())
                                .max()
                                .orElse(0)
                        + GAP)
                .toArray();
        int leading = Math.min(leadingColumns, columns);
        int room = WIDTH
                + GAP
                - indent.length()
                - Arrays.stream(widths, 0, leading).sum();
        StringBuilder text = new StringBuilder();
        int start = leading;
        do {
            int end = start;
            for (int used = 0; end < columns && (end == start || used + widths[end] <= room); end++) {
                used += widths[end];
            }
            int[] shown = IntStream.concat(IntStream.range(0, leading), IntStream.range(start, end))
                    .toArray();
            text.append(start == leading ? "" : "\n");
            for (List<String> row : rows) {
                StringBuilder line = new StringBuilder(indent);
                for (int column : shown) {
                    line.append(cell(row, column))
                            .append(" "
                                    .repeat(widths[column] - cell(row, column).length()));
                }
                text.append(line.toString().stripTrailing()).append('\n');
            }
            start = end;
        } while (start < columns);
        return text.toString();
    }

    /** Returns a paragraph broken between words: the first line after {@code bullet}, the others aligned with it. */
    public static String paragraph(String bullet, String text) {
        StringBuilder lines = new StringBuilder();
        StringBuilder line = new StringBuilder(bullet);
        for (String word : SafeText.forTerminal(text).split(" ", -1)) {
            if (line.length() > bullet.length() && line.length() + word.length() > WIDTH - 20) {
                lines.append(line.toString().stripTrailing()).append('\n');
                line = new StringBuilder(" ".repeat(bullet.length()));
            }
            line.append(word).append(' ');
        }
        return lines.append(line.toString().stripTrailing()).append('\n').toString();
    }

    private static String cell(List<String> row, int column) {
        return column < row.size() ? row.get(column) : "";
    }
}
