package org.statmux.traces.text;

import org.statmux.api.input.Parameter;
import org.statmux.api.input.SizeUnit;

/** The options that say how to read text. */
public final class TextOptions {
    public static final Parameter<String> TIME_COLUMN = Parameter.text(
                    "time-column", "the column of arrival times: its name, or its number from 1")
            .optional();
    public static final Parameter<String> SIZE_COLUMN = Parameter.text(
                    "size-column", "the column of sizes or counts; 'none' counts each record as 1")
            .optional();
    public static final Parameter<Double> TIME_UNIT = Parameter.timeUnit(
                    "time-unit", "the unit of times and gaps that are plain numbers, such as ms")
            .optional();
    public static final Parameter<SizeUnit> SIZE_UNIT = Parameter.sizeUnit(
                    "size-unit", "the unit of sizes, such as b, B, kB or '1500 B'; else they are units of work")
            .optional();
    public static final Parameter<String> GAP_COLUMN = Parameter.text(
                    "gap-column", "the column of times since the record before, in place of time-column")
            .optional();
    public static final Parameter<Double> FRAME_RATE = Parameter.frequency(
                    "frame-rate", "frames per second, if each row is the size of the next frame")
            .positive()
            .optional();
    public static final Parameter<Double> INTERVAL = Parameter.time(
                    "interval", "the length of an interval, if each row is the count in the next one")
            .positive()
            .optional();
    public static final Parameter<String> SEPARATOR = Parameter.choice(
            "separator", "what parts the columns", "auto", "comma", "semicolon", "tab", "bar", "space", "none");
    public static final Parameter<String> DECIMAL =
            Parameter.choice("decimal", "the decimal mark of numbers", "auto", "point", "comma");
    public static final Parameter<String> DATE_ORDER =
            Parameter.choice("date-order", "how to read dates such as 01/02/2024", "auto", "day-first", "month-first");

    private TextOptions() {}
}
