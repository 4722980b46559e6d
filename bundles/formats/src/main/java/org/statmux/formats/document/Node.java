package org.statmux.formats.document;

import java.util.List;
import java.util.Map;
import org.statmux.runner.input.Origin;
import org.statmux.runner.words.Names;

/** A part of a document. Scalars stay text, since only the reader of a key knows what it should be. */
public sealed interface Node {
    Origin origin();

    /** A single value; empty text stands for none. */
    record Scalar(String text, Origin origin) implements Node {}

    /** A list. */
    record Sequence(List<Node> items, Origin origin) implements Node {}

    /** Values by key, with the keys as {@link Names#key} gives them. */
    record Mapping(Map<String, Entry> entries, Origin origin) implements Node {}

    /** A value with its key as typed and the key's place. */
    record Entry(String key, Origin origin, Node value) {}
}
