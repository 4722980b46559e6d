package org.statmux.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.statmux.library.Statmux;

/** The packages of the API and the library have the versions that their changes since the last release call for. */
class ApiVersionsIT {
    private static ApiOutline api;

    @BeforeAll
    static void outline() throws Exception {
        api = ApiOutline.of(Embedded.HOME.resolve("sdk/statmux.api.jar"));
        Files.writeString(Path.of("target/api.txt"), api.text());
    }

    @Test
    void keepsToTheLastRelease() throws Exception {
        assertThat(api.faultsSince(ApiOutline.released())).isEmpty();
    }

    @Test
    void theLibraryKeepsToItsLastReleaseAndShowsOnlyItsOwnTypesAndTheApis() throws Exception {
        ApiOutline library = ApiOutline.of(Path.of(Statmux.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI()));
        Files.writeString(Path.of("target/library.txt"), library.text());
        ApiOutline released = new ApiOutline(Files.readString(Embedded.ROOT.resolve("library/released.txt")));

        assertThat(library.faultsSince(released)).isEmpty();
        assertThat(library.text())
                .contains("org.statmux.library.Statmux")
                .doesNotContainPattern("org\\.statmux\\.(?!library|api)|api\\.internal");
    }

    @Test
    void aRemovedMethodNeedsAMajorVersion() throws Exception {
        ApiOutline less = at("1.9.0", without("CLASS", "org.statmux.api.Description", "name"));
        assertThat(less.faultsSince(at("1.0.0", api)))
                .containsExactly(
                        "org.statmux.api needs the version 2.0.0: in org.statmux.api.Description REMOVED name()");
        assertThat(at("2.0.0", less).faultsSince(at("1.0.0", api))).isEmpty();
    }

    @Test
    void anAddedMethodNeedsAMinorVersion() throws Exception {
        ApiOutline release = at("1.0.0", without("CLASS", "org.statmux.api.Description", "name"));
        assertThat(at("1.0.1", api).faultsSince(release))
                .singleElement()
                .asString()
                .contains("1.1.0", "ADDED name()");
        assertThat(at("1.1.0", api).faultsSince(release)).isEmpty();
    }

    @Test
    void aMethodThatPluginsMustNowImplementNeedsAMajorVersion() throws Exception {
        ApiOutline release = at("1.0.0", without("INTERFACE", "org.statmux.api.Source", "create"));
        assertThat(at("1.1.0", api).faultsSince(release))
                .singleElement()
                .asString()
                .contains("2.0.0", "ADDED create(");
    }

    private static ApiOutline without(String kind, String type, String method) {
        String before = "(\n  " + kind + " \\w+ \\w+ " + type + "(?:\n   .*)*?)";
        return new ApiOutline(
                api.text().replaceFirst(before + "\n   METHOD \\w+ \\w+ " + method + "\\(.*(?:\n    .*)*", "$1"));
    }

    private static ApiOutline at(String version, ApiOutline outline) {
        return new ApiOutline(outline.text().replaceAll("(?m)^(  VERSION \\w+ \\w+) .*", "$1 " + version));
    }
}
