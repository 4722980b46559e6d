package org.statmux.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import org.statmux.api.Progress;
import org.statmux.runner.words.SafeText;

/** A command's link to its user: the two streams, progress, and Ctrl-C. */
public final class Terminal implements Progress {
    private static final long QUIET_NANOS = 700_000_000;
    private static final long REDRAW_NANOS = 150_000_000;
    private static final int BAR = 24;

    private final PrintStream out;
    private final PrintStream err;
    private final BooleanSupplier interactive;
    private volatile boolean cancelled;
    private volatile long nextDraw;
    private long started = System.nanoTime();
    private double lastFraction;
    private int drawn;

    /** Creates the link; {@code interactive} says whether a person watches the error stream. */
    public Terminal(PrintStream out, PrintStream err, BooleanSupplier interactive) {
        this.out = out;
        this.err = err;
        this.interactive = interactive;
        this.nextDraw = started + QUIET_NANOS;
    }

    /** Returns the link to the streams of this process. */
    public static Terminal ofProcess() {
        return new Terminal(System.out, System.err, Terminal::isWatched);
    }

    /** Returns the stream for results. */
    public synchronized PrintStream out() {
        erase();
        return out;
    }

    /** Writes one line to the error stream, with any control characters spelt out. */
    public synchronized void warn(String message) {
        erase();
        err.println("statmux: " + SafeText.forTerminal(message));
    }

    /** Asks the command to stop and to show what it has. */
    public void cancel() {
        cancelled = true;
    }

    @Override
    public boolean isCancelled() {
        return cancelled;
    }

    @Override
    public void report(double fraction) {
        long now = System.nanoTime();
        if (now - nextDraw >= 0) {
            nextDraw = now + REDRAW_NANOS;
            draw(Math.max(0, Math.min(1, fraction)), now);
        }
    }

    /** Takes the progress bar off the screen. */
    public synchronized void erase() {
        if (drawn > 0) {
            err.print("\r" + " ".repeat(drawn) + "\r");
            err.flush();
            drawn = 0;
        }
    }

    /** Returns what a file descriptor of this process leads to, as Linux tells; elsewhere, empty text. */
    static String device(int descriptor) {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString();
        } catch (IOException notLinux) {
            return "";
        }
    }

    /** Java can tell only whether input and output are both terminals; Linux also tells about the error stream. */
    @SuppressWarnings("SystemConsoleNull") // only Java 22 to 24 give one without a terminal; a stray bar is harmless
    private static boolean isWatched() {
        String device = device(2);
        return device.isEmpty()
                ? System.console() != null
                : device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    }

    private synchronized void draw(double fraction, long now) {
        if (!interactive.getAsBoolean()) {
            return;
        }
        if (fraction < lastFraction - 0.5) {
            // The next method has begun.
            started = now;
        }
        lastFraction = fraction;
        double elapsed = (now - started) / 1e9;
        int filled = (int) (fraction * BAR);
        String left = fraction > 0.01 && elapsed > 0.5
                ? ", about " + (long) Math.ceil(elapsed * (1 - fraction) / fraction) + " s left"
                : "";
        String line = "[" + "#".repeat(filled) + ".".repeat(BAR - filled) + "] " + (int) (100 * fraction) + "%" + left;
        err.print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())));
        err.flush();
        drawn = Math.max(drawn, line.length());
    }
}
