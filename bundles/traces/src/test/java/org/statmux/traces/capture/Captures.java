package org.statmux.traces.capture;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.zip.GZIPOutputStream;

/** Builds captures field by field, as their specifications lay them out. */
public final class Captures {
    private final ByteBuffer bytes = ByteBuffer.allocate(4096);

    public static byte[] gzip(byte[] plain) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(plain);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return packed.toByteArray();
    }

    Captures pcap(ByteOrder order, int magic) {
        bytes.order(order)
                .putInt(magic)
                .putShort((short) 2)
                .putShort((short) 4)
                .putLong(0)
                .putInt(8)
                .putInt(1);
        return this;
    }

    Captures record(long seconds, int fraction, int onWire) {
        bytes.putInt((int) seconds).putInt(fraction).putInt(8).putInt(onWire).putLong(-1);
        return this;
    }

    Captures section(ByteOrder order) {
        bytes.order(order);
        return block(
                0x0a0d0d0a,
                body -> body.putInt(0x1a2b3c4d)
                        .putShort((short) 1)
                        .putShort((short) 0)
                        .putLong(-1));
    }

    Captures plainInterface() {
        return block(1, body -> body.putShort((short) 1).putShort((short) 0).putInt(0));
    }

    /** Adds an interface with a name of odd length, a resolution and an offset. */
    Captures timedInterface(int resolution, long offset) {
        return block(1, body -> {
            body.putShort((short) 1).putShort((short) 0).putInt(0);
            body.putShort((short) 2).putShort((short) 5).put("wlan0\0\0\0".getBytes(StandardCharsets.US_ASCII));
            body.putShort((short) 9).putShort((short) 1).put(new byte[] {(byte) resolution, 0, 0, 0});
            body.putShort((short) 14).putShort((short) 8).putLong(offset).putInt(0);
        });
    }

    Captures packet(int id, long ticks, int onWire) {
        return block(6, body -> rest(body.putInt(id), ticks, onWire));
    }

    Captures obsoletePacket(int id, long ticks, int onWire) {
        return block(2, body -> rest(body.putShort((short) id).putShort((short) 7), ticks, onWire));
    }

    Captures simplePacket() {
        return block(3, body -> body.putInt(4).putInt(-1));
    }

    Captures block(int type, Consumer<ByteBuffer> body) {
        int start = bytes.position();
        body.accept(bytes.putInt(type).putInt(0));
        int length = bytes.position() + 4 - start;
        bytes.putInt(length).putInt(start + 4, length);
        return this;
    }

    byte[] bytes() {
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    private static void rest(ByteBuffer body, long ticks, int onWire) {
        body.putInt((int) (ticks >>> 32))
                .putInt((int) ticks)
                .putInt(3)
                .putInt(onWire)
                .putInt(0);
    }
}
