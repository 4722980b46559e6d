package org.statmux.numerics.linear;

/** The indices in [first, last). */
record Span(int first, int last) {
    int length() {
        return last - first;
    }

    /** Returns one of so many nearly equal parts. */
    Span part(int index, int parts) {
        return new Span(
                first + (int) ((long) length() * index / parts), first + (int) ((long) length() * (index + 1) / parts));
    }
}
