package org.statmux.runner.solve;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.statmux.runner.Toys;

class DefaultLevelsTest {
    @Test
    void theLevelsReachTheBufferThatBurstsOfBatchesFill() {
        // A burst brings 2,000 cells a second more than the link serves, for a fifth of a second.
        String scenario = """
                link: {capacity: 3000, buffer: 250}
                sources: [{model: markov, generator: [[-0.5, 0.5], [5, -5]], rates: [0, 5000], batch: 1}]
                """;

        assertThat(DefaultLevels.of(Toys.read(scenario))).containsExactly(0.0, 50.0, 100.0, 150.0, 200.0);
    }
}
