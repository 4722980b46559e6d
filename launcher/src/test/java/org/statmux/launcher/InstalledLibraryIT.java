package org.statmux.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A project outside the checkout depends on what {@code mvn install} gives, in a local repository of the test's own. */
@Tag("slow")
class InstalledLibraryIT {
    private static final String POM = """
            <project>
              <modelVersion>4.0.0</modelVersion>
              <groupId>example</groupId>
              <artifactId>calls</artifactId>
              <version>1</version>
              <properties><maven.compiler.release>17</maven.compiler.release></properties>
              <dependencies>%s</dependencies>
              <build><plugins>
                <plugin><artifactId>maven-resources-plugin</artifactId><version>3.5.0</version></plugin>
                <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.16.0</version></plugin>
                <plugin><artifactId>maven-dependency-plugin</artifactId><version>3.11.0</version></plugin>
              </plugins></build>
            </project>
            """;

    @TempDir
    Path folder;

    @Test
    void aProjectThatDependsOnItRunsAScenario() throws Exception {
        Path repository = folder.resolve("repository");
        List<Path> links = borrowAllButStatmux(Path.of(System.getProperty("statmux.repository")), repository);
        try {
            String local = "-Dmaven.repo.local=" + repository;
            // A copy, since the other tests are using the checkout's jars.
            Path checkout = Files.createDirectory(folder.resolve("checkout"));
            Shell shell = new Shell(checkout);
            shell.run(
                            "sh",
                            "-c",
                            "tar c -C \"$0\" --exclude=target --exclude=.git --exclude=node_modules . | tar x",
                            Embedded.ROOT)
                    .answer();
            shell.run("mvn", "-B", "-q", local, "-Dquick", "-Dmaven.test.skip", "-pl", "library", "-am", "install")
                    .answer();
            assertThat(repository.resolve("org/statmux/statmux"))
                    .isDirectoryRecursivelyContaining("glob:**/statmux-*-sources.jar")
                    .isDirectoryRecursivelyContaining("glob:**/statmux-*-javadoc.jar");

            Path project = folder.resolve("project");
            Path sources = Files.createDirectories(project.resolve("src/main/java"));
            Files.copy(Embedded.ROOT.resolve("examples/java/Calls.java"), sources.resolve("Calls.java"));
            Files.writeString(project.resolve("pom.xml"), POM.formatted(documentedDependency()));
            Shell outside = new Shell(project);
            outside.run(
                            "mvn",
                            "-B",
                            "-q",
                            local,
                            "compile",
                            "dependency:build-classpath",
                            "-Dmdep.outputFile=classpath")
                    .answer();
            String classPath = Files.readString(project.resolve("classpath"));
            assertThat(classPath).doesNotContain("org.osgi", "felix", "picocli", "jupiter");

            Path java = Path.of(System.getProperty("java.home"), "bin/java");
            Outcome outcome = outside.run(java, "-cp", "target/classes" + File.pathSeparator + classPath, "Calls");
            assertThat(outcome.answer()).startsWith("48 calls");
            assertThat(outcome.err()).isEmpty();
        } finally {
            // JUnit would warn of links that lead out of its folder.
            for (Path link : links) {
                Files.delete(link);
            }
        }
    }

    private static String documentedDependency() throws IOException {
        String page = Files.readString(Embedded.ROOT.resolve("docs/library.md"));
        return Pattern.compile("(?s)<dependency>.*</dependency>")
                .matcher(page)
                .results()
                .findFirst()
                .orElseThrow()
                .group();
    }

    /** Links to what this build has fetched, which spares fetching it again; Maven fetches whatever else it needs. */
    private static List<Path> borrowAllButStatmux(Path usual, Path own) throws IOException {
        List<Path> links = new ArrayList<>();
        for (String parent : List.of("", "org")) {
            Files.createDirectories(own.resolve(parent));
            try (Stream<Path> groups = Files.list(usual.resolve(parent))) {
                for (Path group : groups.map(usual::relativize).toList()) {
                    if (!Path.of("org/statmux").startsWith(group)) {
                        links.add(Files.createSymbolicLink(own.resolve(group), usual.resolve(group)));
                    }
                }
            }
        }
        return links;
    }
}
