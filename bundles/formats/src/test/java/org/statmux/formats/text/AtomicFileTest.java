package org.statmux.formats.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
    @TempDir
    Path folder;

    @Test
    void anEarlierFileSurvivesUntilTheCommit() throws IOException {
        Path target = Files.writeString(folder.resolve("out.csv"), "good");
        try (AtomicFile abandoned = AtomicFile.create(target)) {
            abandoned.stream().write('x');
        }
        assertThat(target).hasContent("good");
        assertThat(folder.toFile().list()).containsExactly("out.csv");
        try (AtomicFile interrupted = AtomicFile.create(target)) {
            interrupted.stream().write('y');
            assertThat(interrupted.commitUnfinished())
                    .hasFileName("out.csv.partial")
                    .hasContent("y");
        }
        assertThat(target).hasContent("good");
        try (AtomicFile finished = AtomicFile.create(target)) {
            finished.stream().write('z');
            finished.commit();
        }
        assertThat(target).hasContent("z");
    }
}
