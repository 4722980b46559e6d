package org.statmux.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InvocationTest {
    @TempDir
    Path folder;

    @Test
    void findsTheCommandAndEveryPluginFolder() throws IOException {
        Path other = Files.createDirectory(folder.resolve("other"));
        Invocation invocation = Invocation.of("--plugins", folder.toString(), "serve", "--plugins=" + other, "--help");
        assertThat(invocation).isEqualTo(new Invocation("serve", List.of(folder, other)));
    }

    @Test
    void leavesWhatFollowsTwoDashes() {
        assertThat(Invocation.of("run", "--", "--plugins=absent").pluginFolders())
                .isEmpty();
    }

    @Test
    void needsACommandsBundlesOnlyForItAndForTheGeneralHelp() {
        assertThat(Stream.of("serve", "serve --help", "--help", "help serve", "sevre", ""))
                .allMatch(line -> Invocation.of(line.split(" ")).needs("serve"));
        assertThat(Stream.of("run serve", "run --help", "--version"))
                .noneMatch(line -> Invocation.of(line.split(" ")).needs("serve"));
    }

    @Test
    void refusesWhatIsNoFolder() throws IOException {
        Path jar = Files.createFile(folder.resolve("a.jar"));
        assertThatThrownBy(() -> Invocation.of("run", "--plugins", jar.toString()))
                .hasMessageContaining("this is a file");
        assertThatThrownBy(() -> Invocation.of("run", "--plugins=absent")).hasMessageContaining("no such folder");
        assertThatThrownBy(() -> Invocation.of("run", "--plugins")).hasMessageContaining("needs the folder");
    }
}
