package org.statmux.numerics.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.statmux.api.Progress;
import org.statmux.api.distribution.Table;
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

    /** Either path makes 10 units of work a second, so 100 s hold 500 packets with a mean size of 2. */
    @ParameterizedTest
    @CsvSource({"10, 0", "0, 10"})
    void sendsASourcesOwnPackets(double rate, double batch) throws IOException {
        List<Double> sizes = new ArrayList<>();
        new Generator(
                        Mix.of(TrafficClass.of("own", new Steps(rate, 1, batch), 1)),
                        7,
                        Map.of("own", Table.of(new double[] {1, 3}, new double[] {0.5, 0.5})))
                .generate(1, 100.001, 10_000, (time, work, source, copy) -> sizes.add(work), Progress.NONE);
        assertThat(sizes).containsOnly(1.0, 3.0);
        assertThat(sizes.stream().mapToDouble(size -> size).sum()).isBetween(997.0, 1003.0);
    }
}
