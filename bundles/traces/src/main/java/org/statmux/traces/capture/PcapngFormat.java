package org.statmux.traces.capture;

import java.io.IOException;
import org.osgi.service.component.annotations.Component;
import org.statmux.api.Description;
import org.statmux.api.trace.TraceBuilder;
import org.statmux.api.trace.TraceFormat;

/** The pcapng format (draft-ietf-opsawg-pcapng). */
@Component(service = TraceFormat.class)
public final class PcapngFormat extends CaptureFormat {
    @Override
    public Description description() {
        return Description.of("pcapng", "A packet capture, as Wireshark writes it")
                .withPriority(PRIORITY);
    }

    @Override
    boolean isMagic(int number) {
        return number == PcapngReader.SECTION;
    }

    @Override
    boolean readPackets(CaptureInput in, TraceBuilder records) throws IOException {
        return new PcapngReader(in, records).read();
    }
}
