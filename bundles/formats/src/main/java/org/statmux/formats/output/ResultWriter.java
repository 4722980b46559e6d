package org.statmux.formats.output;

import java.io.UncheckedIOException;
import org.statmux.runner.result.Result;

/** Writes results as they come. Failures to write are thrown as {@link UncheckedIOException}. */
public interface ResultWriter {
    void write(Result result);

    /** Ends the document and flushes it. */
    void finish();
}
