package org.statmux.formats.output;

import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Value;
import org.statmux.runner.result.Heading;
import org.statmux.runner.result.Labels;
import org.statmux.runner.result.Result;
import org.statmux.runner.words.Numbers;

/** One row for each value, in the base units. Classes have rows and a column only if they were asked for. */
final class CsvResults implements ResultWriter {
    private static final List<String> COLUMNS = List.of(
            "method",
            "quality",
            "metric",
            "level",
            "time",
            "quantile",
            "value",
            "low",
            "high",
            "interval",
            "unit",
            "basis");

    private final Csv csv;
    private final boolean byClass;

    CsvResults(Heading heading, Writer out) {
        csv = new Csv(out);
        byClass = heading.scenario().asked().perClass();
        List<String> header = new ArrayList<>(heading.axes());
        header.addAll(COLUMNS);
        if (byClass) {
            header.add("class");
        }
        csv.row(header);
    }

    @Override
    public void write(Result result) {
        for (Value value : byClass ? ClassValues.withTotals(result) : result.values()) {
            Point point = value.point();
            List<String> row = new ArrayList<>();
            result.point().values().forEach(coordinate -> row.add(Numbers.full(coordinate.value())));
            Collections.addAll(
                    row,
                    result.method().label(),
                    value.quality()
                            .orElse(result.answered().orElseThrow().answer().quality())
                            .word(),
                    point.metric().name(),
                    number(point.level()),
                    number(point.time()),
                    number(point.quantile()),
                    Numbers.full(value.value()),
                    value.interval()
                            .map(interval -> Numbers.full(interval.low()))
                            .orElse(""),
                    value.interval()
                            .map(interval -> Numbers.full(interval.high()))
                            .orElse(""),
                    value.interval().map(Labels::kind).orElse(""),
                    result.scenario().units().symbol(point.metric().dimension()),
                    value.isTail() ? "tail" : "");
            if (byClass) {
                row.add(point.trafficClass().orElse(""));
            }
            csv.row(row);
        }
    }

    @Override
    public void finish() {
        csv.flush();
    }

    private static String number(OptionalDouble value) {
        return value.isPresent() ? Numbers.full(value.getAsDouble()) : "";
    }
}
