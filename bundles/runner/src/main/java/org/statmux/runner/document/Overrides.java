package org.statmux.runner.document;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.input.Origin;
import org.statmux.runner.text.Names;

/** Changes a document as {@code --set} asks. The original is left as it is, and shares what did not change. */
public final class Overrides {
    /** Setting one of these replaces the other. */
    private static final Map<String, String> RIVALS = Map.of("link.load", "capacity", "link.capacity", "load");

    private static final int LONGEST_PATH = 500;

    private Overrides() {}

    /** Applies {@code PATH=VALUE}, where the value is YAML. */
    public static Node set(Node root, String assignment) {
        String option = "--set " + assignment;
        int equals = assignment.indexOf('=');
        if (equals <= 0) {
            throw new BadInputException(
                    Origin.of(option), "", "needs the form PATH=VALUE, as in sources.voice.count=50");
        }
        return set(
                root, assignment.substring(0, equals), YamlReader.readValue(option, assignment.substring(equals + 1)));
    }

    /** Puts a value at a path of keys, in which a list's item goes by its name or by its number from 1. */
    public static Node set(Node root, String path, Node value) {
        if (path.length() > LONGEST_PATH) {
            throw new BadInputException(value.origin(), "", "the path is longer than any in a scenario");
        }
        return replace(root, "", path.strip(), value);
    }

    private static Node replace(Node node, String above, String path, Node value) {
        if (path.isEmpty()) {
            return value;
        }
        if (node instanceof Node.Sequence sequence) {
            return replaceItem(sequence, above, path, value);
        }
        if (node instanceof Node.Scalar scalar && !scalar.text().isEmpty()) {
            throw new BadInputException(
                    value.origin(), above, "is a single value, with no " + Names.quote(path) + " inside it");
        }
        Map<String, Node.Entry> entries =
                new LinkedHashMap<>(node instanceof Node.Mapping mapping ? mapping.entries() : Map.of());
        String typed = entries.containsKey(Names.key(path)) ? path : firstKey(path);
        String key = Names.key(typed);
        String here = above.isEmpty() ? key : above + "." + key;
        Node.Entry old =
                entries.getOrDefault(key, new Node.Entry(typed, value.origin(), new Node.Scalar("", value.origin())));
        entries.put(
                key, new Node.Entry(old.key(), old.origin(), replace(old.value(), here, after(path, typed), value)));
        Optional.ofNullable(RIVALS.get(here)).ifPresent(entries::remove);
        return new Node.Mapping(entries, node.origin());
    }

    private static Node replaceItem(Node.Sequence sequence, String above, String path, Node value) {
        List<Node> items = new ArrayList<>(sequence.items());
        List<String> names = IntStream.range(0, items.size())
                .mapToObj(i -> name(items.get(i)).orElse(Integer.toString(i + 1)))
                .toList();
        // A name may itself hold points, so the longest that fits is taken.
        for (int end = path.length(); end > 0; end = path.lastIndexOf('.', end - 1)) {
            String typed = path.substring(0, end);
            int index = names.indexOf(Names.key(typed));
            if (index >= 0) {
                items.set(index, replace(items.get(index), above + "." + typed, after(path, typed), value));
                return new Node.Sequence(items, sequence.origin());
            }
        }
        throw new BadInputException(value.origin(), above, Names.unknown("entry", firstKey(path), names));
    }

    private static Optional<String> name(Node item) {
        Field field = new Field(item, "sources");
        return field.isMapping()
                ? field.find("name").or(() -> field.find("model")).map(name -> Names.key(name.text()))
                : Optional.empty();
    }

    private static String firstKey(String path) {
        return path.contains(".") ? path.substring(0, path.indexOf('.')) : path;
    }

    private static String after(String path, String key) {
        return path.substring(Math.min(path.length(), key.length() + 1));
    }
}
