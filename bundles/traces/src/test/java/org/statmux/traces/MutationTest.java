package org.statmux.traces;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.statmux.api.input.Parameters;
import org.statmux.api.trace.BadTraceException;
import org.statmux.api.trace.Trace;
import org.statmux.traces.capture.CaptureReaderTest;
import org.statmux.traces.capture.Captures;
import org.statmux.traces.text.TextReaderTest;

/** Damaged files must end in a sound trace or a refusal, without a hang and without a large allocation. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MutationTest {
    private static final int ROUNDS = Integer.getInteger("mutations", 800);
    private static final long MOST_BYTES = 16 << 20;
    private static final byte[] TELLING = "\0\377\177\200\n\r\t ,;.:\"#-e9/".getBytes(StandardCharsets.ISO_8859_1);

    @Test
    void captures() {
        byte[] pcapng = CaptureReaderTest.pcapng();
        mutate(List.of(CaptureReaderTest.pcap(), pcapng, Captures.gzip(pcapng)));
    }

    @Test
    void text() {
        mutate(TextReaderTest.spellings()
                .map(text -> text.getBytes(StandardCharsets.UTF_8))
                .toList());
    }

    private static void mutate(List<byte[]> samples) {
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        SplittableRandom random = new SplittableRandom(1);
        int read = 0;
        for (int round = 0; round < ROUNDS; round++) {
            byte[] bytes = samples.get(round % samples.size());
            for (int changes = 1 + random.nextInt(3); changes > 0 && bytes.length > 0; changes--) {
                bytes = change(bytes, random);
            }
            long before = thread.getCurrentThreadAllocatedBytes();
            try {
                Trace trace = Traces.read(bytes, Parameters.NONE).trace();
                assertThat(Traces.times(trace)).startsWith(0).isSorted();
                assertThat(Arrays.stream(Traces.works(trace)).min().orElseThrow())
                        .isNotNegative();
                assertThat(trace.meanRate()).isPositive().isFinite();
                read++;
            } catch (BadTraceException refusal) {
                assertThat(refusal.getMessage()).doesNotContain("null", "Exception");
            }
            assertThat(thread.getCurrentThreadAllocatedBytes() - before)
                    .isLessThan(round < 10 ? 4 * MOST_BYTES : MOST_BYTES);
        }
        assertThat(read).isBetween(ROUNDS / 10, ROUNDS * 9 / 10);
    }

    private static byte[] change(byte[] bytes, SplittableRandom random) {
        int at = random.nextInt(bytes.length);
        byte[] changed = bytes.clone();
        switch (random.nextInt(6)) {
            case 0 -> changed[at] ^= (byte) (1 << random.nextInt(8));
            case 1, 2 -> changed[at] = TELLING[random.nextInt(TELLING.length)];
            case 3 -> Arrays.fill(changed, at, Math.min(bytes.length, at + 4), TELLING[random.nextInt(3)]);
            case 4 -> changed = Arrays.copyOf(bytes, at);
            default -> {
                int from = random.nextInt(bytes.length);
                changed = Arrays.copyOf(bytes, at + bytes.length - from);
                System.arraycopy(bytes, from, changed, at, bytes.length - from);
            }
        }
        return changed;
    }
}
