package org.statmux.traces.read;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.zip.ZipException;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.formats.text.AtomicFile;

/** Reads a trace in any of the formats, which it tells apart by their first bytes and never by the file's name. */
public final class TraceReader {
    /** Opens the bytes of a trace from their start. */
    public interface Opener {
        InputStream open() throws IOException;
    }

    private static final int PREVIEW = 1 << 16;
    private static final int GZIP = 0x1f8b;

    /** "BZh0", in which the digit stands for any level of compression. */
    private static final int BZIP2 = 0x425a6830;

    private static final int TAR_MAGIC_AT = 257;
    private static final int TAR = 0x75737461;

    private static final Map<Integer, String> OTHER_FORMATS = Map.of(
            0x504b0304,
            "a zip archive or a spreadsheet; unpack it, or save the sheet as CSV",
            0xd0cf11e0,
            "a spreadsheet; save the sheet as CSV",
            0xfd377a58,
            "compressed with xz; unpack it, or use gzip",
            0x28b52ffd,
            "compressed with zstd; unpack it, or use gzip",
            0x04224d18,
            "compressed with lz4; unpack it, or use gzip",
            BZIP2,
            "compressed with bzip2; unpack it, or use gzip",
            0x50415231,
            "a Parquet table; export it as CSV");

    private TraceReader() {}

    /**
     * Reads the file that {@link TraceOptions#FILE} names.
     *
     * @throws InvalidInputException if it cannot be read as the options say
     */
    public static Reading read(Parameters options) {
        Path file = options.get(TraceOptions.FILE);
        String name = String.valueOf(file.getFileName());
        // A file channel asks for the position, which a pipe does not have.
        boolean isPipe = Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
        return read(
                name, () -> isPipe ? new FileInputStream(file.toFile()) : Files.newInputStream(file), !isPipe, options);
    }

    /** Reads the start of a regular file, which shows its format and units; empty if that much makes no trace. */
    public static Optional<Reading> preview(Parameters options) {
        try (InputStream in = Files.newInputStream(options.get(TraceOptions.FILE))) {
            byte[] start = in.readNBytes(PREVIEW);
            return Optional.of(read(new ByteArrayInputStream(start), start.length == PREVIEW, options));
        } catch (IOException | UnreadableException | DateParser.MonthFirstException unsure) {
            return Optional.empty();
        }
    }

    /**
     * Reads a trace from bytes.
     *
     * @param canReopen whether the bytes can be read twice, which a pipe cannot
     * @throws InvalidInputException if they cannot be read as the options say
     */
    public static Reading read(String name, Opener opener, boolean canReopen, Parameters options) {
        try (InputStream in = opener.open()) {
            return read(in, false, options);
        } catch (DateParser.MonthFirstException late) {
            if (!canReopen) {
                throw new BadTraceException(
                        name, "has dates that turn out to put the month first; give date-order: month-first");
            }
            return read(name, opener, false, options.with(TraceOptions.DATE_ORDER, "month-first"));
        } catch (UnreadableException unreadable) {
            throw new BadTraceException(name, String.valueOf(unreadable.getMessage()));
        } catch (ZipException damaged) {
            throw new BadTraceException(name, "is a damaged gzip file (" + damaged.getMessage() + ")");

        } catch (IOException failure) {
            throw new BadTraceException(name, "cannot be read: " + AtomicFile.explain(failure));
        }
    }

    private static Reading read(InputStream raw, boolean isPart, Parameters options) throws IOException {
        InputStream in = new BufferedInputStream(raw);
        BooleanSupplier isCutOff = () -> isPart;
        if (peek(in, 0) >>> 16 == GZIP) {
            Gunzipped unpacked = new Gunzipped(in);
            isCutOff = unpacked::isCutOff;
            in = new BufferedInputStream(unpacked);
        }
        refuseOtherFormats(in);
        int magic = peek(in, 0);
        TraceBuilder records = new TraceBuilder();
        Remarks remarks = new Remarks();
        if (magic != PcapngReader.SECTION && !PcapReader.recognises(magic)) {
            TextReader.Units units = new TextReader(options, records, remarks).read(in, isCutOff);
            Trace trace = finish(records, units.seconds(), remarks).scaled(units.size());
            return new Reading(trace, units.isInBytes(), units.bytesByHeading(), remarks.notes, remarks.warnings);
        }
        CaptureInput capture = new CaptureInput(in);
        boolean isWhole = magic == PcapngReader.SECTION
                ? new PcapngReader(capture, records).read(remarks)
                : PcapReader.read(capture, records, remarks);
        boolean isCut = !isWhole || isCutOff.getAsBoolean();
        if (records.records() == 0) {
            throw new UnreadableException(isCut ? "is cut off before its first whole packet" : "holds no packets");
        }
        if (isCut) {
            remarks.warnings.add("The capture is cut off; the " + Remarks.count(records.records(), "whole packet")
                    + " before the cut are used.");
        }
        warnOfUnused(options, remarks);
        return new Reading(finish(records, 1, remarks), true, OptionalDouble.empty(), remarks.notes, remarks.warnings);
    }

    private static void refuseOtherFormats(InputStream in) throws IOException {
        int magic = peek(in, 0);
        String other = OTHER_FORMATS.get((magic & ~0xf) == BZIP2 ? BZIP2 : magic);
        if (other != null) {
            throw new UnreadableException("is " + other);
        }
        // The NULs of its header would pass for blanks, and its files for one table.
        if (peek(in, TAR_MAGIC_AT) == TAR
                && peek(in, TAR_MAGIC_AT - 4) == 0
                && !PcapReader.recognises(magic)
                && magic != PcapngReader.SECTION) {
            throw new UnreadableException("is a tar archive; unpack it");
        }
    }

    private static void warnOfUnused(Parameters options, Remarks remarks) {
        String unused = TraceOptions.FOR_TEXT.stream()
                .filter(option -> options.find(option).isPresent())
                .map(Parameter::name)
                .collect(Collectors.joining(", "));
        if (!unused.isEmpty()) {
            remarks.warnings.add("A capture states its own times and sizes, so this is ignored: " + unused + ".");
        }
    }

    private static Trace finish(TraceBuilder records, double secondsPerUnit, Remarks remarks) {
        Trace trace = records.build(secondsPerUnit);
        if (records.stepsBack() > 0) {
            remarks.notes.add("The records were put in time order: the time steps back "
                    + Remarks.count(records.stepsBack(), "time") + ".");
        }
        for (int i = 1; i < trace.records() && trace.records() >= 20; i++) {
            double share = (trace.time(i) - trace.time(i - 1)) / trace.duration();
            if (share > 0.5) {
                remarks.warnings.add("One silence, after record " + i + " in time order, takes up "
                        + (int) (100 * share) + "% of the trace and lowers its mean rate; check for a wrong time"
                        + " or for separate recordings joined together.");
            }
        }
        return trace;
    }

    /** Returns the four bytes at an offset, high byte first, and leaves all to be read. */
    private static int peek(InputStream in, int offset) throws IOException {
        in.mark(offset + 4);
        byte[] start = Arrays.copyOf(in.readNBytes(offset + 4), offset + 4);
        in.reset();
        return ByteBuffer.wrap(start).getInt(offset);
    }
}
