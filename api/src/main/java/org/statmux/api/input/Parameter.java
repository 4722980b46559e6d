package org.statmux.api.input;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.internal.Checks;

/**
 * A parameter of a source or an option of a method, and the typed key to its value in {@link Parameters}. The runner
 * reads the units, checks the range and suggests the nearest name, so a plug-in sees only good values.
 *
 * <p>A parameter is required unless made {@link #optional()} or given a default with {@link #orElse}. Numbers must be 0
 * or more unless made {@link #positive()} or {@link #signed()}.
 *
 * @param <T> the type of the value
 */
public final class Parameter<T> {
    /** What a single value is, and so which units it takes. */
    public enum Kind {
        NUMBER,
        WHOLE_NUMBER,
        TIME,
        WORK,
        RATE,
        FREQUENCY,
        PERIOD,
        BATCH,
        TEXT,
        FILE
    }

    /** Which numbers are allowed; for a distribution, which means. */
    public enum Range {
        ANY,
        NOT_NEGATIVE,
        POSITIVE
    }

    private final String name;
    private final String help;
    private final Kind kind;
    private final List<String> choices;
    private final Range range;
    private final int depth;
    private final boolean required;
    private final @Nullable T fallback;
    private final String batchSize;

    private Parameter(
            Parameter<?> like, Range range, int depth, boolean required, @Nullable T fallback, String batchSize) {
        this.batchSize = batchSize;
        this.name = like.name;
        this.help = like.help;
        this.kind = like.kind;
        this.choices = like.choices;
        this.range = range;
        this.depth = depth;
        this.required = required;
        this.fallback = fallback;
    }

    private Parameter(String name, String help, Kind kind, String... choices) {
        Checks.identifier(name);
        this.name = name;
        this.help = help;
        this.kind = kind;
        this.choices = List.of(choices);
        this.range = Range.NOT_NEGATIVE;
        this.depth = 0;
        this.required = true;
        this.fallback = null;
        this.batchSize = "";
    }

    /** Returns a number without a unit. */
    public static Parameter<Double> number(String name, String help) {
        return new Parameter<>(name, help, Kind.NUMBER);
    }

    /** Returns a whole number. */
    public static Parameter<Long> wholeNumber(String name, String help) {
        return new Parameter<>(name, help, Kind.WHOLE_NUMBER);
    }

    /** Returns a time, such as {@code 20 ms}, in seconds. */
    public static Parameter<Double> time(String name, String help) {
        return new Parameter<>(name, help, Kind.TIME);
    }

    /** Returns an amount of work, such as {@code 10 kB}, in the scenario's unit. */
    public static Parameter<Double> work(String name, String help) {
        return new Parameter<>(name, help, Kind.WORK);
    }

    /** Returns work per second, such as {@code 64 kb/s}. */
    public static Parameter<Double> rate(String name, String help) {
        return new Parameter<>(name, help, Kind.RATE);
    }

    /** Returns events per second, such as {@code 3.9} or {@code 2 /min}. */
    public static Parameter<Double> frequency(String name, String help) {
        return new Parameter<>(name, help, Kind.FREQUENCY);
    }

    /** Returns a distribution of times; a bare time is the mean of an exponential. */
    public static Parameter<Distribution> period(String name, String help) {
        return new Parameter<>(name, help, Kind.PERIOD);
    }

    /** Returns a distribution of work; a bare amount is a fixed size. */
    public static Parameter<Distribution> batch(String name, String help) {
        return new Parameter<>(name, help, Kind.BATCH);
    }

    /** Returns any text, with its letter case kept. */
    public static Parameter<String> text(String name, String help) {
        return new Parameter<>(name, help, Kind.TEXT);
    }

    /** Returns one of some lower-case words; the first is the default. */
    public static Parameter<String> choice(String name, String help, String... choices) {
        return new Parameter<String>(name, help, Kind.TEXT, choices).orElse(choices[0]);
    }

    /** Returns a file that exists and that the scenario may read, named relative to the scenario. */
    public static Parameter<Path> file(String name, String help) {
        return new Parameter<>(name, help, Kind.FILE);
    }

    /** Returns this parameter with 0 refused. */
    public Parameter<T> positive() {
        return new Parameter<>(this, Range.POSITIVE, depth, required, fallback, batchSize);
    }

    /** Returns this parameter with negative numbers allowed. */
    public Parameter<T> signed() {
        return new Parameter<>(this, Range.ANY, depth, required, fallback, batchSize);
    }

    /**
     * Returns a required list of such values; call it twice for a matrix. A single value where a list is expected is a
     * list of one.
     */
    public Parameter<List<T>> list() {
        return new Parameter<>(this, range, depth + 1, true, null, batchSize);
    }

    /** Returns this parameter with a default, in the base units. */
    public Parameter<T> orElse(T value) {
        return new Parameter<>(this, range, depth, false, value, batchSize);
    }

    /** Returns this parameter as one that may be left out; read it with {@link Parameters#find}. */
    public Parameter<T> optional() {
        return new Parameter<>(this, range, depth, false, null, batchSize);
    }

    /** Returns this rate as one that counts batches per second, not work, wherever their size is given too. */
    public Parameter<T> countingBatchesOf(Parameter<?> size) {
        return new Parameter<>(this, range, depth, required, fallback, size.name);
    }

    /** Returns the name of the parameter whose presence turns this rate into a frequency, if there is one. */
    public Optional<String> batchSize() {
        return batchSize.isEmpty() ? Optional.empty() : Optional.of(batchSize);
    }

    public String name() {
        return name;
    }

    public String help() {
        return help;
    }

    public Kind kind() {
        return kind;
    }

    /** Returns the words allowed; empty if any text is. */
    public List<String> choices() {
        return choices;
    }

    public Range range() {
        return range;
    }

    /** Returns how deeply lists nest: 0 for a single value, 1 for a list, 2 for a matrix. */
    public int depth() {
        return depth;
    }

    public boolean isRequired() {
        return required;
    }

    public Optional<T> defaultValue() {
        return Optional.ofNullable(fallback);
    }
}
