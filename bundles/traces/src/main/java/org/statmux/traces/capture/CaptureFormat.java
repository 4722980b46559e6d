package org.statmux.traces.capture;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.List;
import org.statmux.api.input.Parameters;
import org.statmux.api.trace.BadTraceException;
import org.statmux.api.trace.TraceBuilder;
import org.statmux.api.trace.TraceFormat;
import org.statmux.api.trace.TraceInput;
import org.statmux.traces.words.Words;

/** What the formats of captures share: they start with a magic number, and one that is cut off gives its whole packets. */
abstract class CaptureFormat implements TraceFormat {
    /** No link carries longer packets, so a greater length is damage. */
    static final long LONGEST_PACKET = 1 << 28;

    /** Above text, which claims every file, and below a plug-in's format. */
    static final int PRIORITY = -10;

    abstract boolean isMagic(int number);

    /** Adds the packets, and returns whether the file is whole. */
    abstract boolean readPackets(CaptureInput in, TraceBuilder records) throws IOException;

    @Override
    public final boolean recognises(TraceInput start) throws IOException {
        int magic = new DataInputStream(start.bytes()).readInt();
        return isMagic(magic) || isMagic(Integer.reverseBytes(magic));
    }

    @Override
    public final void read(TraceInput input, Parameters options, TraceBuilder records) throws IOException {
        input.allowCut();
        boolean isCut = !readPackets(new CaptureInput(input.bytes()), records) || input.isCutOff();
        if (records.records() == 0) {
            throw new BadTraceException(isCut ? "is cut off before its first whole packet" : "holds no packets");
        }
        if (isCut) {
            records.warn("The capture is cut off; the " + Words.count(records.records(), "whole packet")
                    + " before the cut are used.");
        }
    }

    @Override
    public final String ignoring(List<String> options) {
        return "A capture states its own times and sizes, so this is ignored: " + String.join(", ", options) + ".";
    }

    static BadTraceException damaged(TraceBuilder records, long offset, String cause) {
        return new BadTraceException(
                "is damaged at byte " + offset + ", after " + Words.count(records.records(), "packet") + ": " + cause);
    }
}
