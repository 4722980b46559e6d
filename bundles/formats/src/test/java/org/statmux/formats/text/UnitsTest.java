package org.statmux.formats.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.MathContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.queue.Dimension;
import org.statmux.runner.units.Units;

class UnitsTest {
    private static final Units BYTES = Units.of(WorkUnit.BYTE);

    @ParameterizedTest
    @CsvSource({
        "1.536 Mb/s, RATE, 192000",
        "1.536Mbps, RATE, 192000",
        "2 Mbit/s, RATE, 250000",
        "2 MB/s, RATE, 2e6",
        "64 Kbps, RATE, 8000",
        "1 kB/ms, RATE, 1e6",
        "1 Mb, WORK, 125000",
        "1 MB, WORK, 1e6",
        "2 KiB, WORK, 2048",
        "1 Gibit, WORK, 134217728",
        "3 bytes, WORK, 3",
        "0, WORK, 0",
        "352 ms, TIME, 0.352",
        "5 \u00B5s, TIME, 5e-6",
        "1.5 h, TIME, 5400",
        "2, TIME, 2",
        "30 /min, FREQUENCY, 0.5",
        "1.5 Mpps, FREQUENCY, 1.5e6",
        "80%, NUMBER, 0.8",
        "1e-12, NUMBER, 1e-12"
    })
    void convertsToBytesAndSeconds(String text, Dimension dimension, double expected) {
        assertThat(BYTES.convert(Quantities.parse(text), dimension)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1 mb|ambiguous",
                "1 mbps|ambiguous",
                "1 KB|ambiguous",
                "1 MBPS|ambiguous",
                "5 m|ambiguous",
                "1,5 MB|1,5 MB' is ambiguous",
                "1 000|not a number",
                "1e999|outside the range",
                "NaN|not a number",
                "2 MBB|did you mean 'MB'",
                "4 ms|needs an amount of work",
                "5|link.cell",
                "10\u00B3 B|unknown unit"
            })
    void namesWhatItCannotBeSureOf(String text, String message) {
        assertThatThrownBy(() -> BYTES.convert(Quantities.parse(text), Dimension.WORK))
                .hasMessageContaining(message);
    }

    @Test
    void overheadEntersOnlyTheCapacity() {
        Units atm = new Units(WorkUnit.cellOf(48), 5);
        assertThat(atm.convertCapacity(Quantities.parse("424 kb/s"))).isEqualTo(1000);
        assertThat(atm.convertCapacity(Quantities.parse("1 cells/ms"))).isEqualTo(1000);
        assertThat(atm.convert(Quantities.parse("384 kb/s"), Dimension.RATE)).isEqualTo(1000);
        assertThat(atm.formatCapacity(1000, new MathContext(4))).isEqualTo("424 kb/s");
    }

    @ParameterizedTest
    @CsvSource({
        "19200, WORK, 19.2 kB",
        "192000, RATE, 1.536 Mb/s",
        "0.0137, TIME, 13.7 ms",
        "0, TIME, 0 s",
        "1.23456e-12, PROBABILITY, 1.235e-12",
        "123456, NUMBER, 123456"
    })
    void formatsForPeople(double value, Dimension dimension, String expected) {
        assertThat(BYTES.format(value, dimension)).isEqualTo(expected);
    }
}
