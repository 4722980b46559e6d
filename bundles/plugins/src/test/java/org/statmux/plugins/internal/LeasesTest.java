package org.statmux.plugins.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.statmux.plugins.Lease;

class LeasesTest {
    private final Leases<String> leases = new Leases<>();

    @Test
    void keepsABundleForRunsThatBeganBeforeOrDuringItsSwap() {
        Lease<String> before = leases.issue(() -> "old");
        leases.retire("old");
        Lease<String> during = leases.issue(() -> "old");
        leases.finishSwap();
        try (Lease<String> after = leases.issue(() -> "new")) {
            before.close();
            assertThat(leases.takeUnused()).isEmpty();
            during.close();
            assertThat(leases.takeUnused()).containsExactly("old");
            assertThat(leases.takeUnused()).isEmpty();
            assertThat(after.get()).isEqualTo("new");
        }
    }

    @Test
    void keepsABundleUntilItsSwapIsOver() {
        leases.retire("old");
        assertThat(leases.takeUnused()).isEmpty();
        leases.finishSwap();
        assertThat(leases.takeUnused()).containsExactly("old");
    }

    @Test
    void aSnapshotThatFailsHoldsNothingBack() {
        assertThatThrownBy(() -> leases.issue(() -> {
                    throw new IllegalStateException("no snapshot");
                }))
                .hasMessage("no snapshot");
        leases.retire("old");
        leases.finishSwap();
        assertThat(leases.takeUnused()).containsExactly("old");
    }
}
