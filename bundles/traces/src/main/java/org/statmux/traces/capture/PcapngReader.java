package org.statmux.traces.capture;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.statmux.api.trace.BadTraceException;
import org.statmux.api.trace.TraceBuilder;
import org.statmux.traces.words.Words;

/** Reads the blocks of one pcapng file. Each section has its own byte order and interfaces. */
final class PcapngReader {
    static final int SECTION = 0x0a0d0d0a;

    private static final int BYTE_ORDER_MAGIC = 0x1a2b3c4d;
    private static final int INTERFACE = 1;
    private static final int OBSOLETE_PACKET = 2;
    private static final int SIMPLE_PACKET = 3;
    private static final int ENHANCED_PACKET = 6;
    private static final int RESOLUTION_OPTION = 9;
    private static final int OFFSET_OPTION = 14;
    private static final int MOST_INTERFACES = 1 << 16;

    /** An interface's clock. */
    private static final class Clock {
        double ticksPerSecond = 1e6;
        long offset;
        boolean isUsed;
    }

    private final CaptureInput in;
    private final TraceBuilder records;
    private final List<Clock> clocks = new ArrayList<>();
    private long blockStart;
    private long sections;
    private long interfacesUsed;
    private long untimed;

    PcapngReader(CaptureInput in, TraceBuilder records) {
        this.in = in;
        this.records = records;
    }

    /** Adds the packets, and returns whether the file is whole. */
    boolean read() throws IOException {
        boolean isWhole = true;
        while (isWhole && in.has(1)) {
            isWhole = readBlock();
        }
        if (untimed > 0 && records.records() == 0) {
            throw new BadTraceException("holds only packets without timestamps ("
                    + Words.count(untimed, "simple packet block") + "), so it has no rate");
        }
        String joined =
                Words.count(interfacesUsed, "interface") + (sections > 1 ? " in " + sections + " sections" : "");
        records.note("Read as a pcapng capture; sizes are bytes on the wire."
                + (interfacesUsed > 1 ? " The packets of " + joined + " are taken together." : ""));
        if (untimed > 0) {
            records.warn("The capture has " + Words.count(untimed, "packet")
                    + " without a timestamp (simple packet blocks); only the other " + records.records()
                    + " are used.");
        }
        return isWhole;
    }

    private boolean readBlock() throws IOException {
        blockStart = in.offset();
        if (!in.has(12)) {
            return false;
        }
        int type = in.signed32();
        int length = in.signed32();
        if (type == 0 && length == 0 && in.skipZeros()) {
            return false;
        }
        if (sections == 0 && type != SECTION) {
            throw new BadTraceException("is no pcapng capture");
        }
        if (type == SECTION) {
            int magic = in.signed32();
            if (magic == Integer.reverseBytes(BYTE_ORDER_MAGIC)) {
                in.swapByteOrder();
                length = Integer.reverseBytes(length);
            } else if (magic != BYTE_ORDER_MAGIC) {
                throw damaged("a section has no byte-order mark");
            }
        }
        if (length < leastLength(type) || length % 4 != 0 || length > CaptureFormat.LONGEST_PACKET) {
            throw damaged("a block claims " + Integer.toUnsignedString(length) + " bytes");
        }
        return switch (type) {
            case SECTION -> readSection(length);
            case INTERFACE -> readInterface(length);
            case ENHANCED_PACKET, OBSOLETE_PACKET -> readPacket(type, length);
            case SIMPLE_PACKET -> {
                untimed++;
                yield finishBlock(length);
            }
            default -> finishBlock(length);
        };
    }

    private static int leastLength(int type) {
        return switch (type) {
            case SECTION -> 28;
            case INTERFACE -> 20;
            case ENHANCED_PACKET, OBSOLETE_PACKET -> 32;
            default -> 12;
        };
    }

    private boolean readSection(int length) throws IOException {
        if (!in.has(2)) {
            return false;
        }
        int major = in.unsigned16();
        if (major != 1) {
            throw new BadTraceException("is a pcapng capture of version " + major + ", and only version 1 is known");
        }
        sections++;
        clocks.clear();
        return finishBlock(length);
    }

    private boolean readInterface(int length) throws IOException {
        if (clocks.size() == MOST_INTERFACES) {
            throw damaged("a section has more than " + MOST_INTERFACES + " interfaces");
        }
        Clock clock = new Clock();
        clocks.add(clock);
        long end = blockStart + length - 4;
        in.skip(8);
        while (in.offset() < end && in.has(4)) {
            int code = in.unsigned16();
            int size = in.unsigned16();
            long next = in.offset() + ((size + 3) & ~3);
            if (code == 0) {
                break;
            }
            if (next > end) {
                throw damaged("an interface's option runs past the end of its block");
            }
            if (code == RESOLUTION_OPTION && size == 1 && in.has(1)) {
                int resolution = in.unsigned8();
                clock.ticksPerSecond = Math.pow(resolution < 0x80 ? 10 : 2, resolution & 0x7f);
            } else if (code == OFFSET_OPTION && size == 8 && in.has(8)) {
                clock.offset = in.signed64();
            }
            in.skip(next - in.offset());
        }
        return finishBlock(length);
    }

    private boolean readPacket(int type, int length) throws IOException {
        if (!in.has(20)) {
            return false;
        }
        long id = type == ENHANCED_PACKET ? in.unsigned32() : in.unsigned16();
        if (type == OBSOLETE_PACKET) {
            in.unsigned16();
        }
        long ticks = in.unsigned32() << 32 | in.unsigned32();
        long captured = in.unsigned32();
        long onWire = in.unsigned32();
        if (id >= clocks.size()) {
            throw damaged("a packet is from interface " + id + ", which its section does not describe");
        }
        if (captured > length - 32 || onWire > CaptureFormat.LONGEST_PACKET) {
            throw damaged("a packet claims " + Math.max(captured, onWire) + " bytes");
        }
        if (!finishBlock(length)) {
            return false;
        }
        Clock clock = clocks.get((int) id);
        interfacesUsed += clock.isUsed ? 0 : 1;
        clock.isUsed = true;
        add(clock, ticks, (double) Math.max(onWire, captured));
        return true;
    }

    private void add(Clock clock, long ticks, double size) {
        if (clock.ticksPerSecond > 1e18) {
            double unsigned = (double) (ticks >>> 1) * 2 + (double) (ticks & 1);
            records.add(clock.offset, unsigned / clock.ticksPerSecond, size);
        } else {
            long perSecond = (long) clock.ticksPerSecond;
            long seconds = ticks >= 0 ? ticks / perSecond : Long.divideUnsigned(ticks, perSecond);
            records.add(clock.offset + seconds, (double) (ticks - seconds * perSecond) / clock.ticksPerSecond, size);
        }
    }

    private boolean finishBlock(int length) throws IOException {
        if (!in.skip(blockStart + length - 4 - in.offset()) || !in.has(4)) {
            return false;
        }
        if (in.signed32() != length) {
            throw damaged("the lengths at the two ends of a block differ");
        }
        return true;
    }

    private BadTraceException damaged(String cause) {
        return CaptureFormat.damaged(records, blockStart, cause);
    }
}
