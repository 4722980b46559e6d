package org.statmux.formats.document;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.input.WorkUnit;
import org.statmux.formats.text.Quantities;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.input.Origin;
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

    public BadInputException error(String problem) {
        return new BadInputException(node.origin(), path, problem);
    }

    /** Returns an error at one of this mapping's keys, or at the mapping if the key is not there. */
    public BadInputException error(String key, String problem) {
        return find(key).orElse(new Field(node, below(key))).error(problem);
    }

    /** Runs a step whose complaints about its arguments are complaints about this field. */
    public <T> T check(Supplier<T> step) {
        try {
            return step.get();
        } catch (WorkUnit.SizeUnknownException needsBytes) {
            throw needsBytes;
        } catch (InvalidInputException invalid) {
            throw isMapping() ? error(invalid.key(), invalid.problem()) : error(invalid.problem());
        } catch (IllegalArgumentException invalid) {
            throw error(String.valueOf(invalid.getMessage()));
        }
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

    public Quantity quantity() {
        String text = text();
        return check(() -> Quantities.parse(text));
    }

    /** Returns the option that this field names; {@code what} says what they are. */
    public <T> T choose(String what, List<T> options, Function<T, String> name) {
        String typed = Names.key(text());
        return options.stream()
                .filter(option -> Names.key(name.apply(option)).equals(typed))
                .findFirst()
                .orElseThrow(() -> error(
                        Names.unknown(what, text(), options.stream().map(name).toList())));
    }

    /** Returns a list's items; a single value is a list of one. */
    public List<Field> items(int limit) {
        if (!(node instanceof Node.Sequence sequence)) {
            return List.of(this);
        }
        List<Node> items = sequence.items();
        if (items.isEmpty()) {
            throw error("is an empty list");
        }
        if (items.size() > limit) {
            throw error("has " + items.size() + " entries, more than the limit of " + limit);
        }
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
        return find(key).orElseThrow(() -> error("needs '" + key + "': " + help));
    }

    private String below(String key) {
        return path.isEmpty() ? key : path + "." + key;
    }
}
