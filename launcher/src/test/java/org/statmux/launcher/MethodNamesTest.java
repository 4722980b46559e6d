package org.statmux.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** No message of a plug-in names a method: only the runner knows which are installed. */
class MethodNamesTest {
    private static final Path ROOT = Path.of("..");
    private static final Pattern PLUG_IN_SOURCE = Pattern.compile(
            "(api|models-.*|bundles/(numerics|sources|saddlepoint|priority|simulation|traces))/src/main/java/.*\\.java");
    private static final Pattern METHOD_HALF = Pattern.compile(
            "import [\\w.]+\\.(ArrivalProcess|QueueSolver);[\\s\\S]*?(Description\\.of|describe)\\(\\s*\"([a-z0-9-]+)\"");
    private static final Pattern COMMENT_OR_STRING =
            Pattern.compile("/\\*[\\s\\S]*?\\*/|//.*|'\\\\?.'|\"((?:[^\"\\\\\\n]|\\\\.)*+)\"");

    @Test
    void noStringOfAPlugInNamesAMethod() throws IOException {
        List<String> sources = sources();
        Set<String> halves = new TreeSet<>();
        sources.forEach(source -> METHOD_HALF.matcher(source).results().forEach(found -> halves.add(found.group(3))));
        assertThat(halves)
                .contains("fluid", "spectral", "bmmpp2", "mrp-aggregate", "max-variance", "saddlepoint", "simulation");

        String half = "(" + String.join("|", halves) + ")";
        Pattern naming = Pattern.compile("\\b(" + half + "/" + half + "|(use|try|--method) " + half + ")\\b");
        assertThat(Stream.of("give link.buffer, or use dbmap2", "paths/simulation can give an estimate"))
                .allMatch(naming.asPredicate());
        assertThat(sources.stream()
                        .flatMap(source -> COMMENT_OR_STRING.matcher(source).results())
                        .flatMap(found -> Stream.ofNullable(found.group(1)))
                        .filter(naming.asPredicate()))
                .isEmpty();
    }

    private static List<String> sources() throws IOException {
        List<String> sources = new ArrayList<>();
        try (Stream<Path> files = Files.find(
                ROOT,
                12,
                (file, attributes) -> PLUG_IN_SOURCE
                        .matcher(ROOT.relativize(file).toString().replace('\\', '/'))
                        .matches())) {
            for (Path file : files.toList()) {
                sources.add(Files.readString(file));
            }
        }
        return sources;
    }
}
