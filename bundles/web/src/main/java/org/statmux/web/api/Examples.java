package org.statmux.web.api;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.statmux.api.input.Encodings;
import org.statmux.formats.output.Json;
import org.statmux.web.http.Reply;

/** The distribution's example scenarios. */
final class Examples {
    private Examples() {}

    /** Returns them with their text, those in subfolders last, and where their own files are if those may be read. */
    static Reply in(Path folder, Path served) {
        return Reply.json(json -> {
            Json.objects(json, "examples", files(folder), file -> {
                json.writeStringField("file", folder.relativize(file).toString().replace('\\', '/'));
                if (file.startsWith(served)) {
                    json.writeStringField(
                            "base", served.relativize(file.getParent()).toString());
                }
                json.writeStringField("text", Encodings.decode(Files.readAllBytes(file)));
            });
        });
    }

    private static List<Path> files(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(".yaml") && Files.isRegularFile(file))
                    .sorted(Comparator.comparingInt(Path::getNameCount).thenComparing(Comparator.naturalOrder()))
                    .toList();
        }
    }
}
