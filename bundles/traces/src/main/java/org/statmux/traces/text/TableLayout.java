package org.statmux.traces.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.input.Parameter;
import org.statmux.api.trace.BadTraceException;
import org.statmux.traces.text.TableSample.Row;
import org.statmux.traces.words.Words;

/** Where the table of a text starts, below any titles, and what its columns are called. */
final class TableLayout {
    final TableSample sample;

    /** The headings; none if the table has no header. */
    final List<String> headings;

    /** The rows of the sample from the first record on, without comments. */
    final List<Row> records;

    private final List<String> units;

    TableLayout(TableSample sample, Set<String> wantedNames) {
        this.sample = sample;
        if (sample.kinds.stream().noneMatch(FieldKind::isValue)) {
            throw new BadTraceException(
                    sample.rows.isEmpty()
                            ? "is empty"
                            : "holds no records: it is no capture, and no column of it has numbers or times");
        }
        List<Row> rows = sample.rows;
        int start = firstRecord();
        int header = header(rows.subList(0, start), wantedNames);
        headings = header < 0 ? List.of() : aligned(rows.get(header));
        List<String> unitRow = List.of();
        // Between the header and the data, a row that is no units is a faulty record, and must be reported as one.
        for (int i = header + 1; header >= 0 && i < start; i++) {
            Row row = rows.get(i);
            if (isUnitsOrRule(row)) {
                unitRow = unitRow.isEmpty() ? row.fields() : unitRow;
            } else if (!row.isComment()) {
                start = i;
            }
        }
        units = unitRow;
        records = rows.subList(start, rows.size()).stream()
                .filter(row -> !row.isComment())
                .toList();
    }

    int width() {
        return Math.max(sample.width(), headings.size());
    }

    String heading(int column) {
        return column < headings.size() ? headings.get(column) : "";
    }

    /** Returns the heading, followed by any unit from a row below it. */
    String headingWithUnit(int column) {
        return heading(column) + " " + (column < units.size() ? units.get(column) : "");
    }

    /** Returns the column as a message names it. */
    String describe(int column) {
        String name = heading(column);
        return "column " + (column + 1) + (name.isEmpty() ? "" : " " + Words.quote(name));
    }

    /** Returns the refusal of a field, for a problem that is worded to follow its value. */
    BadTraceException fault(RowScanner row, int column, String problem) {
        String field = row.field(column);
        return new BadTraceException(
                row.line(),
                describe(column) + (field.isEmpty() ? " is empty" : " is " + Words.quote(field) + ", " + problem));
    }

    /** Returns the column that an option gives by its name or its number from 1. */
    int find(Parameter<String> option, String given) {
        for (UnaryOperator<String> form : List.<UnaryOperator<String>>of(name -> name, Words::key)) {
            int[] found = IntStream.range(0, headings.size())
                    .filter(column -> form.apply(heading(column)).equals(form.apply(given)))
                    .toArray();
            if (found.length == 1 || (found.length == 2 && isDateThenClock(found[0]))) {
                return found[0];
            }
            if (found.length > 1) {
                throw new InvalidInputException(
                        option.name(), "several columns are called '" + given + "'; give the number of one, from 1");
            }
        }
        if (given.matches("\\d{1,6}") && Integer.parseInt(given) >= 1 && Integer.parseInt(given) <= width()) {
            return Integer.parseInt(given) - 1;
        }
        String names = headings.stream().limit(20).map(Words::quote).collect(Collectors.joining(", "));
        throw new InvalidInputException(
                option.name(),
                "there is no column '" + given + "'; the file has " + Words.count(width(), "column")
                        + ", numbered from 1" + (headings.isEmpty() ? ", and no header" : ": " + names));
    }

    boolean isDateThenClock(int column) {
        return sample.kind(column) == FieldKind.DATE && sample.kind(column + 1) == FieldKind.CLOCK;
    }

    /** Finds the first run of good rows, and steps back over the faulty records just above it. */
    private int firstRecord() {
        List<Row> rows = sample.rows;
        int[] plain = IntStream.range(0, rows.size())
                .filter(i -> !rows.get(i).isComment())
                .toArray();
        int first = IntStream.range(0, plain.length)
                .filter(i -> sample.isData(rows.get(plain[i])) && !isAboveHeader(plain, i))
                .findFirst()
                .orElse(plain.length - 1);
        while (first > 0 && isFaultyRecord(rows.get(plain[first - 1]))) {
            first--;
        }
        return plain[first];
    }

    /** Tells a line of details such as "Port,3", in a table whose first column is text too, from a record. */
    private boolean isAboveHeader(int[] plain, int index) {
        List<Row> rows = sample.rows;
        Predicate<Row> isHeader =
                row -> !row.hasValue() && row.fields().stream().anyMatch(Heading::isKnown);
        return !sample.kind(0).isValue()
                && IntStream.range(0, index).noneMatch(i -> isHeader.test(rows.get(plain[i])))
                && IntStream.range(index + 1, Math.min(plain.length, index + 10))
                        .anyMatch(i -> isHeader.test(rows.get(plain[i])));
    }

    private boolean isFaultyRecord(Row row) {
        boolean isHeader = row.fields().stream().filter(Heading::isKnown).count() > 1;
        return !isHeader
                && sample.matches(row) > 0
                && (row.fields().size() == sample.width() || row.kind(0).isValue());
    }

    /** Returns the row above the data that names the most columns, the last among equals; -1 if none can. */
    private int header(List<Row> above, Set<String> wantedNames) {
        int best = -1;
        long bestScore = -1;
        for (int i = 0; i < above.size(); i++) {
            Row row = above.get(i);
            long known = row.fields().stream()
                    .filter(name -> Heading.isKnown(name) || wantedNames.contains(Words.key(name)))
                    .count();
            int width = aligned(row).size();
            boolean isDelimited = sample.separator != Separator.SPACE && !row.isComment();
            if (isDelimited && known > 1 && width < sample.width() && !row.hasValue()) {
                throw new BadTraceException(
                        row.line(),
                        "the header has " + width + " fields, but the rows below have " + sample.width()
                                + "; put numbers that have commas in quotes, or name every column");
            }
            boolean fits = width == sample.width() || (isDelimited && width > sample.width());
            boolean isName = !row.isComment() || (known > 0 && !row.field(0).endsWith(":"));
            long score = row.isComment() ? 0 : 1 + known;
            if (fits && isName && (best < 0 || !isUnitsOrRule(row)) && score >= bestScore) {
                best = i;
                bestScore = score;
            }
        }
        return best;
    }

    /** Returns the headings, with one for each of the two fields that spaces make of a date and its time. */
    private List<String> aligned(Row row) {
        List<String> names = new ArrayList<>(row.fields());
        for (int column = 0; column < names.size() && sample.separator == Separator.SPACE; column++) {
            if (column > 0 && names.get(column).matches("[\\[(].*[\\])]")) {
                names.set(column - 1, names.get(column - 1) + " " + names.remove(column--));
            } else if (names.size() == sample.width() - 1 && isDateThenClock(column)) {
                names.add(column, names.get(column));
            }
        }
        return names;
    }

    private static boolean isUnitsOrRule(Row row) {
        return !row.isComment() && row.fields().stream().allMatch(Heading::isUnitOrRule);
    }
}
