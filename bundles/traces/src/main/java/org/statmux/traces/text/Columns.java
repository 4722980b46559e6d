package org.statmux.traces.text;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.trace.BadTraceException;
import org.statmux.traces.words.Words;

/**
 * Which columns of a table hold the times and the sizes: those that the options name, else those whose headings or
 * values say so.
 *
 * @param time the column of times or gaps; {@link #NONE} if the rows are evenly spaced
 * @param isGaps whether that column holds the times between records
 * @param size the column of sizes; {@link #NONE} if each record counts as 1
 */
record Columns(int time, boolean isGaps, int size) {
    static final int NONE = -1;

    static Columns choose(TableLayout table, Parameters options) {
        List<String> timings = Stream.of(
                        TextOptions.TIME_COLUMN, TextOptions.GAP_COLUMN, TextOptions.FRAME_RATE, TextOptions.INTERVAL)
                .filter(option -> options.find(option).isPresent())
                .map(Parameter::name)
                .toList();
        if (timings.size() > 1) {
            throw new InvalidInputException(
                    timings.get(1), "cannot go with " + timings.get(0) + ": each says when the records arrive");
        }
        boolean countsOnes = options.find(TextOptions.SIZE_COLUMN).equals(Optional.of("none"));
        int givenSize = countsOnes ? NONE : given(table, options, TextOptions.SIZE_COLUMN);
        int gaps = given(table, options, TextOptions.GAP_COLUMN);
        int time = gaps != NONE ? gaps : given(table, options, TextOptions.TIME_COLUMN);
        if (timings.isEmpty()) {
            time = namedTime(table, givenSize);
            gaps = time == NONE ? named(table, Heading::namesGap, column -> column != givenSize) : NONE;
            time = time != NONE ? time : gaps != NONE ? gaps : risingColumn(table, givenSize);
        }
        if (time != NONE && time == givenSize) {
            throw new InvalidInputException(TextOptions.SIZE_COLUMN.name(), "is the column of times too");
        }
        int size = givenSize != NONE || countsOnes ? givenSize : size(table, time);
        return new Columns(table.isDateThenClock(time - 1) ? time - 1 : time, gaps != NONE, size);
    }

    private static int given(TableLayout table, Parameters options, Parameter<String> option) {
        return options.find(option).map(name -> table.find(option, name)).orElse(NONE);
    }

    private static int namedTime(TableLayout table, int size) {
        IntPredicate isFine = column ->
                column != size && (table.sample.kind(column) != FieldKind.DATE || table.isDateThenClock(column));
        int fine = named(
                table, Heading::namesTime, isFine.and(c -> table.sample.kind(c).isValue()));
        int dated = first(table, isFine.and(column -> table.sample.kind(column).isCalendar()));
        int any = first(
                table,
                column -> column != size
                        && (Heading.namesTime(table.heading(column))
                                || table.sample.kind(column).isCalendar()));
        return fine != NONE ? fine : dated != NONE ? dated : any;
    }

    private static int risingColumn(TableLayout table, int size) {
        int[] ordered = IntStream.range(0, table.width())
                .filter(column -> column != size && isNumeric(table, column) && !namesWork(table.heading(column)))
                .filter(column -> isInOrder(numbers(table, column)))
                .toArray();
        if (ordered.length == 0) {
            throw new BadTraceException("has no column that is named as a time or that is in time order; give"
                    + " time-column for times in any order, gap-column for the times between records, frame-rate for"
                    + " frame sizes, or interval for counts");
        }
        boolean skipsRowNumbers = ordered.length > 1
                && countsRows(numbers(table, ordered[0]))
                && table.sample.kinds.stream().filter(FieldKind::isValue).count() > 2;
        return ordered[skipsRowNumbers ? 1 : 0];
    }

    private static int size(TableLayout table, int time) {
        IntPredicate isFree =
                column -> column != time && !table.sample.kind(column).isCalendar();
        for (Predicate<String> names : List.<Predicate<String>>of(Heading::namesSize, Heading::namesCount)) {
            int named = named(table, names, isFree);
            if (named != NONE) {
                return named;
            }
        }
        int[] others = IntStream.range(0, table.width())
                .filter(isFree.and(column -> isNumeric(table, column)))
                .filter(column -> !Heading.namesTime(table.heading(column)) && !Heading.namesGap(table.heading(column)))
                .filter(column -> column > 0 || table.width() == 1 || !countsRows(numbers(table, column)))
                .toArray();
        if (time == NONE && others.length != 1) {
            throw new BadTraceException(
                    "has " + Words.count(others.length, "column")
                            + " that could hold the sizes; give size-column, or decimal: comma if it is one column of decimals");
        }
        return IntStream.of(others)
                .filter(column -> column > time)
                .findFirst()
                .orElse(others.length > 0 ? others[others.length - 1] : NONE);
    }

    /** Returns the first column with such a heading, and one that has values before one that has none. */
    private static int named(TableLayout table, Predicate<String> names, IntPredicate allowed) {
        IntPredicate isNamed = allowed.and(column -> names.test(table.heading(column)));
        int valued =
                first(table, isNamed.and(column -> table.sample.kind(column).isValue()));
        return valued != NONE ? valued : first(table, isNamed);
    }

    private static int first(TableLayout table, IntPredicate test) {
        return IntStream.range(0, table.width()).filter(test).findFirst().orElse(NONE);
    }

    private static boolean namesWork(String heading) {
        return Heading.namesSize(heading) || Heading.namesCount(heading);
    }

    private static boolean isNumeric(TableLayout table, int column) {
        return table.sample.kind(column) == FieldKind.NUMBER;
    }

    /** Returns the first numbers of a column less the first one's whole part, which keeps small steps. */
    private static double[] numbers(TableLayout table, int column) {
        NumberParser parser = NumberColumn.likelyParser(table, column);
        long origin = parser.parse(table.records.get(0).field(column)) ? parser.whole() : 0;
        return table.records.stream()
                .mapToDouble(row -> parser.parse(row.field(column))
                        ? (double) (parser.whole() - origin) + parser.fraction()
                        : Double.NaN)
                .filter(Double::isFinite)
                .toArray();
    }

    private static boolean isInOrder(double[] values) {
        long up = IntStream.range(1, values.length)
                .filter(i -> values[i] > values[i - 1])
                .count();
        long down = IntStream.range(1, values.length)
                .filter(i -> values[i] < values[i - 1])
                .count();
        // Steps of sizes rise half of the time. A few rows may stray further from that by chance.
        double needed = (values.length < 100 ? 0.75 : 0.6) * (double) (up + down);
        return values.length < 2 || (up > 0 && up >= needed) || (up == 0 && down > 4);
    }

    private static boolean countsRows(double[] values) {
        return values.length > 1 && IntStream.range(1, values.length).allMatch(i -> values[i] == values[i - 1] + 1);
    }
}
