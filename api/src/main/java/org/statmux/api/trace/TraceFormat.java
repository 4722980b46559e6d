package org.statmux.api.trace;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;
import org.statmux.api.Description;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.input.Parameters;

/**
 * A kind of file that holds a trace. The {@code trace} source, {@code inspect} and {@code fit} read any format that is
 * installed, plain or gzipped.
 *
 * <pre>{@code
 * @Component
 * public final class ProbeFormat implements TraceFormat {
 *     public Description description() {
 *         return Description.of("probe", "A probe's log: seconds and bytes in each line");
 *     }
 *
 *     public boolean recognises(TraceInput start) throws IOException {
 *         return "PROBE 1".equals(start.text().readLine());
 *     }
 *
 *     public void read(TraceInput input, Parameters options, TraceBuilder records) throws IOException {
 *         input.text().lines().skip(1).map(line -> line.split(" "))
 *                 .forEach(row -> records.add(Double.parseDouble(row[0]), Double.parseDouble(row[1])));
 *     }
 * }
 * }</pre>
 */
@ConsumerType
public interface TraceFormat {
    /** The names that scenarios and commands use. No format may give one to an option, and a fitter only with {@link Fitter#BIN}. */
    Set<String> RESERVED = Set.of(
            "bin",
            "count",
            "emit",
            "file",
            "file-format",
            "format",
            "help",
            "load",
            "method",
            "model",
            "name",
            "output",
            "plugins",
            "report");

    /**
     * Returns the format's name and options. The options become parameters of the {@code trace} source and flags of
     * {@code inspect} and {@code fit}; formats that name the same option must declare it alike.
     *
     * <p>Of the formats that recognise a file, that with the highest priority reads it; between equals the user must
     * choose. The formats that statmux ships have priorities below 0.
     */
    Description description();

    /**
     * Returns whether a file that starts so is in this format. Claim only what is surely yours.
     *
     * @param start the file's first 64 KiB
     * @throws java.io.EOFException if the file is too short to tell, which counts as no
     */
    boolean recognises(TraceInput start) throws IOException;

    /**
     * Adds the file's records, with times in seconds and sizes in bytes unless it tells the builder otherwise.
     *
     * @param options the values, already checked against the description and converted to the base units
     * @throws BadTraceException if the file is damaged or ambiguous
     * @throws InvalidInputException if an option does not fit the file
     */
    void read(TraceInput input, Parameters options, TraceBuilder records) throws IOException;

    /** Returns the warning for options that the user gave and that only other formats take. */
    default String ignoring(List<String> options) {
        return "The file is read as " + description().name() + ", so this is ignored: " + String.join(", ", options)
                + ".";
    }
}
