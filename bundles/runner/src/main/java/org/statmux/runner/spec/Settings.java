package org.statmux.runner.spec;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.words.Names;

/**
 * Values for parameters that are declared elsewhere, by name. Each is a {@link Quantity}, a {@link Law}, a word, a
 * {@link Path}, or a list of {@link Stated} values.
 */
public record Settings(Map<String, Stated<?>> values, Place place) {
    public Optional<Stated<?>> find(String key) {
        return Optional.ofNullable(values.get(key));
    }

    /** Returns a value that must be there; {@code help} says what it is for. */
    public Stated<?> get(String key, String help) {
        return find(key).orElseThrow(() -> place.lacks(key, help));
    }

    /** Returns these values but for those of some keys. */
    public Settings without(Collection<String> keys) {
        Map<String, Stated<?>> rest = new HashMap<>(values);
        rest.keySet().removeAll(keys);
        return new Settings(rest, place);
    }

    /** Refuses any key but these. */
    public void allowOnly(Collection<String> keys) {
        for (String key : values.keySet()) {
            if (!keys.contains(key)) {
                throw place.error(Names.unknown("key", key, keys));
            }
        }
    }

    /** Returns an error at a key, whether or not it has a value. */
    public BadInputException error(String key, String problem) {
        return find(key).map(Stated::place).orElse(place.below(key)).error(problem);
    }

    /** Runs a step whose complaints about its arguments are complaints about these values. */
    public <T> T check(Supplier<T> step) {
        return place.check(step, invalid -> error(invalid.key(), invalid.problem()));
    }
}
