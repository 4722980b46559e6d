package org.statmux.api.queue;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Something that a method derived on the way, as a tree that maps onto JSON. Keys are lower case with hyphens. */
public sealed interface Detail {
    /** A finite number in the base units. */
    record Quantity(double value, Dimension dimension) implements Detail {}

    /** Words. */
    record Text(String text) implements Detail {}

    /** Details in order; groups with the same keys show as a table. */
    record Sequence(List<Detail> items) implements Detail {
        public Sequence {
            items = List.copyOf(items);
        }
    }

    /** Details by name, in the order in which they were added. */
    record Group(Map<String, Detail> entries) implements Detail {
        public Group {
            entries = Collections.unmodifiableMap(new LinkedHashMap<>(entries));
        }

        public Group with(String key, Detail detail) {
            Map<String, Detail> all = new LinkedHashMap<>(entries);
            all.put(key, detail);
            return new Group(all);
        }

        public Group with(String key, double value, Dimension dimension) {
            return with(key, new Quantity(value, dimension));
        }

        public Group with(String key, String text) {
            return with(key, new Text(text));
        }
    }

    /** Returns an empty group. */
    static Group group() {
        return new Group(Map.of());
    }
}
