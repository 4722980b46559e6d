package org.statmux.formats.output;

import java.io.Writer;
import org.statmux.runner.result.Heading;

/** The forms that results are printed in. */
public enum Format {
    TABLE,
    JSON,
    CSV;

    /** Starts a document. JSON and CSV keep no result in memory. */
    public ResultWriter open(Heading heading, Writer out) {
        return switch (this) {
            case TABLE -> new TableResults(heading, out);
            case JSON -> new JsonResults(heading, out);
            case CSV -> new CsvResults(heading, out);
        };
    }
}
