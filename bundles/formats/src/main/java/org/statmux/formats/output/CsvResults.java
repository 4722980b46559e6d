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

/** One row for each value, in the base units. Classes and links have rows and a column only if they were asked for or implied. */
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
    private final boolean byLink;

    CsvResults(Heading heading, Writer out) {
        csv = new Csv(out);
        byClass = heading.scenario().showsClasses();
        byLink = heading.scenario().namesLinks();
        List<String> header = new ArrayList<>(heading.axes());
        header.addAll(COLUMNS);
        if (byClass) {
            header.add("class");
        }
        if (byLink) {
            header.add("link");
        }
        csv.row(header);
    }

    @Override
    public void write(Result result) {
        List<Value> values = new ArrayList<>(result.values());
        if (byClass) {
            result.classValues().values().forEach(values::addAll);
        }
        result.linkValues().values().forEach(values::addAll);
        result.hopValues().values().forEach(values::addAll);
        for (Value value : values) {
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
            if (byLink) {
                row.add(point.link().orElse(""));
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
