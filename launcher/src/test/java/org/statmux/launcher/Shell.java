package org.statmux.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.statmux.launcher.Eventually.eventually;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs commands as processes of their own, as a user does. */
final class Shell {
    private static final long MINUTES = 5;

    /** A command that is running, with its output in files. */
    record Running(Process process, Path out, Path err) implements AutoCloseable {
        Outcome await() throws IOException, InterruptedException {
            try (Running self = this) {
                assertThat(process.waitFor(MINUTES, TimeUnit.MINUTES))
                        .as("the command ended")
                        .isTrue();
                return new Outcome(self.process.exitValue(), Files.readString(out), Files.readString(err));
            }
        }

        /** Asks the process to stop, as {@code kill} does. */
        @Override
        public void close() {
            process.destroy();
            process.onExit()
                    .completeOnTimeout(process, 30, TimeUnit.SECONDS)
                    .join()
                    .destroyForcibly();
        }
    }

    private final Path folder;
    private final Map<String, String> environment = new HashMap<>();

    /** Returns a shell in this folder, with no class archive, whose making would outlast the test. */
    Shell(Path folder) {
        this.folder = folder;
        with("STATMUX_CACHE", "");
        with("JAVA_HOME", System.getProperty("java.home"));
    }

    /** Unpacks the distribution's {@code tar.gz} or {@code zip} in the folder, and returns its root. */
    Path unpack(String format) throws IOException, InterruptedException {
        Path archive = Path.of(System.getProperty("statmux.archive"));
        Path file = Path.of(archive + "." + format);
        if (format.equals("zip")) {
            unzip(file);
        } else {
            run("tar", "xzf", file).answer();
        }
        return folder.resolve(archive.getFileName());
    }

    /** Keeps the files' permissions, as {@code unzip} does, which a machine may lack. */
    private void unzip(Path file) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(file, Map.of("enablePosixFileAttributes", true));
                Stream<Path> entries = Files.walk(zip.getPath(""))) {
            for (Path entry : entries.filter(Files::isRegularFile).toList()) {
                Path copy = folder.resolve(entry.toString());
                Files.createDirectories(copy.getParent());
                Files.setPosixFilePermissions(Files.copy(entry, copy), Files.getPosixFilePermissions(entry));
            }
        }
    }

    /** Gives the commands that follow a class archive in this folder, and returns once it has been made. */
    Shell withClassArchive(Path cache) throws Exception {
        with("STATMUX_CACHE", cache)
                .run(Embedded.HOME.resolve("bin/statmux"), "--version")
                .answer();
        eventually(() ->
                assertThat(cache.toFile().list()).singleElement().asString().endsWith(".jsa"));
        return this;
    }

    Shell with(String variable, Object value) {
        environment.put(variable, value.toString());
        return this;
    }

    Outcome run(Object... command) throws IOException, InterruptedException {
        return start(command).await();
    }

    Running start(Object... command) throws IOException {
        Path logs = Files.createTempDirectory(Files.createDirectories(Path.of("target/commands")), "");
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.of(command).map(Object::toString).toList())
                .directory(folder.toFile())
                .redirectOutput(logs.resolve("out").toFile())
                .redirectError(logs.resolve("err").toFile());
        builder.environment().putAll(environment);
        Process process = builder.start();
        process.getOutputStream().close();
        return new Running(process, logs.resolve("out"), logs.resolve("err"));
    }
}
