package org.statmux.scaffold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.xml.sax.InputSource;

class PluginProjectTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void fillsInEveryTemplate(Kind kind) throws IOException {
        new PluginProject("web-user", kind, Path.of("home"), "1.2.3").writeTo(folder);
        try (Stream<Path> files = Files.walk(folder)) {
            assertThat(files.filter(Files::isRegularFile))
                    .hasSize(kind == Kind.FORMAT ? 8 : 7)
                    .allSatisfy(file -> assertThat(file).content().doesNotContainPattern("\\{\\{[a-z]+}}"));
        }
        assertThat(folder.resolve("example.yaml")).content().contains("web-user");
    }

    @ParameterizedTest
    @CsvSource({"int, intsource/IntSource", "my-2nd-try, my2ndtrysource/My2ndTrySource", "main, mainsource/MainSource"})
    void anyNameMakesAJavaClassAndItsTest(String name, String type) throws IOException {
        new PluginProject(name, Kind.SOURCE, Path.of("home"), "1.2.3").writeTo(folder);
        assertThat(folder.resolve("src/main/java/example/" + type + ".java")).exists();
        assertThat(folder.resolve("src/test/java/example/" + type + "Test.java"))
                .exists();
    }

    @Test
    void thePomNamesAnOddFolderAsItIs() throws Exception {
        Path home = Path.of("R&D $1 {{name}}");
        new PluginProject("a", Kind.SOLVER, home, "1.2.3").writeTo(folder);
        InputSource pom = new InputSource(folder.resolve("pom.xml").toUri().toString());
        assertThat(XPathFactory.newInstance().newXPath().evaluate("//*[local-name()='statmux.home']", pom))
                .isEqualTo(home.toString());
    }

    @Test
    void neverReplacesAFile() throws IOException {
        Path mine = Files.writeString(folder.resolve("pom.xml"), "mine");
        assertThatThrownBy(() -> new PluginProject("a", Kind.SOURCE, folder, "1").writeTo(folder))
                .isInstanceOf(FileAlreadyExistsException.class);
        assertThat(mine).hasContent("mine");
    }
}
