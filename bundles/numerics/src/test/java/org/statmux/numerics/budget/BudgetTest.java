package org.statmux.numerics.budget;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.statmux.api.queue.DeclinedException;

class BudgetTest {
    private static Cost ofMinutes(double minutes) {
        return new Cost(60 * minutes * Budget.SPEED, 0);
    }

    private static void assertDeclined(Cost cost, String pattern) {
        assertThat(Budget.secondsIfAllowed(cost)).isInfinite();
        assertThatThrownBy(() -> Budget.require(cost, () -> "the chain", "use less"))
                .isInstanceOf(DeclinedException.class)
                .hasMessageMatching("the chain would " + pattern + "; use less");
    }

    @Test
    void allowsAQuarterOfAnHourAndSaysWhatIsTooMuch() {
        assertThat(Budget.secondsIfAllowed(ofMinutes(15))).isEqualTo(900);
        assertDeclined(ofMinutes(16), "take about 16 minutes");
        assertDeclined(Cost.UNBOUNDED, "take far too long");
        assertDeclined(new Cost(Double.NaN, 0), "take far too long");
        assertDeclined(
                new Cost(0, 0.81 * Runtime.getRuntime().maxMemory()),
                "need about [0-9,]+ MB, more memory than Java was given");
    }

    @Test
    void memoryAddsOnlyWhereItIsHeldAtOnce() {
        assertThat(new Cost(1, 10).then(new Cost(2, 20))).isEqualTo(new Cost(3, 20));
        assertThat(new Cost(1, 10).plus(new Cost(2, 20))).isEqualTo(new Cost(3, 30));
    }

    @Test
    void aCountMayReachItsLimitButNotPassIt() {
        Budget.requireAtMost(5000, 5000, "the chain", "states", "use less");
        assertThatThrownBy(() -> Budget.requireAtMost(5001, 5000, "the chain", "states", "use less"))
                .hasMessage("the chain has 5,001 states, and it takes at most 5,000; use less");
    }
}
