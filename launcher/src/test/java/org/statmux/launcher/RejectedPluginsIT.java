package org.statmux.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A headless run names each jar that it cannot use, with the cause and the remedy, and still answers. */
class RejectedPluginsIT {
    @TempDir
    Path folder;

    static Stream<Arguments> badJars() throws IOException {
        byte[] sound = plugin().bytes();
        byte[] flipped = sound.clone();
        flipped[sound.length / 2] ^= 0x55;
        return Stream.of(
                arguments("not a whole jar", "copy it again", "some text".getBytes(StandardCharsets.UTF_8)),
                arguments("not a whole jar", "Let the copy finish", new byte[0]),
                arguments("not a whole jar", "Let the copy finish", Arrays.copyOf(sound, sound.length / 2)),
                arguments("damaged", "copy it again", flipped),
                bad("not an OSGi bundle", "new-plugin", plugin().without("Bundle-SymbolicName")),
                bad("manifest is not valid", "bnd", plugin().with("Bundle-Version", "one")),
                bad("needs the package com.example.maths", "same folder", plugin().importing("com.example.maths")),
                bad(
                        "needs a newer statmux API: version 1.99.0",
                        "Upgrade statmux",
                        plugin().importing("org.statmux.api.model;version=\"[1.99,2)\"")),
                bad("needs a newer statmux API", "Upgrade statmux", plugin().importing("org.statmux.api.future")),
                bad("older statmux API", "Rebuild", plugin().importing("org.statmux.api.model;version=\"[0.1,0.2)\"")),
                bad(
                        "built for Java 99",
                        "JAVA_HOME",
                        plugin().with("Require-Capability", "osgi.ee;filter:=\"(&(osgi.ee=JavaSE)(version=99))\"")),
                bad("needs com.example.other", "same folder", plugin().with("Require-Bundle", "com.example.other")),
                bad(
                        "probe.solver.Gauge failed to start: IllegalStateException: no licence file",
                        "author",
                        plugin().failingIn("constructor")),
                bad("Bad Name", "author", plugin().withSolverNamed("Bad Name")),
                bad("probe.solver.Gauge", "author", plugin().withoutEntries("Gauge.class")),
                bad("probe.Absent", "author", plugin().with("Bundle-Activator", "probe.Absent")),
                bad("offers no service", "@Component", plugin().without("Service-Component")),
                bad("its own copy of the statmux API", "Leave", plugin().withEntry("org/statmux/api/Source.class", "")),
                bad("a part of the platform", "Remove it", plugin().with("Bundle-SymbolicName", "statmux.runner")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("badJars")
    void explainsTheJar(String cause, String remedy, byte[] jar) throws IOException {
        Files.write(folder.resolve("bad.jar"), jar);
        try (Embedded statmux = new Embedded(Embedded.HOME, "list", "--plugins", folder.toString())) {
            assertThat(statmux.err())
                    .hasLineCount(1)
                    .contains(folder.resolve("bad.jar").toString(), cause, remedy);
            assertThat(statmux.run("list").answer()).contains("on-off").doesNotContain("probe");
        }
    }

    private static TestPlugin plugin() {
        return new TestPlugin("1.0.0", 1);
    }

    private static Arguments bad(String cause, String remedy, TestPlugin plugin) throws IOException {
        return arguments(cause, remedy, plugin.bytes());
    }
}
