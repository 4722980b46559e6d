package org.statmux.traces.text;

import java.io.IOException;
import org.osgi.service.component.annotations.Component;
import org.statmux.api.Description;
import org.statmux.api.input.Parameters;
import org.statmux.api.trace.BadTraceException;
import org.statmux.api.trace.TraceBuilder;
import org.statmux.api.trace.TraceFormat;
import org.statmux.api.trace.TraceInput;

/** Delimited text, such as CSV. Text has no mark of its own, so this takes any file that no other format claims. */
@Component
public final class TextFormat implements TraceFormat {
    @Override
    public Description description() {
        return Description.of("text", "Delimited text, such as CSV, with a row for each record, frame or interval")
                .withParameters(
                        TextOptions.TIME_COLUMN,
                        TextOptions.SIZE_COLUMN,
                        TextOptions.TIME_UNIT,
                        TextOptions.SIZE_UNIT,
                        TextOptions.GAP_COLUMN,
                        TextOptions.FRAME_RATE,
                        TextOptions.INTERVAL,
                        TextOptions.SEPARATOR,
                        TextOptions.DECIMAL,
                        TextOptions.DATE_ORDER)
                .withPriority(-100);
    }

    @Override
    public boolean recognises(TraceInput start) {
        return true;
    }

    @Override
    public void read(TraceInput input, Parameters options, TraceBuilder records) throws IOException {
        input.allowCut();
        BinaryFiles.refuse(input.bytes());
        try {
            new TextReader(input, options, records).read();
        } catch (DateParser.MonthFirstException late) {
            if (!input.rewind()) {
                throw new BadTraceException(
                        "has dates that turn out to put the month first; give date-order: month-first");
            }
            records.clear();
            new TextReader(input, options.with(TextOptions.DATE_ORDER, "month-first"), records).read();
        }
    }
}
