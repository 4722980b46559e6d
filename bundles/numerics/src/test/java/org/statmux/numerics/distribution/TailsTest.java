package org.statmux.numerics.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.statmux.api.distribution.Distribution;

class TailsTest {
    /** References: SciPy's lognorm and weibull_min, with the excess by quadrature. */
    @Test
    void lognormalAndWeibullHaveTheirTails() {
        Distribution lognormal = new Lognormal(2, 3);
        assertThat(lognormal.survival(5)).isCloseTo(0.08582351326875, within(1e-12));
        assertThat(lognormal.excess(5)).isCloseTo(0.4205671800777, within(1e-9));
        Distribution weibull = Weibull.of(2, 0.5);
        assertThat(weibull.survival(5)).isCloseTo(0.1068779256604, within(1e-12));
        assertThat(weibull.excess(5)).isCloseTo(0.6917284654624, within(1e-9));
        assertThat(weibull.variance()).isCloseTo(20, within(1e-10));
        RandomGenerator random = new SplittableRandom(1);
        for (Distribution each : List.of(lognormal, weibull)) {
            double above = DoubleStream.generate(() -> each.sample(random))
                    .limit(10_000)
                    .filter(x -> x > 5)
                    .count();
            double left = DoubleStream.generate(() -> each.sampleResidual(random))
                    .limit(4_000)
                    .filter(x -> x > 5)
                    .count();
            assertThat(above / 10_000).isCloseTo(each.survival(5), within(0.01));
            assertThat(left / 4_000).isCloseTo(each.excess(5) / 2, within(0.025));
        }
    }

    /** Reference: the equation itself, which gives the load for a chosen decay rate in closed form. */
    @Test
    void md1DecayRateSolvesItsEquation() {
        for (double theta : List.of(1e-4, 0.5, 3.0, 600.0)) {
            assertThat(Md1Tail.decayRate(theta / Math.expm1(theta))).isCloseTo(theta, withinPercentage(1e-8));
        }
    }
}
