package org.statmux.launcher;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.osgi.framework.BundleContext;

/** The built distribution in a real framework inside the test's own process, which spares each command a start. */
final class Embedded implements AutoCloseable {
    /** The root of the checkout; tests run in the launcher's folder. */
    static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    static final Path HOME = ROOT.resolve("launcher/target/statmux");

    private final PrintStream realOut = System.out;
    private final PrintStream realErr = System.err;
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final Platform platform;

    /** Starts the bundles that this command line would start. */
    Embedded(Path home, String... args) {
        System.setOut(new PrintStream(out, true, StandardCharsets.UTF_8));
        System.setErr(new PrintStream(err, true, StandardCharsets.UTF_8));
        platform = new Platform(home, Invocation.of(args));
        platform.start();
    }

    Outcome run(String... args) {
        out.reset();
        err.reset();
        int exit = platform.run(args);
        return new Outcome(exit, out.toString(StandardCharsets.UTF_8), err());
    }

    /** Returns what has gone to standard error since the last command began, or else since the start. */
    String err() {
        return err.toString(StandardCharsets.UTF_8);
    }

    BundleContext context() {
        return platform.context();
    }

    @Override
    public void close() {
        platform.close();
        System.setOut(realOut);
        System.setErr(realErr);
    }
}
