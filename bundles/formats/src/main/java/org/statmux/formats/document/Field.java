package org.statmux.formats.document;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.statmux.formats.text.Quantities;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.input.Origin;
import org.statmux.runner.spec.Place;
import org.statmux.runner.spec.Settings;
import org.statmux.runner.spec.Stated;
import org.statmux.runner.units.Quantity;
import org.statmux.runner.words.Names;

/**
 * A node with the keys that lead to it, so that every error names its place.
 *
 * @param node the node
 * @param path the keys from the top, joined by points
 */
public record Field(Node node, String path) {
    /** Returns a value typed on the command line. */
    public static Field ofOption(String option, String text) {
        return new Field(new Node.Scalar(text, Origin.of(option)), "");
    }

    /** Returns a mapping that was not written as one, all of it at one place. */
    public static Field ofEntries(Map<String, Node> values, Place place) {
        Map<String, Node.Entry> entries = new LinkedHashMap<>();
        values.forEach((key, value) -> entries.put(key, new Node.Entry(key, place.origin(), value)));
        return new Field(new Node.Mapping(entries, place.origin()), place.key());
    }

    public Place place() {
        return new Place(node.origin(), path);
    }

    /** Returns the place of one of this mapping's keys, which is at the mapping if the key is not there. */
    public Place place(String key) {
        return find(key).map(Field::place).orElse(place().below(key));
    }

    public BadInputException error(String problem) {
        return place().error(problem);
    }

    /** Runs a step whose complaints about its arguments are complaints about this field. */
    public <T> T check(Supplier<T> step) {
        return place().check(step);
    }

    public boolean isMapping() {
        return node instanceof Node.Mapping;
    }

    public boolean isEmpty() {
        return node instanceof Node.Scalar scalar && scalar.text().isBlank();
    }

    public String text() {
        if (!(node instanceof Node.Scalar scalar)) {
            throw error("needs a single value, not " + (isMapping() ? "keys and values" : "a list"));
        }
        if (isEmpty()) {
            throw error("has no value");
        }
        return scalar.text().strip();
    }

    public Stated<Quantity> quantity() {
        String text = text();
        return place().states(check(() -> Quantities.parse(text)));
    }

    /** Returns the option that this field names; {@code what} says what they are. */
    public <T> T choose(String what, List<T> options, Function<T, String> name) {
        return place().choose(what, text(), options, name);
    }

    /** Returns a list's items; a single value is a list of one. */
    public List<Field> items(int limit) {
        if (!(node instanceof Node.Sequence sequence)) {
            return List.of(this);
        }
        List<Node> items = sequence.items();
        Stated.requireLength(items, limit, place());
        return IntStream.range(0, items.size())
                .mapToObj(i -> new Field(items.get(i), below(Integer.toString(i + 1))))
                .toList();
    }

    public Map<String, Node.Entry> entries() {
        if (!(node instanceof Node.Mapping mapping)) {
            throw error("needs keys and values, as in {key: value}");
        }
        return mapping.entries();
    }

    /** Refuses any key but these. */
    public void allowOnly(Collection<String> keys) {
        entries().forEach((key, entry) -> {
            if (!keys.contains(key)) {
                String problem = entry.key().contains(":")
                        ? Names.quote(entry.key()) + " needs a space after its colon"
                        : Names.unknown("key", entry.key(), keys);
                throw new BadInputException(entry.origin(), path, problem);
            }
        });
    }

    public Optional<Field> find(String key) {
        return Optional.ofNullable(entries().get(key)).map(entry -> new Field(entry.value(), below(key)));
    }

    /** Returns a key that must be there; {@code help} says what it is for. */
    public Field get(String key, String help) {
        return find(key).orElseThrow(() -> place().lacks(key, help));
    }

    /** Returns the values of those of some keys that are there. */
    public Settings settings(Collection<String> keys, BiFunction<String, Field, Stated<?>> read) {
        Map<String, Stated<?>> values = new HashMap<>();
        keys.forEach(key -> find(key).ifPresent(field -> values.put(key, read.apply(key, field))));
        return new Settings(values, place());
    }

    private String below(String key) {
        return place().below(key).key();
    }
}
