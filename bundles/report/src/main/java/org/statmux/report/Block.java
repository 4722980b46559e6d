package org.statmux.report;

import java.util.List;
import java.util.Map;

/** One thing on a page. */
public sealed interface Block permits Chart, RouteMap, Block.Table, Block.Facts, Block.Notes, Block.Code {
    /** Rows under a header. The first {@code labels} columns are words; the rest are figures, set to the right. */
    record Table(List<String> header, int labels, List<List<String>> rows) implements Block {}

    /** Names with their values, in the map's order, under a title that may be empty. */
    record Facts(String title, Map<String, String> values) implements Block {}

    /** A list of sentences. */
    record Notes(List<String> sentences) implements Block {}

    /** Text whose lines and spaces are kept. */
    record Code(String text) implements Block {}
}
