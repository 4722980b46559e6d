package org.statmux.api.queue;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What a solver found. Start from {@link #builder}.
 *
 * @param quality how good the values are for the model that the solver was given
 * @param values the values, in any order; the runner names the missing ones in a note
 * @param details what the solver derived on the way
 * @param notes sentences for the user: where the method errs and to which side, and why a value is left out
 */
public record Answer(Quality quality, List<Value> values, Detail.Group details, List<String> notes) {
    public Answer {
        values = List.copyOf(values);
        notes = List.copyOf(notes);
    }

    /** Starts an answer of this quality for the model; the runner combines it with the quality of the model. */
    public static Builder builder(Quality quality) {
        return new Builder(quality);
    }

    /** Returns the value at a point, if the solver gave one. */
    public Optional<Value> find(Point point) {
        return values.stream().filter(value -> value.point().equals(point)).findFirst();
    }

    /** Collects an answer; not for several threads at once. */
    public static final class Builder {
        private final Quality quality;
        private final List<Value> values = new ArrayList<>();
        private final Set<String> notes = new LinkedHashSet<>();
        private Detail.Group details = Detail.group();

        private Builder(Quality quality) {
            this.quality = quality;
        }

        public Builder add(Value value) {
            values.add(value);
            return this;
        }

        public Builder detail(String key, Detail detail) {
            details = details.with(key, detail);
            return this;
        }

        public Builder detail(String key, double value, Dimension dimension) {
            return detail(key, new Detail.Quantity(value, dimension));
        }

        /** Adds a note, unless it is there already. */
        public Builder note(String note) {
            notes.add(note);
            return this;
        }

        public Answer build() {
            return new Answer(quality, values, details, List.copyOf(notes));
        }
    }
}
