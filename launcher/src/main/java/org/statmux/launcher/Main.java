package org.statmux.launcher;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The process: runs one command, and cleans up however it ends. */
public final class Main {
    private static final int FAILED = 3;
    private static final long SECONDS_TO_WIND_UP = 10;

    private Main() {}

    public static void main(String[] args) {
        System.setOut(utf8(FileDescriptor.out));
        System.setErr(utf8(FileDescriptor.err));
        System.exit(run(args));
    }

    private static int run(String[] args) {
        CountDownLatch returned = new CountDownLatch(1);
        try {
            Platform platform = new Platform(home(), Invocation.of(args));
            Thread command = Thread.currentThread();
            Runtime.getRuntime().addShutdownHook(new Thread(() -> windUp(command, returned, platform), "shutdown"));
            platform.start();
            return platform.run(args);
        } catch (LaunchException e) {
            System.err.println("statmux: " + e.getMessage());
            return e.exitCode();
        } catch (RuntimeException | LinkageError | VirtualMachineError e) {
            System.err.println("statmux: the command failed: " + e);
            return FAILED;
        } finally {
            returned.countDown();
        }
    }

    /** After a signal the command is still running: an interrupt lets it print what it has so far. */
    private static void windUp(Thread command, CountDownLatch returned, Platform platform) {
        try (platform) {
            if (returned.getCount() > 0) {
                command.interrupt();
                if (!returned.await(SECONDS_TO_WIND_UP, TimeUnit.SECONDS)) {
                    System.err.println("statmux: the command did not stop in time, and was ended.");
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Returns the distribution's root: the launcher's jar is in its {@code lib} folder. */
    private static Path home() {
        try {
            Path jar = Path.of(Main.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            return jar.resolve("../..").normalize();
        } catch (URISyntaxException e) {
            throw LaunchException.failure("cannot tell where it is installed: " + e.getMessage());
        }
    }

    private static PrintStream utf8(FileDescriptor stream) {
        return new PrintStream(new FileOutputStream(stream), true, StandardCharsets.UTF_8);
    }
}
