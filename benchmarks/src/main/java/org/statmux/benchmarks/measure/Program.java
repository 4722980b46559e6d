package org.statmux.benchmarks.measure;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Runs other programs. */
public final class Program {
    private static final int MOST_MINUTES = 5;

    /** A program is missing, failed or did not end. */
    public static final class Failure extends RuntimeException {
        Failure(String message, @Nullable Throwable cause) {
            super(message, cause);
        }
    }

    private Program() {}

    public static String run(String... words) {
        return run(new ProcessBuilder(words));
    }

    /** Returns what a program prints on both its streams, if it succeeds. */
    public static String run(ProcessBuilder builder) {
        String name = builder.command().get(0);
        try {
            Path log = Files.createTempFile("statmux-benchmark", ".log");
            try {
                Process process = builder.redirectErrorStream(true)
                        .redirectOutput(log.toFile())
                        .start();
                process.getOutputStream().close();
                if (!process.waitFor(MOST_MINUTES, TimeUnit.MINUTES)) {
                    process.destroyForcibly();
                    throw new Failure(name + " did not end within " + MOST_MINUTES + " minutes", null);
                }
                String output = new String(Files.readAllBytes(log), StandardCharsets.UTF_8).strip();
                if (process.exitValue() != 0) {
                    throw new Failure(name + " exited with " + process.exitValue() + ":\n" + output, null);
                }
                return output;
            } finally {
                Files.delete(log);
            }
        } catch (IOException | InterruptedException failure) {
            throw new Failure(name + " could not be run: " + failure.getMessage(), failure);
        }
    }

    public static boolean succeeds(String... words) {
        try {
            run(words);
            return true;
        } catch (Failure failure) {
            return false;
        }
    }
}
