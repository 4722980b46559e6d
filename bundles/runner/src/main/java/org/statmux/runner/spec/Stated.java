package org.statmux.runner.spec;

import java.util.List;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.units.Quantity;
import org.statmux.runner.words.Names;

/** A value with its place. */
public record Stated<T>(T value, Place place) {
    public BadInputException error(String problem) {
        return place.error(problem);
    }

    /** Returns this as a value of a type. Only code can state one of another: a reader goes by the declaration. */
    public <U> Stated<U> as(Class<U> type) {
        if (!type.isInstance(value)) {
            throw error("needs a single " + type.getSimpleName()
                    + (value instanceof String text ? ", not the text " + Names.quote(text) : ""));
        }
        return place.states(type.cast(value));
    }

    public Stated<Quantity> quantity() {
        return as(Quantity.class);
    }

    /** Returns a list's items; a single value is a list of one. */
    public List<Stated<?>> items(int limit) {
        if (!(value instanceof List<?> items)) {
            return List.of(this);
        }
        requireLength(items, limit, place);
        return items.stream().<Stated<?>>map(Stated.class::cast).toList();
    }

    /** Refuses a list that is empty or too long. */
    public static void requireLength(List<?> items, int limit, Place place) {
        if (items.isEmpty()) {
            throw place.error("is an empty list");
        }
        if (items.size() > limit) {
            throw place.error("has " + items.size() + " entries, more than the limit of " + limit);
        }
    }
}
