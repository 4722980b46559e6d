package org.statmux.formats.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import org.statmux.runner.words.SafeText;

/** CSV in which text stays text: no field but a number starts like a formula. */
public final class Csv {
    private static final Pattern NUMBER = Pattern.compile("-[\\d.]+(E-?\\d+)?");

    private final CsvWriter writer;

    public Csv(Writer out) {
        this.writer = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    }

    public void row(List<String> fields) {
        writer.writeRecord(fields.stream()
                .map(field -> NUMBER.matcher(field).matches() ? field : SafeText.forSpreadsheet(field))
                .toList());
    }

    public void flush() {
        try {
            writer.flush();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
