package org.statmux.traces.capture;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.statmux.api.input.Parameters;
import org.statmux.api.trace.Reading;
import org.statmux.api.trace.Trace;
import org.statmux.traces.Traces;

/** The captures are written field by field as the two drafts lay them out, and must give back what was written. */
public class CaptureReaderTest {
    private static final long NOW = 1_700_000_000L;

    public static byte[] pcap() {
        return new Captures()
                .pcap(LITTLE_ENDIAN, 0xa1b2c3d4)
                .record(NOW, 999_999, 1500)
                .record(NOW + 1, 1, 64)
                .record(NOW + 2, 0, 9000)
                .bytes();
    }

    public static byte[] pcapng() {
        return new Captures()
                .section(LITTLE_ENDIAN)
                .plainInterface()
                .timedInterface(9, 0)
                .packet(0, NOW * 1_000_000, 100)
                .block(0x40000bad, body -> body.putLong(7))
                .packet(1, NOW * 1_000_000_000 + 1, 200)
                .section(BIG_ENDIAN)
                .timedInterface(0x80 | 10, NOW)
                .packet(0, 1024 + 256, 400)
                .obsoletePacket(0, 512, 300)
                .bytes();
    }

    @ParameterizedTest
    @CsvSource({"true, a1b2c3d4, 1e-6", "false, a1b2c3d4, 1e-6", "true, a1b23c4d, 1e-9", "false, a1b23c4d, 1e-9"})
    void readsPcapInEitherOrderAndResolution(boolean isBig, String magic, double tick) {
        long after2038 = 3_000_000_000L;
        Reading reading = read(new Captures()
                .pcap(isBig ? BIG_ENDIAN : LITTLE_ENDIAN, Integer.parseUnsignedInt(magic, 16))
                .record(after2038, 5, 1500)
                .record(after2038, 8, 64)
                .bytes());
        assertThat(reading.trace().duration()).isCloseTo(3 * tick, withinPercentage(1e-9));
        assertThat(Traces.works(reading.trace())).containsExactly(1500, 64);
        assertThat(reading.sizeUnit().isBytes()).isTrue();
        assertThat(reading.warnings()).isEmpty();
    }

    @Test
    void joinsSectionsAndInterfacesOnOneClock() {
        Reading reading = read(Captures.gzip(pcapng()));
        assertThat(Traces.times(reading.trace())).containsExactly(new double[] {0, 1e-9, 0.5, 1.25}, within(1e-18));
        assertThat(Traces.works(reading.trace())).containsExactly(100, 200, 300, 400);
        assertThat(reading.notes().get(0)).contains("3 interfaces in 2 sections");
    }

    @Test
    void readsTimestampsThatNeedAll64Bits() {
        Trace trace = read(new Captures()
                        .section(BIG_ENDIAN)
                        .timedInterface(10, 0)
                        .packet(0, Long.MAX_VALUE, 60)
                        .packet(0, Long.MIN_VALUE + 9, 60)
                        .bytes())
                .trace();
        assertThat(trace.duration()).isCloseTo(1e-9, within(1e-15));
    }

    @Test
    void keepsWhatIsWholeOfACutCapture() {
        for (int cut = 1; cut < 24; cut++) {
            Reading reading = read(Arrays.copyOf(pcap(), pcap().length - cut));
            assertThat(reading.trace().total()).isEqualTo(1564);
            assertThat(reading.warnings()).singleElement().asString().contains("cut off", "2 whole packets");
            assertThat(read(Arrays.copyOf(pcapng(), pcapng().length - cut))
                            .trace()
                            .total())
                    .isEqualTo(700);
        }
        byte[] packed = Captures.gzip(pcap());
        assertThat(read(Arrays.copyOf(packed, packed.length - 4)).warnings())
                .singleElement()
                .asString()
                .contains("cut off");
        assertThat(read(Arrays.copyOf(pcap(), 500)).trace().total()).isEqualTo(10_564);
    }

    @Test
    void saysWhenPacketsOrTimestampsAreMissing() {
        Captures capture = new Captures().section(LITTLE_ENDIAN).plainInterface();
        assertThatThrownBy(() -> read(capture.bytes())).hasMessageContaining("holds no packets");
        capture.simplePacket();
        assertThatThrownBy(() -> read(capture.bytes())).hasMessageContaining("only packets without timestamps");
        assertThat(read(capture.packet(0, 1, 60).packet(0, 2, 60).bytes()).warnings())
                .singleElement()
                .asString()
                .contains("1 packet without a timestamp");
    }

    @Test
    void namesThePlaceOfDamage() {
        byte[] damaged = pcap();
        damaged[24 + 24 + 11] = 0x7f;
        assertThatThrownBy(() -> read(damaged)).hasMessageContaining("damaged at byte 48, after 1 packet");
        assertThatThrownBy(() -> read(new Captures()
                        .section(BIG_ENDIAN)
                        .plainInterface()
                        .packet(1, 0, 60)
                        .bytes()))
                .hasMessageContaining("interface 1");
    }

    private static Reading read(byte[] bytes) {
        return Traces.read(bytes, Parameters.NONE);
    }
}
