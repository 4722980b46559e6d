package org.statmux.traces.text;

import java.util.stream.IntStream;
import org.statmux.api.input.Parameters;
import org.statmux.api.trace.TraceBuilder;
import org.statmux.traces.text.TableSample.Row;

/** Reads a column of numbers, with the decimal mark that is given or that its values show. It never guesses at 1.234. */
final class NumberColumn {
    private static final char UNKNOWN = '?';

    private final TableLayout table;
    private final int column;
    private final Separator separator;
    private char mark;
    private NumberParser parser;

    NumberColumn(TableLayout table, int column, Parameters options) {
        this.table = table;
        this.column = column;
        this.separator = table.sample.separator;
        mark = switch (options.get(TextOptions.DECIMAL)) {
            case "point" -> '.';
            case "comma" -> ',';
            default -> shownMark(table, column);
        };
        parser = new NumberParser(mark == UNKNOWN ? '.' : mark, separator);
    }

    /** Returns a parser that is good enough to tell what a column is for. */
    static NumberParser likelyParser(TableLayout table, int column) {
        return new NumberParser(shownMark(table, column) == ',' ? ',' : '.', table.sample.separator);
    }

    /** Parses this column of the row, and returns the parser that holds the number. */
    NumberParser read(RowScanner row) {
        char[] text = row.text();
        int from = row.start(column);
        int to = row.end(column);
        for (int at = from; mark == UNKNOWN && at < to; at++) {
            if (text[at] == '.' || text[at] == ',') {
                settleMark(row);
            }
        }
        if (!parser.parse(text, from, to)) {
            boolean hasOtherMark = FieldKind.of(row.field(column), separator) == FieldKind.NUMBER;
            throw table.fault(
                    row,
                    column,
                    hasOtherMark
                            ? "which does not go with the decimal " + (mark == ',' ? "comma" : "point")
                                    + " of the other numbers"
                            : "which is not a number");
        }
        if (Math.abs(parser.value()) > TraceBuilder.LARGEST) {
            throw table.fault(row, column, "which is too large");
        }
        return parser;
    }

    /** Returns this column of the row, which must be 0 or more. */
    double readAmount(RowScanner row) {
        double amount = read(row).value();
        if (amount < 0) {
            throw table.fault(row, column, "but must be 0 or more");
        }
        return amount;
    }

    boolean hasDecimalComma() {
        return mark == ',';
    }

    private void settleMark(RowScanner row) {
        String field = row.field(column);
        mark = shownMark(field, separator);
        if (mark == UNKNOWN && FieldKind.of(field, separator) == FieldKind.NUMBER) {
            // Programs that write 1.500 write 64.000 too, so a bare 64 beside it hints at grouped thousands.
            boolean hasBareNumbers =
                    table.records.stream().anyMatch(other -> other.field(column).matches("[1-9]\\d{0,2}"));
            if (field.contains(",")
                    || separator == Separator.SEMICOLON
                    || (hasBareNumbers && separator != Separator.COMMA)) {
                throw table.fault(
                        row,
                        column,
                        "which may be a decimal or have its thousands grouped; give decimal: point or decimal: comma");
            }
        }
        mark = mark == UNKNOWN ? '.' : mark;
        parser = new NumberParser(mark, separator);
    }

    /** Returns the mark that this column shows, or else that another column of numbers does. */
    private static char shownMark(TableLayout table, int column) {
        int[] columns = IntStream.concat(IntStream.of(column), IntStream.range(0, table.width()))
                .filter(other -> other == column || table.sample.kind(other) == FieldKind.NUMBER)
                .toArray();
        for (int other : columns) {
            for (Row row : table.records) {
                char shown = shownMark(row.field(other), table.sample.separator);
                if (shown != UNKNOWN) {
                    return shown;
                }
            }
        }
        return UNKNOWN;
    }

    private static char shownMark(String field, Separator separator) {
        boolean withPoint = new NumberParser('.', separator).parse(field);
        boolean withComma = new NumberParser(',', separator).parse(field);
        return withPoint == withComma ? UNKNOWN : withPoint ? '.' : ',';
    }
}
