package org.statmux.formats.output;

import java.io.IOException;
import java.io.Writer;
import org.osgi.annotation.versioning.ProviderType;
import org.statmux.runner.result.Outcome;

/** The service that draws results as one self-contained HTML page. */
@ProviderType
public interface Reporter {
    void write(Outcome outcome, Writer page) throws IOException;
}
