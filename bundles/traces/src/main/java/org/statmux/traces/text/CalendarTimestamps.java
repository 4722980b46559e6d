package org.statmux.traces.text;

import org.jspecify.annotations.Nullable;
import org.statmux.api.input.Parameters;
import org.statmux.api.trace.BadTraceException;
import org.statmux.api.trace.TraceBuilder;
import org.statmux.traces.words.Words;

/** Times that are dates, times of day or both, in one column or two. */
final class CalendarTimestamps implements Timestamps {
    private static final int DAY = 86_400;

    private final TableLayout table;
    private final int column;
    private final boolean isSplit;
    private final boolean isClockOnly;
    private final DateParser parser;
    private long previous = -1;
    private int midnights;
    private @Nullable BadTraceException ambiguity;

    CalendarTimestamps(TableLayout table, int column, Parameters options) {
        this.table = table;
        this.column = column;
        this.isSplit = table.isDateThenClock(column);
        this.isClockOnly = table.sample.kind(column) == FieldKind.CLOCK;
        this.parser = new DateParser(options.get(TextOptions.DATE_ORDER));
    }

    @Override
    public void add(RowScanner row, double size, TraceBuilder records) {
        FieldKind kind = parser.parse(row.text(), row.start(column), row.end(column));
        if (!kind.isCalendar() || isClockOnly != (kind == FieldKind.CLOCK) || (isSplit && kind != FieldKind.DATE)) {
            throw table.fault(
                    row, column, "which is not a " + (isClockOnly ? "time of day" : "date") + " like the others");
        }
        long seconds = parser.seconds();
        if (isSplit) {
            if (parser.parse(row.text(), row.start(column + 1), row.end(column + 1)) != FieldKind.CLOCK) {
                throw table.fault(row, column + 1, "which is not a time of day");
            }
            seconds += parser.seconds();
        }
        if (parser.hasZoneChange()) {
            throw table.fault(
                    row, column, "in another time zone than the rows above; write zones as offsets, such as +02:00");
        }
        if (ambiguity == null && parser.isAmbiguous()) {
            ambiguity = table.fault(
                    row,
                    column,
                    "which may have the day or the month first; give date-order: day-first or date-order: month-first");
        }
        records.add(isClockOnly ? pastMidnights(row, seconds) : seconds, parser.fraction(), size);
    }

    @Override
    public double secondsPerUnit() {
        if (ambiguity != null && parser.isAmbiguous()) {
            throw ambiguity;
        }
        return 1;
    }

    @Override
    public String describe() {
        return "times are " + table.describe(column) + (isSplit ? " with " + table.describe(column + 1) : "")
                + (isClockOnly ? ", as times of day" : ", as dates")
                + (midnights > 0 ? " that pass " + Words.count(midnights, "midnight") : "");
    }

    private long pastMidnights(RowScanner row, long clock) {
        if (previous - clock > DAY / 2) {
            midnights++;
        } else if (midnights > 0 && clock - previous > DAY / 2) {
            throw table.fault(
                    row, column, "and the rows jump both ways over midnight, so its day is unknown; add the dates");
        }
        previous = clock;
        return clock + (long) midnights * DAY;
    }
}
