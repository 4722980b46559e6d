package org.statmux.api.trace;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.statmux.api.input.Encodings;

/** The content of a trace's file, unpacked if it is gzipped. A format reads it either as bytes or as text. */
public final class TraceInput {
    /** Opens a file at its start. */
    interface Opener {
        InputStream open() throws IOException;
    }

    private static final int START = 1 << 16;

    private final Opener opener;
    private final boolean canRewind;
    private InputStream bytes = InputStream.nullInputStream();
    private @Nullable GzipStream gzip;
    private @Nullable BufferedReader text;
    private boolean allowsCut;

    TraceInput(Opener opener, boolean canRewind) {
        this.opener = opener;
        this.canRewind = canRewind;
    }

    /** Returns a view of the first bytes that {@link #open} gave. */
    static TraceInput ofStart(byte[] start) {
        TraceInput input = new TraceInput(() -> new ByteArrayInputStream(start), false);
        input.bytes = new ByteArrayInputStream(start);
        return input;
    }

    /** Returns the bytes, which are buffered and can be marked. statmux closes the stream. */
    public InputStream bytes() {
        return bytes;
    }

    /** Returns the text, in the encoding that {@link Encodings} finds and without a byte-order mark. */
    public BufferedReader text() throws IOException {
        if (text == null) {
            text = Encodings.open(bytes);
        }
        return text;
    }

    /**
     * Takes a gzip file that is cut off, which is otherwise refused. A format that calls this must leave out the record
     * at the cut, and warn.
     */
    public void allowCut() {
        allowsCut = true;
    }

    /** Returns whether the content ends where a gzip file is cut off. It is known once the end has been read. */
    public boolean isCutOff() {
        return gzip != null && gzip.isCutOff();
    }

    /** Goes back to the start, and returns whether that is possible: in a pipe it is not. */
    public boolean rewind() throws IOException {
        if (canRewind) {
            close();
            open();
        }
        return canRewind;
    }

    /** Opens the file, and returns the first bytes of its content, which are left to be read. */
    byte[] open() throws IOException {
        text = null;
        // On Java 17, FileInputStream.readNBytes asks for the position, which a pipe does not have.
        bytes = new BufferedInputStream(opener.open());
        if (Arrays.equals(peek(2), new byte[] {0x1f, (byte) 0x8b})) {
            gzip = GzipStream.of(bytes);
            bytes = gzip;
        }
        return peek(START);
    }

    void refuseCut() {
        if (isCutOff() && !allowsCut) {
            throw new BadTraceException("is a gzip file that is cut off");
        }
    }

    void close() throws IOException {
        bytes.close();
    }

    /** Puts the bytes back in front of the rest. A mark would grow the buffer, and so have every later read copied. */
    private byte[] peek(int length) throws IOException {
        byte[] start = bytes.readNBytes(length);
        bytes = new BufferedInputStream(new SequenceInputStream(new ByteArrayInputStream(start), bytes));
        return start;
    }
}
