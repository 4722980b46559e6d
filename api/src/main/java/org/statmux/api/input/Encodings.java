package org.statmux.api.input;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Finds out how a text file was saved. */
public final class Encodings {
    private static final char BYTE_ORDER_MARK = '\uFEFF';

    private Encodings() {}

    /** Returns the text of a whole file, without its byte-order mark. */
    public static String decode(byte[] bytes) {
        String text = new String(bytes, detect(bytes));
        return !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? text.substring(1) : text;
    }

    /** Returns the text of a stream of any length, in the encoding of its first 64 KiB and without its mark. */
    public static BufferedReader open(InputStream bytes) throws IOException {
        byte[] start = bytes.readNBytes(1 << 16);
        InputStream whole = new SequenceInputStream(new ByteArrayInputStream(start), bytes);
        BufferedReader text = new BufferedReader(new InputStreamReader(whole, detect(start)));
        text.mark(1);
        if (text.read() != BYTE_ORDER_MARK) {
            text.reset();
        }
        return text;
    }

    /**
     * Returns the encoding of a file that starts with these bytes: UTF-32 or UTF-16 by its mark or its zero bytes, else
     * UTF-8 if the bytes are valid as such, else Windows-1252. Decoded text may start with a byte-order mark.
     */
    private static Charset detect(byte[] start) {
        int head = start.length < 4 ? -1 : ByteBuffer.wrap(start).getInt();
        if (head == 0x0000FEFF || (head & 0xFFFFFF00) == 0) {
            return Charset.forName("UTF-32BE");
        }
        if (head == 0xFFFE0000 || (head & 0x00FFFFFF) == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (head >>> 16 == 0xFEFF || (head & 0xFF000000) == 0) {
            return StandardCharsets.UTF_16BE;
        }
        if (head >>> 16 == 0xFFFE || (head & 0x00FF0000) == 0) {
            return StandardCharsets.UTF_16LE;
        }
        boolean malformed = StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(start), CharBuffer.allocate(start.length), false)
                .isError();
        return malformed ? Charset.forName("windows-1252") : StandardCharsets.UTF_8;
    }
}
