package org.statmux.library;

import static org.statmux.library.Quantity.bytes;
import static org.statmux.library.Quantity.cells;
import static org.statmux.library.Quantity.kbps;
import static org.statmux.library.Quantity.mbps;
import static org.statmux.library.Quantity.millis;
import static org.statmux.library.Quantity.seconds;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import org.statmux.api.queue.Metric;

/** Scenarios with known answers. */
final class Fixtures {
    static final Statmux STATMUX = Statmux.create();
    static final Path EXAMPLES = Path.of("../examples");

    /** One source that sends 2 for 1 s and is silent for 3 s. Anick, Mitra and Sondhi: P(Q > x) = exp(-2x / 3) / 2. */
    static final Scenario SINGLE = Scenario.builder()
            .link(link -> link.capacity(Quantity.of(1)))
            .source(
                    "one",
                    "on-off",
                    one -> one.set("peak", 2).set("on-period", seconds(1)).set("off-period", seconds(3)))
            .ask(question -> question.metrics(Metric.OVERFLOW).levels(cells(3)))
            .build();

    /** The link and the sources of voice-trunk.yaml. */
    static final Scenario TRUNK = Scenario.builder()
            .link(link -> link.capacity(mbps(1.536)).buffer(millis(100)).cell(bytes(48)))
            .source(
                    "voice",
                    "on-off",
                    voice -> voice.count(60)
                            .set("peak", kbps(64))
                            .set("on-period", millis(352))
                            .set("off-period", millis(650)))
            .build();

    static final Target RARE_LOSS = Target.on(Metric.LOSS).atMost(1e-6);

    private Fixtures() {}

    static String csv(Sweep sweep) throws IOException {
        StringWriter rows = new StringWriter();
        sweep.writeCsv(rows);
        return rows.toString();
    }
}
