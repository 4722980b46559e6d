package org.statmux.numerics.linear;

import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Shares rows or columns among the cores. The split depends on the sizes alone, so every machine rounds alike. */
final class Cores {
    /** Parts of this many rows, or columns, are long enough for the kernel and short enough for the cache. */
    static final int ROWS = 64;

    static final int COLUMNS = 256;

    /** Below this many multiplications, waking another thread costs more than it saves. */
    private static final double WORTH_SHARING = 4e5;

    private Cores() {}

    /** Runs the task on parts of the span that are no longer than the given length, or on all of it if that is quick. */
    static void share(Span span, int length, double multiplications, Consumer<Span> task) {
        if (multiplications < WORTH_SHARING) {
            task.accept(span);
            return;
        }
        int pairs = (span.length() + 2 * length - 1) / (2 * length);
        int parts = 2 * pairs;
        IntStream.range(0, parts).parallel().forEach(part -> task.accept(span.part(part, parts)));
    }
}
