package org.statmux.formats.reader;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.statmux.formats.text.Quantities;
import org.statmux.runner.units.Quantity;

class StepsTest {
    @Test
    void aRangeTooLongToStoreGivesItsValues() {
        List<Quantity> values = Steps.between(
                Quantities.parse("0"),
                Quantities.parse("2 s"),
                Optional.of(Quantities.parse("1 ns")),
                Integer.MAX_VALUE);
        assertThat(values.size()).isEqualTo(2_000_000_001);
        assertThat(values.get(1_500_000_000).value()).isEqualTo(1.5);
    }

    @Test
    void aRangeByAFactorStaysDecimal() {
        assertThat(Steps.byFactor(Quantities.parse("0.1"), Quantities.parse("0.15 ms"), Quantities.parse("1.1"), 100))
                .extracting(Quantity::toString)
                .containsExactly("0.1 ms", "0.11 ms", "0.121 ms", "0.1331 ms", "0.14641 ms");
    }
}
