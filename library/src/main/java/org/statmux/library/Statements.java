package org.statmux.library;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.statmux.runner.input.Origin;
import org.statmux.runner.spec.Place;
import org.statmux.runner.spec.Settings;
import org.statmux.runner.spec.Stated;

/** Turns a program's values into those of the runner, each with the key that an error about it will name. */
final class Statements {
    private static final Origin IN_CODE = Origin.of("the scenario");

    private Statements() {}

    static Place place(String key) {
        return new Place(IN_CODE, key);
    }

    static Stated<?> of(Object value, Place place) {
        if (value instanceof List<?> items) {
            return place.states(IntStream.range(0, items.size())
                    .mapToObj(i -> of(items.get(i), place.below(Integer.toString(i + 1))))
                    .toList());
        }
        if (value instanceof Number number) {
            return of(Quantity.parse(number.toString()), place);
        }
        if (value instanceof Law law) {
            return place.states(law.at(place));
        }
        return place.states(
                value instanceof Quantity quantity ? quantity.stated : Objects.requireNonNull(value, place.key()));
    }

    static Settings with(Settings settings, String key, Stated<?> value) {
        Map<String, Stated<?>> values = new HashMap<>(settings.values());
        values.put(key, value);
        return new Settings(values, settings.place());
    }
}
