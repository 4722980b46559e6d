package org.statmux.benchmarks.trust;

import java.util.stream.DoubleStream;
import org.statmux.api.queue.Dimension;

/** Ways to write one system down. None may change an answer. */
enum Wording {
    /** Plain numbers. */
    PLAIN(1, 1),
    /** Every time 3,700 times as long. */
    SLOWER(3700, 1),
    /** Every time a million times as short. */
    FASTER(1e-6, 1),
    /** Bits, bytes and milliseconds, with a cell. */
    UNITS(1, 1),
    /** The same without a cell, so that work is counted in bytes. */
    BYTES(1, Wording.CELL_BYTES),
    /** Each class as two, and the classes in reverse order. */
    SPLIT(1, 1),
    /** Each source by a more general model. */
    RESTATED(1, 1);

    static final int CELL_BYTES = 48;

    private final double timeScale;
    private final double workScale;

    Wording(double timeScale, double workScale) {
        this.timeScale = timeScale;
        this.workScale = workScale;
    }

    String time(double seconds) {
        return hasUnits() ? number(1000 * seconds) + " ms" : number(seconds * timeScale);
    }

    String frequency(double perSecond) {
        return number(perSecond / timeScale);
    }

    String work(double cells) {
        return hasUnits() ? number(CELL_BYTES * cells) + " B" : number(cells);
    }

    String rate(double cells) {
        return hasUnits() ? number(CELL_BYTES * 8 * cells / 1000) + " kb/s" : frequency(cells);
    }

    /** Returns what a result in this wording holds where the plain one holds 1. */
    double scale(Dimension dimension) {
        return switch (dimension) {
            case TIME -> timeScale;
            case WORK -> workScale;
            case PER_WORK -> 1 / workScale;
            case RATE -> workScale / timeScale;
            default -> 1;
        };
    }

    /** Returns whether the sources differ from the plain ones by rounding alone. */
    boolean keepsModels() {
        return this == SLOWER || this == FASTER || this == UNITS;
    }

    static String number(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    /** Returns how many of a class's copies stay under its own name. */
    int inFirstClass(int count) {
        return this == SPLIT ? count / 2 : count;
    }

    /** Returns the lines for so many copies of a model with its parameters. */
    String classes(String name, int count, String model) {
        String line = "  - {name: %s, count: %s, model: %s}\n";
        int first = inFirstClass(count);
        return (this == SPLIT ? line.formatted(name + "b", count - first, model) : "")
                + line.formatted(name, first, model);
    }

    /** Returns the line for a link with these entries and a buffer, which may be infinite. */
    String link(String entries, double buffer) {
        return "link: {" + entries + (Double.isFinite(buffer) ? ", buffer: " + work(buffer) : "")
                + (this == UNITS ? ", cell: " + CELL_BYTES + " B" : "") + "}\n";
    }

    /** Returns the line for levels at these shares of a top one. */
    String levels(double top, double... shares) {
        return "levels: "
                + DoubleStream.of(shares).mapToObj(share -> work(share * top)).toList() + "\n";
    }

    boolean hasUnits() {
        return this == UNITS || this == BYTES;
    }
}
