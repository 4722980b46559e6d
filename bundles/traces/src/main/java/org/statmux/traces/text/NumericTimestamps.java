package org.statmux.traces.text;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.statmux.api.input.Parameters;
import org.statmux.api.trace.TraceBuilder;
import org.statmux.traces.words.Words;

/** Times, or gaps between times, that are plain numbers. */
final class NumericTimestamps implements Timestamps {
    private final NumberColumn numbers;
    private final boolean isGaps;
    private final String column;
    private final Optional<Double> given;
    private final OptionalDouble headed;
    private double first = Double.NaN;
    private long wholeSum;
    private double fractionSum;

    NumericTimestamps(TableLayout table, Columns columns, Parameters options) {
        numbers = new NumberColumn(table, columns.time(), options);
        isGaps = columns.isGaps();
        column = table.describe(columns.time());
        given = options.find(TextOptions.TIME_UNIT);
        OptionalDouble below = Heading.seconds(table.headingWithUnit(columns.time()));
        headed = below.isPresent() ? below : Heading.seconds(table.heading(columns.time()));
    }

    @Override
    public void add(RowScanner row, double size, TraceBuilder records) {
        if (isGaps) {
            // The sum is kept in two parts, so that it does not round away the gaps of a long trace.
            fractionSum += numbers.readAmount(row);
            if (fractionSum < 1e9) {
                wholeSum += (long) fractionSum;
                fractionSum -= Math.floor(fractionSum);
            }
            records.add(wholeSum, fractionSum, size);
        } else {
            NumberParser time = numbers.read(row);
            first = records.records() == 0 ? time.value() : first;
            records.add(time.whole(), time.fraction(), size);
        }
    }

    @Override
    public double secondsPerUnit() {
        return given.orElse(headed.orElse(sinceEpoch().orElse(1)));
    }

    @Override
    public String describe() {
        String why = given.isPresent()
                ? ""
                : headed.isPresent()
                        ? " as its heading says"
                        : sinceEpoch().isPresent() ? " since 1970 to judge by their size" : " by default";
        String unit = Words.time(secondsPerUnit());
        return (isGaps ? "the gaps between records" : "times") + " are " + column + ", in "
                + (unit.startsWith("1 ") ? unit.substring(2) : "units of " + unit) + why
                + (numbers.hasDecimalComma() ? ", with decimal commas" : "");
    }

    /** Returns the unit in which the first time is a date from 1990 to 2100; as seconds, those would be absurd. */
    private OptionalDouble sinceEpoch() {
        return DoubleStream.of(1e-3, 1e-6, 1e-9)
                .filter(unit -> first * unit > 6.3e8 && first * unit < 4.1e9)
                .findFirst();
    }
}
