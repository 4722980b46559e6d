package org.statmux.formats.document;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.input.Origin;
import org.statmux.runner.words.LinkPaths;
import org.statmux.runner.words.Names;

/** Changes a document as {@code --set} asks. The original is left as it is, and shares what did not change. */
public final class Overrides {
    /** Setting one of these keys of a link replaces the other. */
    private static final Map<String, String> RIVALS = Map.of("load", "capacity", "capacity", "load");

    private static final int LONGEST_PATH = 500;

    private final Node value;
    private final boolean removes;

    private Overrides(Node value, boolean removes) {
        this.value = value;
        this.removes = removes;
    }

    /** Applies {@code PATH=VALUE}, where the value is YAML; {@code null} removes what is there. */
    public static Node set(Node root, String assignment) {
        String option = "--set " + assignment;
        int equals = assignment.indexOf('=');
        if (equals <= 0) {
            throw new BadInputException(
                    Origin.of(option), "", "needs the form PATH=VALUE, as in sources.voice.count=50");
        }
        String typed = assignment.substring(equals + 1);
        // An empty value is more likely a shell variable that was never set, so it stays and is refused.
        return new Overrides(YamlReader.readValue(option, typed), typed.strip().equals("null"))
                .apply(root, assignment.substring(0, equals));
    }

    /** Puts a value at a path of keys, in which a list's item goes by its name or by its number from 1. */
    public static Node set(Node root, String path, Node value) {
        return new Overrides(value, false).apply(root, path);
    }

    private Node apply(Node root, String path) {
        if (path.length() > LONGEST_PATH) {
            throw new BadInputException(value.origin(), "", "the path is longer than any in a scenario");
        }
        return replace(root, "", path.strip());
    }

    private Node replace(Node node, String above, String path) {
        if (path.isEmpty()) {
            return value;
        }
        if (node instanceof Node.Sequence sequence) {
            return replaceItem(sequence, above, path);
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
        if (removes && !entries.containsKey(key)) {
            throw new BadInputException(value.origin(), here, "is not in the scenario, so it cannot be removed");
        }
        if (removes && typed.equals(path)) {
            entries.remove(key);
            return new Node.Mapping(entries, node.origin());
        }
        Node.Entry old =
                entries.getOrDefault(key, new Node.Entry(typed, value.origin(), new Node.Scalar("", value.origin())));
        entries.put(key, new Node.Entry(old.key(), old.origin(), replace(old.value(), here, after(path, typed))));
        Optional.ofNullable(RIVALS.get(key))
                .filter(rival -> LinkPaths.isKey(here, key))
                .ifPresent(entries::remove);
        return new Node.Mapping(entries, node.origin());
    }

    private Node replaceItem(Node.Sequence sequence, String above, String path) {
        List<Node> items = new ArrayList<>(sequence.items());
        List<String> names = IntStream.range(0, items.size())
                .mapToObj(i -> name(items.get(i)).orElse(Integer.toString(i + 1)))
                .toList();
        // A name may itself hold points, so the longest that fits is taken.
        for (int end = path.length(); end > 0; end = path.lastIndexOf('.', end - 1)) {
            String typed = path.substring(0, end);
            int index = names.indexOf(Names.key(typed));
            if (index >= 0) {
                if (removes && typed.equals(path)) {
                    items.remove(index);
                } else {
                    items.set(index, replace(items.get(index), above + "." + typed, after(path, typed)));
                }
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
