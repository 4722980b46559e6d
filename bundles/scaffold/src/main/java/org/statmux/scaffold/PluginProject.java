package org.statmux.scaffold;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The files of a new plug-in, filled in from templates.
 *
 * @param name what users will type for its service
 * @param kind its service
 * @param home the distribution that it builds against
 * @param version the distribution's version
 */
record PluginProject(String name, Kind kind, Path home, String version) {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{(\\w+)}}");

    /** Returns the path of the service's source file in the project. */
    String serviceFile() {
        return "src/main/java/" + packageName().replace('.', '/') + "/" + className() + ".java";
    }

    void writeTo(Path folder) throws IOException {
        write(folder.resolve("pom.xml"), "pom.xml");
        write(folder.resolve("README.md"), "README.md");
        write(folder.resolve(".gitignore"), "gitignore");
        // Maven starts sooner with these options, and gives no warnings about itself on Java 24 and later.
        write(folder.resolve(".mvn/jvm.config"), "jvm.config");
        write(folder.resolve("example.yaml"), kind.word() + "/example.yaml");
        if (kind == Kind.FORMAT) {
            write(folder.resolve("example.log"), "format/example.log");
        }
        write(folder.resolve(serviceFile()), kind.word() + "/Service.java");
        write(
                folder.resolve(serviceFile().replaceFirst("main", "test").replace(".java", "Test.java")),
                kind.word() + "/Test.java");
    }

    /** The kind is joined on so that no name makes a Java keyword, and plug-ins of two kinds can share a name. */
    private String packageName() {
        return "example." + name.replace("-", "") + kind.word();
    }

    private String className() {
        return Pattern.compile("(?:^|-+)(.)")
                .matcher(name + "-" + kind.word())
                .replaceAll(initial -> initial.group(1).toUpperCase(Locale.ROOT));
    }

    private void write(Path file, String template) throws IOException {
        Map<String, String> values = Map.of(
                "name", name,
                "kind", kind.word(),
                "package", packageName(),
                "class", className(),
                "version", version,
                "home", home.toString().replace("&", "&amp;").replace("<", "&lt;"));
        try (InputStream in = Objects.requireNonNull(PluginProject.class.getResourceAsStream(template + ".template"))) {
            String text = PLACEHOLDER
                    .matcher(new String(in.readAllBytes(), StandardCharsets.UTF_8))
                    .replaceAll(key -> Matcher.quoteReplacement(Objects.requireNonNull(values.get(key.group(1)))));
            Files.createDirectories(Objects.requireNonNull(file.getParent()));
            Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
        }
    }
}
