package org.statmux.scaffold;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.statmux.api.input.FileErrors;
import org.statmux.cli.Terminal;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.catalog.Catalogs;
import org.statmux.runner.catalog.Installed;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.input.Origin;
import org.statmux.runner.words.Names;
import org.statmux.runner.words.SafeText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "new-plugin",
        description = "Write a Maven project with a working plug-in, its tests and an example.",
        footer = {"%nExamples:", "  statmux new-plugin web-user", "  statmux new-plugin heavy-traffic --kind solver"})
final class NewPluginCommand implements Callable<Integer> {
    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9]*(-[a-z0-9]+)*");

    @Parameters(paramLabel = "DIR", description = "A new or empty folder.")
    private Path folder = Path.of("");

    @Option(names = "--kind", paramLabel = "KIND", description = "source, process, solver or format. Default: source.")
    private String kindWord = Kind.SOURCE.word();

    @Option(names = "--name", paramLabel = "NAME", description = "What users will type. Default: the folder's name.")
    private @Nullable String givenName;

    private final Path home;
    private final String version;
    private final Catalogs catalogs;
    private final Terminal terminal;

    NewPluginCommand(Path home, String version, Catalogs catalogs, Terminal terminal) {
        this.home = home;
        this.version = version;
        this.catalogs = catalogs;
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Kind kind = kind();
        requireEmptyFolder();
        PluginProject project = new PluginProject(name(kind), kind, home, version);
        try {
            project.writeTo(folder);
        } catch (IOException failure) {
            throw bad(folder, "cannot be written: " + FileErrors.explain(failure));
        }
        terminal.out()
                .printf(
                        """
                Wrote the %s %s: %s

                Build it, test it and try it:
                  mvn -q -f %s package
                  statmux run %s --plugins %s
                """,
                        kind.word(),
                        project.name(),
                        forShell(project.serviceFile()),
                        forShell("pom.xml"),
                        forShell("example.yaml"),
                        forShell("target"));
        if (kind == Kind.FORMAT) {
            terminal.out().printf("  statmux inspect %s --plugins %s\n", forShell("example.log"), forShell("target"));
        }
        return 0;
    }

    private Kind kind() {
        List<String> words = Stream.of(Kind.values()).map(Kind::word).toList();
        if (!words.contains(kindWord.toLowerCase(Locale.ROOT))) {
            throw bad("--kind", Names.unknown("kind", kindWord, words));
        }
        return Kind.valueOf(kindWord.toUpperCase(Locale.ROOT));
    }

    private void requireEmptyFolder() {
        String[] entries = Objects.requireNonNullElse(folder.toFile().list(), new String[0]);
        if (Files.isRegularFile(folder)) {
            throw bad(folder, "is a file; name a new or empty folder");
        }
        if (!Set.of(".git").containsAll(List.of(entries))) {
            throw bad(folder, "is not empty; name a new or empty folder");
        }
    }

    private String name(Kind kind) {
        String fromFolder = Objects.toString(folder.toAbsolutePath().normalize().getFileName(), "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "-")
                .replaceAll("^-|-$", "");
        String name = Objects.requireNonNullElse(givenName, fromFolder);
        if (!NAME.matcher(name).matches()) {
            throw bad(
                    folder,
                    Names.quote(name) + " cannot name a plug-in; give --name with a letter first,"
                            + " then lower-case letters, digits and single hyphens");
        }
        if (takenNames(kind).anyMatch(name::equals)) {
            throw bad(folder, "the name " + Names.quote(name) + " is taken; choose another folder, or give --name");
        }
        return name;
    }

    /** Either half of a method may be named alone, so processes and solvers share their names. */
    private Stream<String> takenNames(Kind kind) {
        Catalog catalog = catalogs.current();
        return switch (kind) {
            case SOURCE -> catalog.sources().stream().map(Installed::name);
            case FORMAT -> Stream.concat(catalog.formats().stream().map(Installed::name), Stream.of("auto"));
            case PROCESS, SOLVER ->
                Stream.concat(
                        Stream.concat(catalog.processes().stream(), catalog.solvers().stream())
                                .map(Installed::name),
                        Stream.of("auto", "all"));
        };
    }

    /** Returns the path of a file in the project as one word for a shell. */
    private String forShell(String file) {
        String path = SafeText.forTerminal(folder.resolve(file).toString());
        return path.matches("[\\w./\\\\:-]+") ? path : "'" + path.replace("'", "'\\''") + "'";
    }

    private static BadInputException bad(Object where, String problem) {
        return new BadInputException(Origin.of(where.toString()), "", problem);
    }
}
