package org.statmux.formats.output;

import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import org.statmux.runner.result.Heading;
import org.statmux.runner.result.Result;

/** The forms that results are printed in. */
public enum Format {
    TABLE,
    JSON,
    CSV;

    /** Returns a whole document. */
    public String print(Heading heading, List<Result> results) {
        StringWriter text = new StringWriter();
        ResultWriter writer = open(heading, text);
        results.forEach(writer::write);
        writer.finish();
        return text.toString();
    }

    /** Starts a document. JSON and CSV keep no result in memory. */
    public ResultWriter open(Heading heading, Writer out) {
        return switch (this) {
            case TABLE -> new TableResults(heading, out);
            case JSON -> new JsonResults(heading, out);
            case CSV -> new CsvResults(heading, out);
        };
    }
}
