package org.statmux.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.statmux.api.Services;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.trace.BadTraceException;
import org.statmux.api.trace.Trace;
import org.statmux.api.trace.TraceFormat;
import org.statmux.api.trace.TraceReader;

/** What statmux expects from a {@link TraceFormat}. */
public abstract class FormatContract {
    private static final int DAMAGED_COPIES = 300;

    protected FormatContract() {}

    /** Returns the format under test. */
    protected abstract TraceFormat format();

    /** Returns a small file that it reads without options. */
    protected abstract byte[] example() throws IOException;

    /** Reads a file as statmux would if this were its only format. */
    protected final Trace read(byte[] file, Parameters options) {
        return new TraceReader(Services.of(format()))
                .read(new ByteArrayInputStream(file), options)
                .trace();
    }

    @Test
    public void describesItself() {
        Expectations.isComplete(format().description());
        for (Parameter<?> option : format().description().parameters()) {
            assertFalse(
                    TraceFormat.RESERVED.contains(option.name()),
                    "the option's name " + option.name() + " is reserved");
        }
    }

    @Test
    public void readsItsExamplePlainOrGzipped() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(example());
        }
        assertEquals(records(example()), records(packed.toByteArray()));
    }

    @Test
    public void claimsNoOtherFile() {
        byte[] noise = new byte[1000];
        new Random(1).nextBytes(noise);
        byte[] table = "time,size\n0.5,1500\n1.5,64\n".getBytes(StandardCharsets.UTF_8);
        for (byte[] other : List.of(new byte[0], new byte[1], new byte[1000], noise, table)) {
            String refusal =
                    String.valueOf(assertThrows(BadTraceException.class, () -> records(other), "it reads any file")
                            .getMessage());
            assertTrue(
                    refusal.contains("none of the installed formats"),
                    "recognises() must say no to another kind of file: " + refusal);
        }
    }

    @Test
    public void readsOrRefusesADamagedFile() throws IOException {
        byte[] whole = example();
        Random random = new Random(1);
        for (int copy = 0; copy < DAMAGED_COPIES; copy++) {
            int at = random.nextInt(whole.length);
            byte[] changed = whole.clone();
            changed[at] = (byte) random.nextInt();
            try {
                records(copy % 2 == 0 ? changed : Arrays.copyOf(whole, at));
            } catch (BadTraceException refusal) {
                assertNull(
                        refusal.getCause(), "damage at byte " + at + " needs a BadTraceException that names the cause");
            }
        }
    }

    @Test
    public void keepsNoState() throws IOException, InterruptedException, ExecutionException {
        byte[] file = example();
        TraceReader shared = new TraceReader(Services.of(format()));
        Expectations.keepsNoState(
                () -> records(shared.read(new ByteArrayInputStream(file), Parameters.NONE)
                        .trace()),
                (first, later) -> assertEquals(first, later, "the records on a later call"));
    }

    private List<List<Double>> records(byte[] file) {
        return records(read(file, Parameters.NONE));
    }

    private static List<List<Double>> records(Trace trace) {
        return IntStream.range(0, trace.records())
                .mapToObj(i -> List.of(trace.time(i), trace.work(i)))
                .toList();
    }
}
