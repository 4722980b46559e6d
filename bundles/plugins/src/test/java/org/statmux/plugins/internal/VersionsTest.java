package org.statmux.plugins.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Version;

class VersionsTest {
    @Test
    void aSnapshotLiesBetweenTheLastReleaseAndItsOwn() {
        List<Version> rising = Stream.of(
                        "1.0.9", "1.1.0.SNAPSHOT", "1.1.0.rc1-SNAPSHOT", "1.1.0", "1.1.0.patch1", "1.10.0.SNAPSHOT")
                .map(Version::parseVersion)
                .toList();
        for (int i = 1; i < rising.size(); i++) {
            assertThat(rising.get(i - 1)).usingComparator(Versions.ORDER).isLessThan(rising.get(i));
        }
    }
}
