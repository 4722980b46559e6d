package org.statmux.traces.text;

import org.statmux.api.input.Parameters;
import org.statmux.api.trace.TraceBuilder;
import org.statmux.traces.words.Words;

/** Says when each row of a text arrives. */
interface Timestamps {
    /** Adds the row to the records, at its time. */
    void add(RowScanner row, double size, TraceBuilder records);

    /** Returns the seconds in one unit of the added times, once all rows are added. */
    double secondsPerUnit();

    /** Says where the times came from, once all rows are added. */
    String describe();

    static Timestamps of(TableLayout table, Columns columns, Parameters options) {
        if (columns.time() == Columns.NONE) {
            return options.find(TextOptions.FRAME_RATE)
                    .map(rate -> new Even(1 / rate, "a frame"))
                    .orElseGet(() -> new Even(options.get(TextOptions.INTERVAL), "an interval's count"));
        }
        return table.sample.kind(columns.time()).isCalendar() && !columns.isGaps()
                ? new CalendarTimestamps(table, columns.time(), options)
                : new NumericTimestamps(table, columns, options);
    }

    /** Rows that follow each other at a fixed spacing. */
    record Even(double secondsPerUnit, String what) implements Timestamps {
        @Override
        public void add(RowScanner row, double size, TraceBuilder records) {
            records.add(records.records(), 0, size);
        }

        @Override
        public String describe() {
            return "each row is " + what + " that arrives at once, " + Words.time(secondsPerUnit) + " after the last";
        }
    }
}
