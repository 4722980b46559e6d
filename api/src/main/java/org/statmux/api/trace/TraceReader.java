package org.statmux.api.trace;

import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.statmux.api.Services;
import org.statmux.api.input.FileErrors;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.input.SizeUnit;

/** Reads a trace with the installed format that recognises its first bytes. The file's name has no say. */
public final class TraceReader {
    private static final String AUTO = "auto";

    /** From the lowest priority up, so that no later format changes the meaning of a general one's option. */
    private final List<TraceFormat> formats;

    private final Parameter<String> chosen;
    private final Map<String, Parameter<?>> options = new LinkedHashMap<>();

    /** Prepares to read with the formats among these services. */
    public TraceReader(Services installed) {
        formats = installed.all(TraceFormat.class).stream()
                .sorted(Comparator.comparingInt(TraceReader::priority).thenComparing(TraceReader::name))
                .toList();
        chosen = Parameter.choice(
                "file-format",
                "the format, where the first bytes do not settle it",
                Stream.concat(Stream.of(AUTO), formats.stream().map(TraceReader::name))
                        .toArray(String[]::new));
        for (TraceFormat format : formats) {
            for (Parameter<?> option : format.description().parameters()) {
                options.putIfAbsent(option.name(), option.isRequired() ? option.optional() : option);
            }
        }
    }

    /** Returns the options of all formats, and {@code file-format}, which names the one to use. None is required. */
    public List<Parameter<?>> parameters() {
        return Stream.concat(options.values().stream(), Stream.of(chosen)).toList();
    }

    /**
     * Reads a file or a named pipe.
     *
     * @throws BadTraceException if it cannot be read, or its format fails
     * @throws InvalidInputException if an option does not fit it
     */
    public Reading read(Path file, Parameters given) {
        TraceBuilder records = new TraceBuilder();
        return records.reading(read(input(file), given, records));
    }

    /** Reads a stream as it does a pipe, and closes it. */
    public Reading read(InputStream stream, Parameters given) {
        TraceBuilder records = new TraceBuilder();
        return records.reading(read(new TraceInput(() -> stream, false), given, records));
    }

    /** Returns the unit of a regular file's sizes without reading it all; empty if its start gives no record. */
    public Optional<SizeUnit> sizeUnit(Path file, Parameters given) {
        TraceBuilder first = new TraceBuilder(1);
        try {
            read(input(file), given, first);
        } catch (BadTraceException stopped) {
            // The builder stops the format at its second record. Any other fault is left for the whole reading to
            // report.
        }
        return first.records() > 0 ? Optional.of(first.sizeUnit()) : Optional.empty();
    }

    private static TraceInput input(Path file) {
        // A file channel asks for the position, which a pipe does not have.
        boolean isPipe = Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
        return new TraceInput(() -> isPipe ? new FileInputStream(file.toFile()) : Files.newInputStream(file), !isPipe);
    }

    /** Adds the records, and returns the name of their format. */
    private String read(TraceInput input, Parameters given, TraceBuilder records) {
        try {
            try {
                TraceFormat format = choose(input.open(), given.get(chosen));
                read(format, input, given, records);
                return name(format);
            } finally {
                input.close();
            }
        } catch (ZipException damaged) {
            throw new BadTraceException("is a damaged gzip file (" + damaged.getMessage() + ")", damaged);
        } catch (IOException failure) {
            throw new BadTraceException("cannot be read: " + FileErrors.explain(failure), failure);
        }
    }

    private void read(TraceFormat format, TraceInput input, Parameters given, TraceBuilder records) throws IOException {
        List<String> ignored = ignored(format, given);
        try {
            format.read(input, given, records);
        } catch (UncheckedIOException ofStream) {
            // A stream of lines wraps the file's own faults, which are not the format's.
            throw ofStream.getCause();
        } catch (EOFException early) {
            throw new BadTraceException("is cut off: the format " + name(format) + " needs more of it");
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError failure) {
            input.refuseCut();
            if (failure instanceof InvalidInputException invalid && options.containsKey(invalid.key())) {
                throw invalid;
            }
            throw failure instanceof BadTraceException bad ? bad : failed(format, failure, "");
        }
        input.refuseCut();
        if (!ignored.isEmpty()) {
            records.warn(format.ignoring(ignored));
        }
    }

    private TraceFormat choose(byte[] start, String wanted) {
        List<TraceFormat> claimants = formats.stream()
                .filter(format -> wanted.equals(AUTO)
                        ? recognises(format, start)
                        : name(format).equals(wanted))
                .toList();
        if (claimants.isEmpty()) {
            throw new BadTraceException("is in none of the installed formats, which 'statmux list' shows");
        }
        TraceFormat highest = claimants.get(claimants.size() - 1);
        List<String> equals = claimants.stream()
                .filter(format -> priority(format) == priority(highest))
                .map(TraceReader::name)
                .toList();
        if (equals.size() > 1) {
            throw new BadTraceException("could be in the format " + String.join(" or ", equals) + "; give "
                    + chosen.name() + " to say which");
        }
        return highest;
    }

    private boolean recognises(TraceFormat format, byte[] start) {
        try {
            return format.recognises(TraceInput.ofStart(start));
        } catch (EOFException tooShort) {
            return false;
        } catch (IOException | RuntimeException | LinkageError | AssertionError | StackOverflowError failure) {
            throw failed(format, failure, "; remove its plug-in, or name another format with " + chosen.name());
        }
    }

    /** Returns the options given that the format does not take, and refuses any that it would take for something else. */
    private List<String> ignored(TraceFormat format, Parameters given) {
        Map<String, Parameter<?>> others = new LinkedHashMap<>(options);
        others.values().removeIf(option -> given.find(option).isEmpty());
        for (Parameter<?> own : format.description().parameters()) {
            Parameter<?> read = others.remove(own.name());
            if (read != null && !shape(read).equals(shape(own))) {
                throw new InvalidInputException(
                        own.name(),
                        "means one thing to the format " + name(format)
                                + " and another to some other; its author must rename it");
            }
        }
        return List.copyOf(others.keySet());
    }

    private static List<Object> shape(Parameter<?> option) {
        return List.of(option.kind(), option.depth(), option.range(), option.choices());
    }

    private static BadTraceException failed(TraceFormat format, Throwable failure, String remedy) {
        return new BadTraceException("the format " + name(format) + " failed on it: " + failure + remedy, failure);
    }

    private static String name(TraceFormat format) {
        return format.description().name();
    }

    private static int priority(TraceFormat format) {
        return format.description().priority();
    }
}
