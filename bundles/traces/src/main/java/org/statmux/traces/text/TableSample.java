package org.statmux.traces.text;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.statmux.api.input.Parameters;

/** The first rows of a text as one separator splits them, and the shape of the table that they suggest. */
final class TableSample {
    /** A row, with what each field holds. */
    record Row(long line, List<String> fields, List<FieldKind> kinds, boolean isComment) {
        String field(int column) {
            return column < fields.size() ? fields.get(column) : "";
        }

        FieldKind kind(int column) {
            return column < kinds.size() ? kinds.get(column) : FieldKind.TEXT;
        }

        boolean hasValue() {
            return !isComment && kinds.stream().anyMatch(FieldKind::isValue);
        }
    }

    private static final int ROWS = 300;

    /** Numbers that a wrong separator has run together. */
    private static final Pattern RUN_TOGETHER = Pattern.compile("[-+.,\\d]++[ \t;|][-+.,\\d \t;|]*+");

    final Separator separator;
    final List<Row> rows = new ArrayList<>();

    /** What most rows hold in each column. */
    final List<FieldKind> kinds;

    /** The later rows with values: titles are above them. */
    private final List<Row> typical;

    private TableSample(String head, Separator separator) throws IOException {
        this.separator = separator;
        RowScanner scanner = new RowScanner(new StringReader(head), separator);
        for (int counted = 0; counted < ROWS && scanner.next(); counted += scanner.isComment() ? 0 : 1) {
            List<String> fields = scanner.allFields();
            List<FieldKind> found =
                    fields.stream().map(field -> FieldKind.of(field, separator)).toList();
            rows.add(new Row(scanner.line(), fields, found, scanner.isComment()));
        }
        List<Row> valued = rows.stream().filter(Row::hasValue).toList();
        typical = valued.subList(valued.size() < 6 ? 0 : valued.size() / 2, valued.size());
        int[] widths =
                typical.stream().mapToInt(row -> row.fields().size()).sorted().toArray();
        kinds = IntStream.range(0, widths.length == 0 ? 0 : widths[(widths.length - 1) / 2])
                .mapToObj(this::usualKind)
                .toList();
    }

    /** Splits the head of a text with the separator given, or else with the first that makes a table of it. */
    static TableSample of(String head, Parameters options) throws IOException {
        String given = options.get(TextOptions.SEPARATOR);
        if (!given.equals("auto")) {
            return new TableSample(head, Separator.valueOf(given.toUpperCase(Locale.ROOT)));
        }
        TableSample fallback = null;
        for (Separator separator : Separator.values()) {
            if (separator != Separator.SPACE && head.indexOf(separator.character) < 0) {
                continue;
            }
            TableSample sample = new TableSample(head, separator);
            long values = sample.kinds.stream().filter(FieldKind::isValue).count();
            boolean isSingle = separator == Separator.NONE;
            if (values == 0 || sample.runsTogether() || (!isSingle && !sample.splitsRows())) {
                continue;
            }
            if (separator == Separator.COMMA && sample.splitsDecimals(options)) {
                return new TableSample(head, Separator.NONE);
            }
            if (values >= 2 || (isSingle && fallback == null)) {
                return sample;
            }
            fallback = fallback == null ? sample : fallback;
        }
        return fallback == null ? new TableSample(head, Separator.SPACE) : fallback;
    }

    int width() {
        return kinds.size();
    }

    FieldKind kind(int column) {
        return column >= 0 && column < width() ? kinds.get(column) : FieldKind.TEXT;
    }

    /** Returns how many of the table's columns of values hold such a value in this row. */
    int matches(Row row) {
        return (int) IntStream.range(0, width())
                .filter(column -> kind(column).isValue() && row.kind(column).isValue())
                .count();
    }

    boolean isData(Row row) {
        return !row.isComment()
                && matches(row) == kinds.stream().filter(FieldKind::isValue).count();
    }

    private FieldKind usualKind(int column) {
        if (!isUsual(row -> row.kind(column).isValue())) {
            return FieldKind.TEXT;
        }
        return Stream.of(FieldKind.values())
                .filter(FieldKind::isValue)
                .max(Comparator.comparingLong(kind ->
                        typical.stream().filter(row -> row.kind(column) == kind).count()))
                .orElseThrow();
    }

    private boolean splitsRows() {
        return isUsual(row -> row.fields().size() > 1)
                || rows.stream().anyMatch(row -> !row.isComment() && !row.hasValue() && namesColumns(row) > 1);
    }

    private static long namesColumns(Row row) {
        return row.fields().stream().filter(Heading::isKnown).count();
    }

    private boolean runsTogether() {
        Predicate<Row> hasRun = row -> !row.isComment()
                && IntStream.range(0, row.fields().size())
                        .anyMatch(column -> !row.kind(column).isValue()
                                && RUN_TOGETHER.matcher(row.field(column)).matches());
        return 2 * rows.stream().filter(hasRun).count()
                > rows.stream().filter(hasRun.or(Row::hasValue)).count();
    }

    /** Returns whether what look like two columns are one column of numbers with decimal commas. */
    private boolean splitsDecimals(Parameters options) {
        List<Row> valued = rows.stream().filter(Row::hasValue).toList();
        boolean couldBe = valued.stream()
                .allMatch(row -> row.fields().size() <= 2
                        && row.field(0).indexOf('.') < 0
                        && row.field(1).chars().allMatch(c -> NumberParser.isDigit((char) c)));
        List<Row> headings =
                rows.stream().filter(row -> !row.isComment() && !row.hasValue()).toList();
        if (!couldBe || headings.stream().anyMatch(row -> row.fields().size() == 2)) {
            return false;
        }
        return options.get(TextOptions.DECIMAL).equals("comma")
                || headings.stream().anyMatch(row -> !row.field(0).contains(" ") && namesColumns(row) == 1);
    }

    private boolean isUsual(Predicate<Row> test) {
        return !typical.isEmpty() && 2 * typical.stream().filter(test).count() >= typical.size();
    }
}
