package org.statmux.traces.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.statmux.api.trace.BadTraceException;

/** Tells by their magic numbers the kinds of file that are often given for a trace, and that no format has claimed. */
final class BinaryFiles {
    /** "BZh0", in which the digit stands for any level of compression. */
    private static final int BZIP2 = 0x425a6830;

    private static final int TAR_MAGIC_AT = 257;
    private static final int TAR = 0x75737461;

    private BinaryFiles() {}

    /** Says what such a file is and how to get a usable one. The bytes of any other are left to be read. */
    static void refuse(InputStream in) throws IOException {
        int length = TAR_MAGIC_AT + 4;
        in.mark(length);
        ByteBuffer start = ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(length), length));
        in.reset();
        int magic = start.getInt(0);
        // The NULs of its header would pass for blanks, and its files for one table.
        boolean isTar = start.getInt(TAR_MAGIC_AT) == TAR && start.getInt(TAR_MAGIC_AT - 4) == 0;
        String kind = switch ((magic & ~0xf) == BZIP2 ? BZIP2 : magic) {
            case 0x504b0304 -> "a zip archive or a spreadsheet; unpack it, or save the sheet as CSV";
            case 0xd0cf11e0 -> "a spreadsheet; save the sheet as CSV";
            case 0xfd377a58 -> "compressed with xz; unpack it, or use gzip";
            case 0x28b52ffd -> "compressed with zstd; unpack it, or use gzip";
            case 0x04224d18 -> "compressed with lz4; unpack it, or use gzip";
            case BZIP2 -> "compressed with bzip2; unpack it, or use gzip";
            case 0x50415231 -> "a Parquet table; export it as CSV";
            default -> isTar ? "a tar archive; unpack it" : null;
        };
        if (kind != null) {
            throw new BadTraceException("is " + kind);
        }
    }
}
