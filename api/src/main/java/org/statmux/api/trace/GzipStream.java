package org.statmux.api.trace;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/** Unpacks gzip, and ends quietly where a cut-off file does, so that what is whole can be used. */
final class GzipStream extends GZIPInputStream {
    private boolean isCutOff;

    private GzipStream(InputStream packed) throws IOException {
        super(packed, 1 << 16);
    }

    static GzipStream of(InputStream packed) throws IOException {
        // The JDK looks for a further gzip member only if bytes are said to be available, which a pipe may deny.
        InputStream eager = new FilterInputStream(packed) {
            @Override
            public int available() {
                return 1;
            }
        };
        try {
            return new GzipStream(eager);
        } catch (EOFException early) {
            throw new BadTraceException("is a gzip file that is cut off in its header");
        }
    }

    boolean isCutOff() {
        return isCutOff;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        try {
            return isCutOff ? -1 : super.read(into, offset, length);
        } catch (EOFException cut) {
            isCutOff = true;
            return -1;
        }
    }
}
