package org.statmux.traces.read;

import java.io.IOException;

/** Reads the pcap format (draft-ietf-opsawg-pcap). */
final class PcapReader {
    /** No link carries longer packets, so a greater length is damage. */
    static final long LONGEST_PACKET = 1 << 28;

    private static final int MICROSECONDS = 0xa1b2c3d4;
    private static final int NANOSECONDS = 0xa1b23c4d;

    /** The variant of some Linux routers, with 8 more bytes before each packet. */
    private static final int MODIFIED = 0xa1b2cd34;

    /** Some writers state a snapshot length and then exceed it, but not this one. */
    private static final long USUAL_SNAPSHOT = 1 << 18;

    private PcapReader() {}

    static boolean recognises(int magic) {
        return isMagic(magic) || isMagic(Integer.reverseBytes(magic));
    }

    /** Adds the packets, and returns whether the file is whole. */
    static boolean read(CaptureInput in, TraceBuilder records, Remarks remarks) throws IOException {
        if (!in.has(24)) {
            return false;
        }
        int magic = in.signed32();
        if (!isMagic(magic)) {
            in.swapByteOrder();
            magic = Integer.reverseBytes(magic);
        }
        int major = in.unsigned16();
        if (major != 2) {
            throw new UnreadableException("is a pcap capture of version " + major + ", and only version 2 is known");
        }
        in.skip(10);
        long snapshot = Math.min(LONGEST_PACKET, Math.max(in.unsigned32(), USUAL_SNAPSHOT));
        in.skip(4);
        remarks.notes.add("Read as a pcap capture; sizes are bytes on the wire.");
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

    static UnreadableException damaged(TraceBuilder records, long offset, String cause) {
        return new UnreadableException("is damaged at byte " + offset + ", after "
                + Remarks.count(records.records(), "packet") + ": " + cause);
    }

    private static boolean isMagic(int magic) {
        return magic == MICROSECONDS || magic == NANOSECONDS || magic == MODIFIED;
    }
}
