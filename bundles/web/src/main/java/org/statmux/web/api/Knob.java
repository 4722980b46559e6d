package org.statmux.web.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * A number in a scenario's text that a slider can rewrite, leaving the comments and the layout as they are.
 *
 * @param path what it sets, such as {@code sources.voice.count}
 * @param start the index of its first character
 * @param end the index after its last digit
 * @param unit the unit that follows it; may be empty
 */
record Knob(String path, int start, int end, String unit) {
    private static final int MOST_SOURCES = 12;
    private static final int MOST_LINKS = 4;
    private static final Pattern QUANTITY =
            Pattern.compile("[\"']?(\\d++(?:\\.\\d*+)?(?:[eE][-+]?\\d++)?) *+([\\p{L}/]*+)[\"']?");

    /** Returns the capacity or load, the buffer and the counts, where the text states them as numbers. */
    static List<Knob> findIn(String text) {
        // These stand for spaces to the scenario's reader too, and swapping them moves nothing.
        String spaced = text.replace('\u00A0', ' ').replace('\t', ' ');
        Optional<Node> root;
        try {
            root = new Compose(LoadSettings.builder().build()).composeString(spaced);
        } catch (YamlEngineException beyondItsLimits) {
            return List.of();
        }
        List<Knob> knobs = new ArrayList<>();
        root.flatMap(top -> child(top, "link")).ifPresent(link -> knobs.addAll(ofLink("link", link, spaced)));
        root.flatMap(top -> child(top, "links")).stream()
                .flatMap(Knob::items)
                .limit(MOST_LINKS)
                .forEach(link -> child(link, "name")
                        .ifPresent(name -> knobs.addAll(ofLink("links." + word(name), link, spaced))));
        root.flatMap(top -> child(top, "sources")).stream()
                .flatMap(Knob::items)
                .limit(MOST_SOURCES)
                .forEach(source -> child(source, "name")
                        .flatMap(name -> child(source, "count")
                                .flatMap(count -> at("sources." + word(name) + ".count", count, spaced)))
                        .ifPresent(knobs::add));
        return knobs;
    }

    private static List<Knob> ofLink(String path, Node link, String text) {
        return Stream.of("capacity", "load", "buffer")
                .flatMap(key -> child(link, key).flatMap(value -> at(path + "." + key, value, text)).stream())
                .toList();
    }

    private static Stream<Node> items(Node node) {
        return node instanceof SequenceNode list ? list.getValue().stream() : Stream.empty();
    }

    private static Optional<Node> child(Node node, String key) {
        return node instanceof MappingNode mapping
                ? mapping.getValue().stream()
                        .filter(entry -> word(entry.getKeyNode()).equals(key))
                        .map(NodeTuple::getValueNode)
                        .findFirst()
                : Optional.empty();
    }

    private static String word(Node node) {
        return node instanceof ScalarNode scalar ? scalar.getValue() : "";
    }

    private static Optional<Knob> at(String path, Node value, String text) {
        // The parser counts code points; Java and the browser count UTF-16 units.
        ToIntFunction<Optional<Mark>> index =
                mark -> text.offsetByCodePoints(0, mark.orElseThrow().getIndex());
        Matcher quantity = QUANTITY.matcher(text)
                .region(index.applyAsInt(value.getStartMark()), index.applyAsInt(value.getEndMark()));
        return quantity.matches()
                ? Optional.of(new Knob(path, quantity.start(1), quantity.end(1), quantity.group(2)))
                : Optional.empty();
    }
}
