package org.statmux.cli;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.statmux.api.input.FileErrors;
import org.statmux.formats.text.AtomicFile;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.input.Origin;

/** Where a command's output goes: standard output, or a file that is replaced whole or not at all. */
public final class Destination implements Closeable {
    /** Says that the reader of a pipe wants no more, as {@code head} does. It deserves no message. */
    public static final class ReaderGoneException extends IOException {}

    private final Terminal terminal;
    private final Optional<AtomicFile> file;
    private final OutputStream stream;
    private final Writer writer;

    private Destination(Terminal terminal, Optional<AtomicFile> file) {
        this.terminal = terminal;
        this.file = file;
        this.stream = file.map(AtomicFile::stream).orElseGet(() -> new StandardOutput(terminal));
        this.writer = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
    }

    /**
     * Opens the file that an option names, or standard output if it names none or "-".
     *
     * @param inputs files that must not be overwritten
     * @throws BadInputException if the file cannot be written
     */
    public static Destination open(String option, @Nullable Path path, List<Path> inputs, Terminal terminal) {
        if (path == null || path.toString().equals("-")) {
            return new Destination(terminal, Optional.empty());
        }
        Origin origin = Origin.of(option + " " + path);
        try {
            for (Path input : inputs) {
                if (Files.isRegularFile(path) && Files.exists(input) && Files.isSameFile(path, input)) {
                    throw new BadInputException(origin, "", "would overwrite the input");
                }
            }
            return new Destination(terminal, Optional.of(AtomicFile.create(path)));
        } catch (IOException failure) {
            throw new BadInputException(origin, "", "cannot be written: " + FileErrors.explain(failure));
        }
    }

    /** Returns the writer for text, in UTF-8. */
    public Writer writer() {
        return writer;
    }

    /** Returns the stream for bytes. */
    public OutputStream stream() {
        return stream;
    }

    /** Puts the file in its place. After Ctrl-C it goes beside an earlier file, not over it. */
    public void commit() throws IOException {
        writer.flush();
        if (file.isPresent() && terminal.isCancelled()) {
            terminal.warn("what was finished is in " + file.get().commitUnfinished());
        } else if (file.isPresent()) {
            file.get().commit();
        }
    }

    /** Discards a file that was not committed. */
    @Override
    public void close() throws IOException {
        if (file.isPresent()) {
            file.get().close();
        }
    }

    /** Reports a closed pipe or a full disk, which a PrintStream would hide. */
    private static final class StandardOutput extends OutputStream {
        private final Terminal terminal;

        StandardOutput(Terminal terminal) {
            this.terminal = terminal;
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            PrintStream out = terminal.out();
            out.write(bytes, offset, length);
            if (out.checkError()) {
                throw Terminal.device(1).startsWith("pipe:")
                        ? new ReaderGoneException()
                        : new IOException("standard output is closed or full");
            }
        }
    }
}
