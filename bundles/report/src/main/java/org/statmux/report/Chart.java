package org.statmux.report;

import java.util.List;
import java.util.OptionalDouble;

/**
 * A plot, which its reader can save as SVG, PNG or CSV. Its numbers are in the base units.
 *
 * @param title what it shows
 * @param caption how to read it; may be empty
 * @param x the horizontal axis
 * @param y the vertical axis
 * @param curves the data
 * @param limits horizontal lines, such as targets
 * @param marks labelled places
 * @param hasIntervalsOfX whether the dots' intervals are of their x, and not of their y
 */
public record Chart(
        String title,
        String caption,
        Scale x,
        Scale y,
        List<Curve> curves,
        List<Limit> limits,
        List<Mark> marks,
        boolean hasIntervalsOfX)
        implements Block {
    public Chart(String title, String caption, Scale x, Scale y, List<Curve> curves, List<Limit> limits) {
        this(title, caption, x, y, curves, limits, List.of(), false);
    }

    /** A point that is a target; without a y, a vertical line that only shows a place. */
    public record Mark(String label, double x, OptionalDouble y) {}

    /** A labelled value of the vertical axis. */
    public record Limit(String label, double value) {}

    public static Chart of(String title, Scale x, Scale y, List<Curve> curves) {
        return new Chart(title, "", x, y, curves, List.of());
    }

    public Chart withCaption(String text) {
        return new Chart(title, text, x, y, curves, limits, marks, hasIntervalsOfX);
    }

    public Chart withLimits(List<Limit> all) {
        return new Chart(title, caption, x, y, curves, all, marks, hasIntervalsOfX);
    }

    public Chart withMarks(List<Mark> all) {
        return new Chart(title, caption, x, y, curves, limits, all, hasIntervalsOfX);
    }
}
