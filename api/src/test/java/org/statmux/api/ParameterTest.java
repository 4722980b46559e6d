package org.statmux.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;

class ParameterTest {
    @Test
    void keepsEachSettingWhateverFollowsIt() {
        Parameter<Double> rate = Parameter.rate("rate", "how fast")
                .orTry(2.0)
                .countingBatchesOf(Parameter.batch("size", "how much"))
                .orElse(1.0)
                .positive()
                .orTry(3.0);
        assertThat(rate.alternatives()).containsExactly(2.0, 3.0);
        assertThat(rate.batchSize()).contains("size");
        assertThat(rate.range()).isEqualTo(Parameter.Range.POSITIVE);
        assertThat(Parameters.NONE.get(rate)).isEqualTo(1.0);
    }

    @Test
    void requiresAListAlthoughItsEntryHasADefault() {
        Parameter<List<List<Double>>> matrix = Parameter.number("weights", "how heavy")
                .signed()
                .orElse(0.0)
                .list()
                .list();
        assertThat(matrix.isRequired()).isTrue();
        assertThat(matrix.depth()).isEqualTo(2);
        assertThat(matrix.range()).isEqualTo(Parameter.Range.ANY);
    }
}
