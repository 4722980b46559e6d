package org.statmux.numerics.trace;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.random.RandomGenerator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.statmux.api.Progress;
import org.statmux.api.traffic.FaultyTrafficException;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.SamplePath;
import org.statmux.api.traffic.TrafficClass;

class GeneratorTest {
    /** A path whose steps are all alike. */
    private record Steps(double rate, double duration, double batch) implements SamplePath, SamplePath.Walk {
        @Override
        public Walk start(RandomGenerator random) {
            return this;
        }

        @Override
        public void advance() {}

        @Override
        public double meanRate() {
            return 1;
        }
    }

    @ParameterizedTest
    @CsvSource({
        "-2, 1, 0, rate of -2",
        "NaN, 1, 0, rate of NaN",
        "Infinity, 1, 0, rate of Infinity",
        "1, -1, 0, duration of -1",
        "1, NaN, 0, duration of NaN",
        "1, 1, -3, batch of -3"
    })
    void namesTheSourceOfAnImpossibleStep(double rate, double duration, double batch, String fault) {
        Generator generator = new Generator(Mix.of(TrafficClass.of("odd", new Steps(rate, duration, batch), 1)), 1);
        assertThatThrownBy(() -> generator.generate(1, 10, 100, (time, work, source, copy) -> {}, Progress.NONE))
                .isInstanceOf(FaultyTrafficException.class)
                .hasMessageStartingWith("the sample path of odd gave a " + fault + ",");
    }
}
