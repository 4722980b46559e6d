package org.statmux.web.api;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.statmux.report.Assets;
import org.statmux.report.Page;
import org.statmux.web.http.Refusal;
import org.statmux.web.http.Reply;
import org.statmux.web.http.Status;

/** The files that make up the workbench. */
final class Workbench {
    private static final Pattern OWN_FILE = Pattern.compile("[a-z-]+\\.(html|css|js)");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript");

    private Workbench() {}

    static Reply file(String name) {
        return switch (name) {
            case "" -> file("index.html");
            case "page.css" -> Reply.of("text/css", Assets.style());
            case "charts.js" -> Reply.of("text/javascript", Assets.script());
            case "blank-report.html" -> Form.report(new Page("", List.of(), List.of()));
            default -> {
                Matcher own = OWN_FILE.matcher(name);
                yield (own.matches() ? resource("/workbench/" + name) : Optional.<String>empty())
                        .map(text -> Reply.of(Objects.requireNonNull(TYPES.get(own.group(1))), text))
                        .orElseThrow(() -> new Refusal(Status.NOT_FOUND, "there is no such page"));
            }
        };
    }

    static Optional<String> resource(String name) {
        try (InputStream bytes = Workbench.class.getResourceAsStream(name)) {
            return bytes == null
                    ? Optional.empty()
                    : Optional.of(new String(bytes.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
