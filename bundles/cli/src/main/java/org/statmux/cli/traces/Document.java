package org.statmux.cli.traces;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.statmux.api.queue.Detail;
import org.statmux.cli.Terminal;
import org.statmux.formats.output.Csv;
import org.statmux.formats.output.Json;
import org.statmux.runner.words.Numbers;

/**
 * What a command found, as data.
 *
 * @param measured the trace
 * @param values a group for each value, with its metric, its coordinates and its number
 * @param more further fields for JSON
 */
record Document(LoadedTrace measured, List<Detail.Group> values, Detail.Group more) {
    static Detail.Group value(String metric) {
        return Detail.group().with("metric", metric);
    }

    void writeJson(Writer out, List<String> moreWarnings) throws IOException {
        JsonGenerator json = Json.start(out);
        Detail.Group fields = Detail.group()
                .with("name", measured.name())
                .with(
                        "units",
                        Detail.group().with("work", measured.units().workName()).with("time", "s"))
                .with("values", new Detail.Sequence(List.copyOf(values)));
        for (Detail.Group group : List.of(fields, more)) {
            for (Map.Entry<String, Detail> field : group.entries().entrySet()) {
                json.writeFieldName(field.getKey());
                Json.detail(json, field.getValue());
            }
        }
        Json.strings(json, "notes", measured.notes());
        Json.strings(
                json,
                "warnings",
                Stream.concat(measured.warnings().stream(), moreWarnings.stream())
                        .toList());
        Json.finish(json);
    }

    /** Writes a row for each value; the notes have no place in CSV, and go to the error stream. */
    void writeCsv(Writer out, List<String> columns, Terminal terminal) {
        Csv csv = new Csv(out);
        csv.row(Stream.concat(columns.stream(), Stream.of("unit")).toList());
        for (Detail.Group value : values) {
            List<String> row = new ArrayList<>();
            columns.forEach(column -> row.add(field(value.entries().get(column))));
            Detail.Quantity number =
                    (Detail.Quantity) Objects.requireNonNull(value.entries().get("value"));
            row.add(measured.units().symbol(number.dimension()));
            csv.row(row);
        }
        csv.flush();
        measured.notes().forEach(terminal::warn);
    }

    private static String field(@Nullable Detail detail) {
        if (detail instanceof Detail.Quantity quantity) {
            return Numbers.full(quantity.value());
        }
        return detail instanceof Detail.Text text ? text.text() : "";
    }
}
