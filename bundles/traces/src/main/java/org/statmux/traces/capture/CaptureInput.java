package org.statmux.traces.capture;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads the fields of a capture through one fixed buffer, so no length in the file decides an allocation. */
final class CaptureInput {
    private final InputStream in;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).limit(0);
    private long bytesRead;

    CaptureInput(InputStream in) {
        this.in = in;
    }

    /** Returns whether so many bytes are left, and if so makes them ready for the methods that take a field. */
    boolean has(int bytes) throws IOException {
        if (buffer.remaining() >= bytes) {
            return true;
        }
        buffer.compact();
        int read = in.readNBytes(buffer.array(), buffer.position(), buffer.remaining());
        bytesRead += read;
        buffer.position(buffer.position() + read).flip();
        return buffer.remaining() >= bytes;
    }

    /** Skips bytes, and returns whether there were so many. */
    boolean skip(long bytes) throws IOException {
        long left = bytes;
        while (left > 0 && has(1)) {
            int step = (int) Math.min(left, buffer.remaining());
            buffer.position(buffer.position() + step);
            left -= step;
        }
        return left == 0;
    }

    /** Reads to the end, and returns whether only zeros were left, as in a file whose writer crashed. */
    boolean skipZeros() throws IOException {
        while (has(1)) {
            if (buffer.get() != 0) {
                return false;
            }
        }
        return true;
    }

    long offset() {
        return bytesRead - buffer.remaining();
    }

    void swapByteOrder() {
        buffer.order(buffer.order().equals(ByteOrder.BIG_ENDIAN) ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    }

    int unsigned8() {
        return Byte.toUnsignedInt(buffer.get());
    }

    int unsigned16() {
        return Short.toUnsignedInt(buffer.getShort());
    }

    int signed32() {
        return buffer.getInt();
    }

    long unsigned32() {
        return Integer.toUnsignedLong(buffer.getInt());
    }

    long signed64() {
        return buffer.getLong();
    }
}
