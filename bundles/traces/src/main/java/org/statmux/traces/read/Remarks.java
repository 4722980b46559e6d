package org.statmux.traces.read;

import java.util.ArrayList;
import java.util.List;

/** What a reader assumed, and what it found amiss. */
final class Remarks {
    final List<String> notes = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();

    /** Returns "1 packet" or "2 packets". */
    static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
