package org.statmux.plugins.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JarFoldersTest {
    @TempDir
    Path folder;

    @Test
    void findsOnlyVisibleJars() throws IOException {
        Path jar = Files.createFile(folder.resolve("A.JAR"));
        Files.createFile(folder.resolve("._a.jar"));
        Files.createFile(folder.resolve("a.jar.part"));
        Files.createDirectory(folder.resolve("folder.jar"));
        assertThat(new JarFolders(List.of(folder, folder.resolve("absent"))).takeAll())
                .containsExactly(jar);
    }

    @Test
    void reportsAJarOnceItHasStoppedGrowing() throws IOException {
        JarFolders jars = new JarFolders(List.of(folder));
        Path jar = Files.writeString(folder.resolve("a.jar"), "half");
        assertThat(jars.takeSettledChanges()).isEmpty();
        Files.writeString(jar, "the whole");
        assertThat(jars.takeSettledChanges()).isEmpty();
        assertThat(jars.takeSettledChanges()).containsExactly(jar);
        assertThat(jars.takeSettledChanges()).isEmpty();
    }

    @Test
    void takesDeletingAndCopyingForOneChange() throws IOException {
        Path jar = Files.writeString(folder.resolve("a.jar"), "old");
        JarFolders jars = new JarFolders(List.of(folder));
        assertThat(jars.takeAll()).containsExactly(jar);
        Files.delete(jar);
        assertThat(jars.takeSettledChanges()).isEmpty();
        Files.writeString(jar, "rebuilt");
        assertThat(jars.takeSettledChanges()).isEmpty();
        assertThat(jars.takeSettledChanges()).containsExactly(jar);
    }

    @Test
    void reportsARemoval() throws IOException {
        Path jar = Files.createFile(folder.resolve("a.jar"));
        JarFolders jars = new JarFolders(List.of(folder));
        assertThat(jars.takeAll()).containsExactly(jar);
        Files.delete(jar);
        assertThat(jars.takeSettledChanges()).isEmpty();
        assertThat(jars.takeSettledChanges()).containsExactly(jar);
    }
}
