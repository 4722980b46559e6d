package org.statmux.cli.generate;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import org.statmux.api.queue.DeclinedException;
import org.statmux.numerics.trace.RecordSink;

/**
 * Writes a pcap capture with nanosecond times from 1970. Each packet has its length on the wire, and its Ethernet, IPv4
 * and UDP headers as data: the address tells the copy and the port the source.
 */
public final class PcapSink implements RecordSink {
    /** The longest frame that the length of an IPv4 packet can state. */
    public static final int LONGEST_FRAME = 65_535;

    private static final int HEADERS = 42;
    private static final int IP = 16 + 14;
    private static final int FIRST_PORT = 50_001;

    /** 198.18.0.0/15 is set aside for benchmarks (RFC 2544). */
    private static final int SENDERS = 0xc6120000;

    private static final int RECEIVER = 0xc6130001;

    private final OutputStream out;
    private final double bytesPerWork;
    private final long longest;
    private final ByteBuffer packet = ByteBuffer.allocate(16 + HEADERS);
    private double unsent;

    /** Starts the file. A record of more than {@code longest} bytes becomes several packets at one instant. */
    public PcapSink(OutputStream out, double bytesPerWork, double longest) throws IOException {
        this.out = out;
        this.bytesPerWork = bytesPerWork;
        this.longest = (long) Math.max(1, Math.min(LONGEST_FRAME, Math.ceil(longest - 1e-9)));
        ByteBuffer header = ByteBuffer.allocate(24);
        header.putInt(0xa1b23c4d).putShort((short) 2).putShort((short) 4).putLong(0);
        out.write(header.putInt(HEADERS).putInt(1).array());
    }

    @Override
    public void accept(double time, double work, int source, int copy) throws IOException {
        if (time >= 0xffffffffL) {
            throw new DeclinedException("the trace runs for more than the 136 years that pcap can state; write CSV");
        }
        // Fractions of a byte carry over to the next record, so the mean rate is kept.
        unsent += work * bytesPerWork;
        long bytes = Math.round(unsent);
        unsent -= (double) bytes;
        for (; bytes > 0; bytes -= longest) {
            write(Math.round(time * 1e9), (int) Math.min(bytes, longest), source, copy);
        }
    }

    private void write(long nanoseconds, int length, int source, int copy) throws IOException {
        int captured = Math.min(length, HEADERS);
        packet.clear().putInt((int) (nanoseconds / 1_000_000_000)).putInt((int) (nanoseconds % 1_000_000_000));
        packet.putInt(captured).putInt(length);
        packet.putShort((short) 0x0200)
                .putInt(2)
                .putShort((short) 0x0200)
                .putInt(1)
                .putShort((short) 0x0800);
        packet.putShort((short) 0x4500).putShort((short) Math.max(28, length - 14));
        packet.putInt(0x00004000).putInt(0x40110000);
        packet.putInt(SENDERS + 1 + copy % 0xffff).putInt(RECEIVER);
        short port = (short) (FIRST_PORT + source % 10_000);
        packet.putShort(port)
                .putShort(port)
                .putShort((short) Math.max(8, length - 34))
                .putShort((short) 0);
        int sum = 0;
        for (int at = IP; at < IP + 20; at += 2) {
            sum += packet.getChar(at);
        }
        packet.putShort(IP + 10, (short) ~(sum % 0xffff));
        out.write(packet.array(), 0, 16 + captured);
    }
}
