package org.statmux.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/** A temporary folder for one framework, which only its user can enter. */
record BundleCache(Path folder) {
    private static final String PREFIX = "statmux-";

    static BundleCache create() {
        Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
        try {
            return new BundleCache(createIn(temporary));
        } catch (IOException e) {
            throw LaunchException.failure("cannot write to the temporary folder " + temporary
                    + ". Set TMPDIR (TMP on Windows) to a folder that you can write to.");
        }
    }

    void delete() {
        delete(folder.toFile());
    }

    /** The JDK's own choice of a name starts its security providers, which is slow, so that is only the fallback. */
    private static Path createIn(Path temporary) throws IOException {
        try {
            return Files.createDirectory(
                    temporary.resolve(PREFIX + System.nanoTime()),
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        } catch (IOException | UnsupportedOperationException takenOrNotPosix) {
            return Files.createTempDirectory(temporary, PREFIX);
        }
    }

    private static void delete(File file) {
        File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
        if (children != null) {
            for (File child : children) {
                delete(child);
            }
        }
        file.delete();
    }
}
