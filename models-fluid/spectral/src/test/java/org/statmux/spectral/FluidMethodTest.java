package org.statmux.spectral;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.input.Parameters;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.TrafficClass;

class FluidMethodTest {
    private static final Link LINK = Link.of(0.8);

    @Test
    void namesTheSourceThatIsNoMarkovFluid() {
        Mix mix = Mix.of(TrafficClass.of("fixed", new OnOffPeriods(1, new Deterministic(1), new Exponential(2), 1), 2));
        assertThatThrownBy(() -> new FluidProcess().forecast(mix, LINK, Parameters.NONE))
                .isInstanceOf(DeclinedException.class)
                .hasMessageContainingAll("'fixed'", "erlang");
    }
}
