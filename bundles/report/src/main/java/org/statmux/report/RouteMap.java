package org.statmux.report;

import java.util.List;

/**
 * Links from top to bottom, with a line for each class that stops at the queues on its route, as on a map of a railway.
 *
 * @param caption how to read it
 * @param classes each has the colour of its place in this list
 * @param rows each link, followed by its queues if it has several
 */
public record RouteMap(String caption, List<Line> classes, List<Row> rows) implements Block {
    /** A class, with words about it. */
    public record Line(String name, String facts) {}

    /**
     * A link or one of its queues.
     *
     * @param name its name
     * @param facts words about it
     * @param isQueue whether it is a queue of the link above
     * @param load the share of the link's time that all its traffic asks for
     * @param parts the classes that pass it
     */
    public record Row(String name, String facts, boolean isQueue, double load, List<Part> parts) {}

    /**
     * One class in one row.
     *
     * @param line its place among the classes
     * @param load its part of the row's load
     * @param hop the place of the link in its route, from 1
     */
    public record Part(int line, double load, int hop) {}
}
