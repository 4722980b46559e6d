package org.statmux.traces.capture;

import java.io.IOException;
import org.osgi.service.component.annotations.Component;
import org.statmux.api.Description;
import org.statmux.api.trace.BadTraceException;
import org.statmux.api.trace.TraceBuilder;
import org.statmux.api.trace.TraceFormat;

/** Reads the pcap format (draft-ietf-opsawg-pcap). */
@Component(service = TraceFormat.class)
public final class PcapFormat extends CaptureFormat {
    private static final int MICROSECONDS = 0xa1b2c3d4;
    private static final int NANOSECONDS = 0xa1b23c4d;

    /** The variant of some Linux routers, with 8 more bytes before each packet. */
    private static final int MODIFIED = 0xa1b2cd34;

    /** Some writers state a snapshot length and then exceed it, but not this one. */
    private static final long USUAL_SNAPSHOT = 1 << 18;

    @Override
    public Description description() {
        return Description.of("pcap", "A packet capture, as tcpdump writes it").withPriority(PRIORITY);
    }

    @Override
    boolean isMagic(int number) {
        return number == MICROSECONDS || number == NANOSECONDS || number == MODIFIED;
    }

    @Override
    boolean readPackets(CaptureInput in, TraceBuilder records) throws IOException {
        if (!in.has(24)) {
            return false;
        }
        int magic = in.signed32();
        if (!isMagic(magic)) {
            in.swapByteOrder();
            magic = Integer.reverseBytes(magic);
        }
        if (!isMagic(magic)) {
            throw new BadTraceException("is no pcap capture");
        }
        int major = in.unsigned16();
        if (major != 2) {
            throw new BadTraceException("is a pcap capture of version " + major + ", and only version 2 is known");
        }
        in.skip(10);
        long snapshot = Math.min(LONGEST_PACKET, Math.max(in.unsigned32(), USUAL_SNAPSHOT));
        in.skip(4);
        records.note("Read as a pcap capture; sizes are bytes on the wire.");
        double ticksPerSecond = magic == NANOSECONDS ? 1e9 : 1e6;
        while (in.has(16)) {
            long start = in.offset();
            long seconds = in.unsigned32();
            double fraction = in.unsigned32() / ticksPerSecond;
            long captured = in.unsigned32();
            long onWire = in.unsigned32();
            if (seconds == 0 && fraction == 0 && captured == 0 && onWire == 0) {
                if (in.skipZeros()) {
                    return false;
                }
                throw damaged(records, start, "a packet's header is all zeros");
            }
            if (captured > snapshot || onWire > LONGEST_PACKET) {
                throw damaged(records, start, "a packet claims " + Math.max(captured, onWire) + " bytes");
            }
            if (fraction > 1) {
                throw damaged(records, start, "a timestamp's fraction is more than a second");
            }
            if (!in.skip(captured + (magic == MODIFIED ? 8 : 0))) {
                return false;
            }
            records.add(seconds, fraction, (double) Math.max(onWire, captured));
        }
        return !in.has(1);
    }
}
