package org.statmux.formats.text;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;

/** A file that takes its place whole or not at all: it is written beside its target, and moved there on commit. */
public final class AtomicFile implements Closeable {
    private final Path target;
    private final Path draft;
    private final OutputStream stream;

    private AtomicFile(Path target, Path draft, OutputStream stream) {
        this.target = target;
        this.draft = draft;
        this.stream = new BufferedOutputStream(stream, 1 << 16);
    }

    /** Starts a file, and so finds out before any work whether it can be written. */
    public static AtomicFile create(Path path) throws IOException {
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            // A device or a pipe cannot be replaced.
            return new AtomicFile(path, path, Files.newOutputStream(path));
        }
        Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
        if (Files.exists(target) && !Files.isWritable(target)) {
            throw new AccessDeniedException(path.toString());
        }
        Path draft =
                target.resolveSibling(".statmux-" + ProcessHandle.current().pid() + "-" + System.nanoTime() + ".tmp");
        AtomicFile file = new AtomicFile(target, draft, Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW));
        if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
            Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
        }
        return file;
    }

    public OutputStream stream() {
        return stream;
    }

    /** Puts the file in its place. */
    public void commit() throws IOException {
        moveTo(target);
    }

    /** Keeps an unfinished file without replacing an earlier one, and returns where it is. */
    public Path commitUnfinished() throws IOException {
        Path place = Files.isRegularFile(target) ? target.resolveSibling(target.getFileName() + ".partial") : target;
        moveTo(place);
        return place;
    }

    /** Discards the file unless it was committed. */
    @Override
    public void close() throws IOException {
        try {
            stream.close();
        } finally {
            if (!draft.equals(target)) {
                Files.deleteIfExists(draft);
            }
        }
    }

    private void moveTo(Path place) throws IOException {
        stream.close();
        if (!draft.equals(target)) {
            Files.move(draft, place, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        }
    }
}
