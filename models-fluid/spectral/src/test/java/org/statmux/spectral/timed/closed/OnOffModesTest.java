package org.statmux.spectral.timed.closed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.statmux.numerics.complex.Complex;

/** The equations are those of Ren and Kobayashi (1995). */
class OnOffModesTest {
    @ParameterizedTest
    @ValueSource(ints = {2, 10, 100, 1000})
    void theDominantRootScalesAsInEquation64(int count) {
        double share = 1.0 / 3;
        OnOffModes one = new OnOffModes(1, 0.4, 1, share);
        OnOffModes many = new OnOffModes(count, 0.4, 1, share * count);
        for (Complex s : List.of(Complex.real(0.7), new Complex(2, 30))) {
            Complex scaled = one.mode(1, s.times(1.0 / count)).root();
            assertThat(many.mode(count, s).root().minus(scaled).abs()).isLessThan(1e-13 * scaled.abs());
        }
        double load = 0.4 / 1.4 / share;
        assertThat(many.mode(count, Complex.ZERO).root().re())
                .as("eq. 63")
                .isCloseTo(-1.4 * (1 - load) / (1 - share), within(1e-13));
    }
}
