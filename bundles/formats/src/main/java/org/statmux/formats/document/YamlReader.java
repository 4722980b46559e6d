package org.statmux.formats.document;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.statmux.formats.input.ScenarioText;
import org.statmux.formats.text.Quantities;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.input.Origin;
import org.statmux.runner.words.Names;

/** Builds the tree from the parser's events, so that every limit is enforced as it is reached. */
public final class YamlReader {
    private static final int MAX_DEPTH = 32;
    private static final int MAX_ALIASES = 10_000;
    private static final long MAX_VALUES = 5_000_000;
    private static final Set<String> NOTHING = Set.of("~", "null", "Null", "NULL");
    private static final Pattern CORE_TAG = Pattern.compile("!|tag:yaml\\.org,2002:(str|int|float|null|seq|map)");
    private static final Pattern WHOLE = Pattern.compile("[-+]?\\d+");

    private record Anchored(Node node, long values) {}

    private final String source;
    private final boolean hasLines;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private final Iterator<Event> events;
    private int aliases;
    private long values;

    private YamlReader(String source, boolean hasLines, String text) {
        this.source = source;
        this.hasLines = hasLines;
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                .setBufferSize(1 << 14)
                .build();
        // Pasted text brings no-break spaces, and JSON may be indented with tabs; YAML takes neither as a space.
        String spaced = text.replace('\u00A0', ' ');
        this.events = new Parse(settings)
                .parseString(spaced.stripLeading().startsWith("{") ? spaced.replace('\t', ' ') : spaced)
                .iterator();
    }

    /** Reads a whole file. */
    public static Node read(ScenarioText scenario) {
        return new YamlReader(scenario.name(), true, scenario.text()).document(scenario.text());
    }

    /** Reads the value of a command-line option. */
    public static Node readValue(String option, String text) {
        return new YamlReader(option, false, text).document(text);
    }

    private Node document(String text) {
        try {
            events.next();
            if (events.next().getEventId() == Event.ID.StreamEnd) {
                return new Node.Scalar("", Origin.of(source));
            }
            Node root = node(events.next(), 0, "");
            events.next();
            Event after = events.next();
            if (after.getEventId() != Event.ID.StreamEnd) {
                throw new BadInputException(
                        origin(after.getStartMark()), "", "a second document starts here; a file holds one scenario");
            }
            return root;
        } catch (MarkedYamlEngineException failure) {
            String context = failure.getContextMark()
                    .filter(mark -> hasLines && failure.getContext() != null)
                    .map(mark -> " (" + failure.getContext() + " that starts on line " + (mark.getLine() + 1) + ")")
                    .orElse("");
            // The parser blames indentation for any character that it cannot place, not only for a tab.
            String problem = failure.getProblem().replaceFirst("\\. \\(Do not use . for indentation\\)", "");
            throw new BadInputException(origin(failure.getProblemMark()), "", "not valid YAML: " + problem + context);
        } catch (ReaderException failure) {
            int line = 1
                    + (int) text.codePoints()
                            .limit(failure.getPosition())
                            .filter(c -> c == '\n')
                            .count();
            throw new BadInputException(
                    new Origin(source, hasLines ? line : 0, 0),
                    "",
                    String.format(
                            Locale.ROOT,
                            "holds the control character U+%04X; a scenario is YAML or JSON text",
                            failure.getCodePoint()));
        } catch (YamlEngineException failure) {
            throw new BadInputException(Origin.of(source), "", "not valid YAML: " + failure.getMessage());
        }
    }

    private Node node(Event event, int depth, String key) {
        Origin origin = origin(event.getStartMark());
        if (depth > MAX_DEPTH) {
            throw new BadInputException(origin, key, "nesting is deeper than the limit of " + MAX_DEPTH);
        }
        if (event instanceof AliasEvent alias) {
            return expand(alias.getAlias().getValue(), origin, key);
        }
        long before = values;
        count(1, origin, key);
        Optional<String> tag =
                event instanceof ScalarEvent scalar ? scalar.getTag() : ((CollectionStartEvent) event).getTag();
        if (tag.isPresent() && !CORE_TAG.matcher(tag.get()).matches()) {
            throw new BadInputException(
                    origin, key, "the tag " + Names.quote(tag.get()) + " has no meaning in a scenario");
        }
        Node node;
        if (event instanceof ScalarEvent scalar) {
            node = new Node.Scalar(
                    scalar.isPlain() && NOTHING.contains(scalar.getValue()) ? "" : scalar.getValue(), origin);
        } else {
            node = event.getEventId() == Event.ID.SequenceStart ? sequence(origin, depth, key) : mapping(origin, depth);
        }
        ((NodeEvent) event)
                .getAnchor()
                .ifPresent(anchor -> anchors.put(anchor.getValue(), new Anchored(node, values - before)));
        return node;
    }

    private Node expand(String name, Origin origin, String key) {
        Anchored target = anchors.get(name);
        if (target == null) {
            throw new BadInputException(
                    origin, key, "the alias " + Names.quote(name) + " refers to no finished anchor above it");
        }
        if (++aliases > MAX_ALIASES) {
            throw new BadInputException(origin, key, "there are more aliases than the limit of " + MAX_ALIASES);
        }
        count(target.values(), origin, key);
        return target.node();
    }

    private void count(long more, Origin origin, String key) {
        values += more;
        if (values > MAX_VALUES) {
            throw new BadInputException(
                    origin,
                    key,
                    "with its aliases expanded, the scenario has more values than the limit of " + MAX_VALUES);
        }
    }

    private Node sequence(Origin origin, int depth, String key) {
        List<Node> items = new ArrayList<>();
        for (Event event = events.next(); event.getEventId() != Event.ID.SequenceEnd; event = events.next()) {
            items.add(node(event, depth + 1, key));
        }
        // [1,5] is two numbers, as in JSON, but [0, 1,5] may well be 0 and 1.5.
        boolean spaced = IntStream.range(1, items.size()).anyMatch(i -> gap(items.get(i - 1), items.get(i)) > 1);
        for (int i = 1; spaced && i < items.size(); i++) {
            refuseDecimalComma(items.get(i - 1), items.get(i), key);
        }
        return new Node.Sequence(items, origin);
    }

    private Node mapping(Origin origin, int depth) {
        Map<String, Node.Entry> entries = new LinkedHashMap<>();
        Node.Entry previous = null;
        for (Event event = events.next(); event.getEventId() != Event.ID.MappingEnd; event = events.next()) {
            if (!(node(event, depth + 1, "") instanceof Node.Scalar key)) {
                throw new BadInputException(
                        origin(event.getStartMark()), "", "a key must be a word, not a list or a mapping");
            }
            String name = Names.tidy(key.text());
            if (name.equals("<<")) {
                throw new BadInputException(
                        key.origin(),
                        "",
                        "YAML 1.2 has no merge key '<<'; repeat the keys, whose values may be aliases");
            }
            Node.Entry entry = new Node.Entry(name, key.origin(), node(events.next(), depth + 1, name));
            if (previous != null
                    && entry.value() instanceof Node.Scalar value
                    && value.text().isEmpty()) {
                refuseDecimalComma(previous.value(), key, previous.key());
            }
            Node.Entry first = entries.putIfAbsent(Names.key(name), entry);
            if (first != null) {
                throw new BadInputException(key.origin(), name, "is given twice; the first is at " + first.origin());
            }
            previous = entry;
        }
        return new Node.Mapping(entries, origin);
    }

    private static void refuseDecimalComma(Node left, Node right, String key) {
        if (gap(left, right) == 1
                && left instanceof Node.Scalar whole
                && right instanceof Node.Scalar fraction
                && WHOLE.matcher(whole.text()).matches()
                && !fraction.text().isEmpty()
                && Character.isDigit(fraction.text().charAt(0))) {
            throw new BadInputException(
                    left.origin(), key, Quantities.commaProblem(whole.text() + "," + fraction.text()));
        }
    }

    /** The characters between a scalar and what follows it on the same line; 0 if they are not so placed. */
    private static int gap(Node left, Node right) {
        return left instanceof Node.Scalar scalar
                        && left.origin().line() == right.origin().line()
                ? right.origin().column()
                        - left.origin().column()
                        - scalar.text().length()
                : 0;
    }

    private Origin origin(Optional<Mark> mark) {
        return mark.map(at -> new Origin(source, hasLines ? at.getLine() + 1 : 0, at.getColumn() + 1))
                .orElse(Origin.of(source));
    }
}
