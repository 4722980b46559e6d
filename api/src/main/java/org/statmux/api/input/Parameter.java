package org.statmux.api.input;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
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
        FILE,
        TIME_UNIT,
        SIZE_UNIT
    }

    /** Which numbers are allowed; for a distribution, which means. */
    public enum Range {
        ANY,
        NOT_NEGATIVE,
        POSITIVE
    }

    /** What stays the same whatever the type of the value. */
    private record Shape(Kind kind, List<String> choices, Range range, int depth, Optional<String> batchSize) {}

    private final String name;
    private final String help;
    private final Shape shape;
    private final boolean required;
    private final @Nullable T fallback;
    private final List<T> alternatives;

    private Parameter(
            String name, String help, Shape shape, boolean required, @Nullable T fallback, List<T> alternatives) {
        Checks.identifier(name);
        this.name = name;
        this.help = help;
        this.shape = shape;
        this.required = required;
        this.fallback = fallback;
        this.alternatives = alternatives;
    }

    private Parameter(String name, String help, Kind kind, String... choices) {
        this(
                name,
                help,
                new Shape(kind, List.of(choices), Range.NOT_NEGATIVE, 0, Optional.empty()),
                true,
                null,
                List.of());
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

    /** Returns a unit of time, such as {@code ms} or {@code 5 min}, as the seconds in it. */
    public static Parameter<Double> timeUnit(String name, String help) {
        return new Parameter<>(name, help, Kind.TIME_UNIT);
    }

    /** Returns a unit of size, such as {@code b}, {@code kB} or {@code 1500 B}. */
    public static Parameter<SizeUnit> sizeUnit(String name, String help) {
        return new Parameter<>(name, help, Kind.SIZE_UNIT);
    }

    /** Returns this parameter with 0 refused. */
    public Parameter<T> positive() {
        return with(Range.POSITIVE, batchSize());
    }

    /** Returns this parameter with negative numbers allowed. */
    public Parameter<T> signed() {
        return with(Range.ANY, batchSize());
    }

    /**
     * Returns a required list of such values; call it twice for a matrix. A single value where a list is expected is a
     * list of one.
     */
    public Parameter<List<T>> list() {
        Shape deeper = new Shape(kind(), choices(), range(), depth() + 1, batchSize());
        return new Parameter<>(name, help, deeper, true, null, List.of());
    }

    /** Returns this parameter with a default, in the base units. */
    public Parameter<T> orElse(T value) {
        return new Parameter<>(name, help, shape, false, value, alternatives);
    }

    /** Returns this option with a value that {@code auto} weighs beside the default, by the method's forecast. */
    public Parameter<T> orTry(T value) {
        List<T> all = Stream.concat(alternatives.stream(), Stream.of(value)).toList();
        return new Parameter<>(name, help, shape, required, fallback, all);
    }

    /** Returns this parameter as one that may be left out; read it with {@link Parameters#find}. */
    public Parameter<T> optional() {
        return new Parameter<>(name, help, shape, false, null, alternatives);
    }

    /** Returns this rate as one that counts batches per second, not work, wherever their size is given too. */
    public Parameter<T> countingBatchesOf(Parameter<?> size) {
        return with(range(), Optional.of(size.name));
    }

    /** Returns the name of the parameter whose presence turns this rate into a frequency, if there is one. */
    public Optional<String> batchSize() {
        return shape.batchSize();
    }

    public String name() {
        return name;
    }

    public String help() {
        return help;
    }

    public Kind kind() {
        return shape.kind();
    }

    /** Returns the words allowed; empty if any text is. */
    public List<String> choices() {
        return shape.choices();
    }

    public Range range() {
        return shape.range();
    }

    /** Returns how deeply lists nest: 0 for a single value, 1 for a list, 2 for a matrix. */
    public int depth() {
        return shape.depth();
    }

    public boolean isRequired() {
        return required;
    }

    public Optional<T> defaultValue() {
        return Optional.ofNullable(fallback);
    }

    /** Returns the values given to {@link #orTry}. */
    public List<T> alternatives() {
        return alternatives;
    }

    private Parameter<T> with(Range range, Optional<String> batchSize) {
        Shape changed = new Shape(kind(), choices(), range, depth(), batchSize);
        return new Parameter<>(name, help, changed, required, fallback, alternatives);
    }
}
