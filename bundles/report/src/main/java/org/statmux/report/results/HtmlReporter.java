package org.statmux.report.results;

import java.io.IOException;
import java.io.Writer;
import org.osgi.service.component.annotations.Component;
import org.statmux.formats.output.Reporter;
import org.statmux.report.Html;
import org.statmux.runner.result.Outcome;

/** The service behind {@code --report}. It loads nothing until it is called. */
@Component
public final class HtmlReporter implements Reporter {
    @Override
    public void write(Outcome outcome, Writer page) throws IOException {
        page.write(Html.document(ResultPage.of(outcome)));
    }
}
