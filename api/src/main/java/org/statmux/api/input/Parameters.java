package org.statmux.api.input;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The values that a user gave, in the base units. A test builds them as {@code Parameters.NONE.with(PEAK, 2.0)}.
 */
public final class Parameters {
    /** No values, so every default applies, with work in cells. */
    public static final Parameters NONE = in(WorkUnit.CELL);

    private final WorkUnit unit;
    private final Map<String, Object> values;

    private Parameters(WorkUnit unit, Map<String, Object> values) {
        this.unit = unit;
        this.values = values;
    }

    /** Returns no values, with work in this unit. */
    public static Parameters in(WorkUnit unit) {
        return new Parameters(unit, Map.of());
    }

    /** Returns these values and one more. */
    public <T> Parameters with(Parameter<T> parameter, T value) {
        Map<String, Object> all = new HashMap<>(values);
        all.put(parameter.name(), value);
        return new Parameters(unit, all);
    }

    /**
     * Returns the value given, or else the default.
     *
     * @throws InvalidInputException if there is neither
     */
    public <T> T get(Parameter<T> parameter) {
        return find(parameter)
                .or(parameter::defaultValue)
                .orElseThrow(() -> new InvalidInputException(parameter.name(), "is missing: " + parameter.help()));
    }

    /** Returns the value only if the user gave one. */
    @SuppressWarnings("unchecked") // with() stores only a T under a Parameter<T>
    public <T> Optional<T> find(Parameter<T> parameter) {
        return Optional.ofNullable((T) values.get(parameter.name()));
    }

    /** Returns the scenario's unit of work. */
    public WorkUnit unit() {
        return unit;
    }
}
