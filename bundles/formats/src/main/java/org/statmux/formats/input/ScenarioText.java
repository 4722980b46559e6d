package org.statmux.formats.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.statmux.api.input.Encodings;
import org.statmux.api.input.FileErrors;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.input.Origin;
import org.statmux.runner.words.Names;

/**
 * A scenario before it is parsed.
 *
 * @param name what messages call it
 * @param text the YAML or JSON
 * @param folder what the files that it names are relative to
 * @param confinement a folder outside which it may read no file, if there is one
 */
public record ScenarioText(String name, String text, Path folder, Optional<Path> confinement) {
    /** The largest scenario, in bytes. */
    public static final int MAX_BYTES = 32 << 20;

    /** Returns a scenario whose files are relative to the working folder. */
    public static ScenarioText of(String name, String text) {
        return new ScenarioText(name, text, Path.of(""), Optional.empty());
    }

    /** Reads a file, or standard input for "-", in any usual encoding. */
    public static ScenarioText read(Path file) {
        if (file.toString().equals("-")) {
            return read("standard input", System.in, Path.of(""));
        }
        try (InputStream bytes = Files.newInputStream(file)) {
            return read(file.toString(), bytes, Objects.requireNonNullElse(file.getParent(), Path.of("")));
        } catch (IOException failure) {
            throw unreadable(file.toString(), failure);
        }
    }

    /** Reads a stream in any usual encoding. */
    public static ScenarioText read(String name, InputStream stream, Path folder) {
        try {
            byte[] bytes = stream.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new BadInputException(Origin.of(name), "", "is larger than the limit of 32 MiB for a scenario");
            }
            return new ScenarioText(name, Encodings.decode(bytes), folder, Optional.empty());
        } catch (IOException failure) {
            throw unreadable(name, failure);
        }
    }

    /**
     * Finds a file that the scenario names.
     *
     * @throws IllegalArgumentException if it is missing or out of bounds, with a message for the user
     */
    public Path resolve(String file) {
        try {
            Path path = folder.resolve(file);
            // Checked by name first, so that the message does not tell which files exist outside.
            requireInside(
                    file,
                    path.toAbsolutePath().normalize(),
                    confinement.map(root -> root.toAbsolutePath().normalize()));
            if (confinement.isPresent()) {
                requireInside(
                        file, path.toRealPath(), Optional.of(confinement.get().toRealPath()));
            }
            if (!Files.isRegularFile(path)) {
                throw Files.exists(path) ? new IOException("it is not a regular file") : new NoSuchFileException(file);
            }
            return path;
        } catch (IOException failure) {
            throw new IllegalArgumentException(
                    "cannot read " + Names.quote(file) + ", which is relative to the scenario: "
                            + FileErrors.explain(failure),
                    failure);
        }
    }

    private static void requireInside(String file, Path path, Optional<Path> root) {
        if (root.isPresent() && !path.startsWith(root.get())) {
            throw new IllegalArgumentException(Names.quote(file) + " is outside the folder being served");
        }
    }

    private static BadInputException unreadable(String name, IOException failure) {
        return new BadInputException(Origin.of(name), "", "cannot be read: " + FileErrors.explain(failure));
    }
}
