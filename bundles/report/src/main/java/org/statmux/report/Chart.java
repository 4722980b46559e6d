package org.statmux.report;

import java.util.List;

/**
 * A plot, which its reader can save as SVG, PNG or CSV. Its numbers are in the base units.
 *
 * @param title what it shows
 * @param caption how to read it; may be empty
 * @param x the horizontal axis
 * @param y the vertical axis
 * @param curves the data
 * @param limits horizontal lines, such as targets
 */
public record Chart(String title, String caption, Scale x, Scale y, List<Curve> curves, List<Limit> limits)
        implements Block {
    /** A labelled value of the vertical axis. */
    public record Limit(String label, double value) {}

    public static Chart of(String title, Scale x, Scale y, List<Curve> curves) {
        return new Chart(title, "", x, y, curves, List.of());
    }

    public Chart withCaption(String text) {
        return new Chart(title, text, x, y, curves, limits);
    }

    public Chart withLimits(List<Limit> all) {
        return new Chart(title, caption, x, y, curves, all);
    }
}
