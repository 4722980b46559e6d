package org.statmux.traces.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.statmux.traces.text.TextOptions.DATE_ORDER;
import static org.statmux.traces.text.TextOptions.DECIMAL;
import static org.statmux.traces.text.TextOptions.FRAME_RATE;
import static org.statmux.traces.text.TextOptions.GAP_COLUMN;
import static org.statmux.traces.text.TextOptions.INTERVAL;
import static org.statmux.traces.text.TextOptions.SIZE_COLUMN;
import static org.statmux.traces.text.TextOptions.SIZE_UNIT;
import static org.statmux.traces.text.TextOptions.TIME_COLUMN;
import static org.statmux.traces.text.TextOptions.TIME_UNIT;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.statmux.api.input.Parameters;
import org.statmux.api.input.SizeUnit;
import org.statmux.api.trace.BadTraceException;
import org.statmux.api.trace.Reading;
import org.statmux.api.trace.Trace;
import org.statmux.api.trace.TraceReader;
import org.statmux.traces.Traces;
import org.statmux.traces.capture.Captures;

public class TextReaderTest {
    /** Each is written to hold 1500, 64 and 12345 at 0, 1.25 and 1234.5 seconds. */
    public static Stream<String> spellings() {
        return Stream.of(
                "time,bytes\n0.25,1500\n1.5,64\n1234.75,12345\n",
                "0.25 1500\r\n  1.5\t64\r1234.75   12345",
                "1500,0.25\n64,1.5\n12345,1234.75\n",
                "Zeit;Größe\n0,25;1.500\n1,5;64\n1.234,75;12.345\n;\n",
                "0,25\t1\u00a0500\n1,5\t64\n1 234,75\t12 345\n",
                "0,25 1500,0\n1,5 64,0\n1234,75 12345,0\n",
                """
                sep=,
                Link 7, eastbound

                Exported,2024
                "time","size","note"
                0.25,"1,500","a,
                ""b"" c"

                1.5,64,5" disk
                "1,234.75","12,345",
                Total,13909,
                """,
                "# size time\n1500 -2.5e-1 # first\n% other\n64 1E0\n12345 +1.23425e3\n",
                "Values,\ntime,size\nms,B\n250,1500\n1500,64\ntime,size\n1234750,12345\n",
                "| time (µs) | size |\n|---|---|\n| 0 | 1500 |\n| 1250000 | 64 |\n| 1234500000 | 12345 |\n",
                "size,time\n12345,1234.75\n1500,0.25\n64,1.5\n",
                "1700000000250,1500\n1700000001500,64\n1700001234750,12345\n",
                "1,0.25,1500\n2,1.5,64\n3,1234.75,12345\n",
                """
                "No.","Time","Source","Length","Info"
                "1","0.25","10.0.0.1","1500","80 > 5 [ACK] 1"
                "2","1.5","10.0.0.2","64","x"
                "3","1234.75","10.0.0.1","12345","y, z"
                """,
                "Port,3\nproto,time,size\ntcp,0.25,1500\nudp,1.5,64\ntcp,1234.75,12345\n",
                "0.25 1500 10.0.0.1 GET /\n1.5 64 10.0.0.1\n1234.75 12345 10.0.0.2 PUT / again 2\n",
                "iat,size\n9,1500\n1.25,64\n1233.25,12345\n",
                "2024-02-29T23:59:59.25Z,1500\n2024-03-01T01:00:00.5+01:00,64\n2024-02-29T19:20:33.75-0500,12345\n",
                "time size\n2024-02-29 23:59:59,25 1500\n2024-03-01 00:00:00,5 64\n2024-03-01 00:20:33,75 12345\n",
                "Date;Time;Bytes\n29.02.2024;23:59:59,25;1500\n01.03.2024;00:00:00,5;64\n01.03.2024;00:20:33,75;12345\n",
                "1/12/2024 11:59:59.25 PM,1500\n1/13/2024 12:00:00.5 AM,64\n1/13/2024 12:20:33.75 AM,12345\n",
                "Jan  2, 2024 10:00:00.25 CET\t1500\nJan  2, 2024 10:00:01.5 CET\t64\nJan  2, 2024 10:20:34.75 CET\t12345\n",
                "2 Jan 2024 10:00:00.25,1500\n02/Jan/2024:10:00:01.5 +0000,64\n2024/01/02 10:20:34.75,12345\n",
                "23:59:59.25 1500\n00:00:00.5 64\n00:20:33.75 12345\n");
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                Arguments.of("", "is empty"),
                Arguments.of("time,size\n", "holds no records"),
                Arguments.of("time,size\n1,2\n", "only one record"),
                Arguments.of("time,size\n1,2\n1,3\n", "the same time"),
                Arguments.of("time,size\n1,0\n2,0\n", "a size of 0"),
                Arguments.of("time,size\nNaN,5\n2,6\n3,7\n", "line 2: column 1 'time' is 'NaN'"),
                Arguments.of("ca. 1,5\n2,6\n3,7\n", "line 1: column 1 is 'ca. 1'"),
                Arguments.of("time,size\n1,5\n#DIV/0!,6\n3,7\n", "line 3"),
                Arguments.of("time,size\n1,5\n2,\n3,7\n", "line 3: column 2 'size' is empty"),
                Arguments.of("time,size\n1,\n2,\n", "line 2: column 2 'size' is empty"),
                Arguments.of(
                        "time,size,note\n1,5,\"a\nb\"\n2,-6,c\n", "line 4: column 2 'size' is '-6', but must be 0"),
                Arguments.of("time,size\n1,5\n2,1e999\n", "too large"),
                Arguments.of("time,size\n1,5\n2,1,500\n3,7\n", "line 3: the row has 3 fields"),
                Arguments.of("time,size,note\n1,5,a\n2,1,500,b\n3,7,c\n", "line 3: the row has 4 fields"),
                Arguments.of("time,size\n0,25,5\n1,5,6\n2,75,7\n", "line 1: the header has 2 fields"),
                Arguments.of("time;size\n1;1.500\n2;64\n", "line 2: column 2 'size' is '1.500', which may be"),
                Arguments.of("time\tsize\n1\t1,500\n2\t2,500\n", "give decimal"),
                Arguments.of("time;size\n0,5;1\n1.5;2\n", "line 3: column 1 'time' is '1.5', which does not go"),
                Arguments.of(
                        "01/02/2024 10:00,5\n02/02/2024 10:00,6\n",
                        "line 2: column 1 is '02/02/2024 10:00', which may"),
                Arguments.of("2023-02-28 10:00,5\n2023-02-29 10:00,6\n2023-03-01 10:00,7\n", "line 2"),
                Arguments.of("2024-03-31 01:59 CET,5\n2024-03-31 03:00 CEST,6\n", "another time zone"),
                Arguments.of("900\n120\n500\n130\n", "frame-rate"),
                Arguments.of("BZh1", "bzip2"),
                Arguments.of("t.csv" + "\0".repeat(252) + "ustar" + "\0".repeat(250) + "1,2\n3,4\n", "tar archive"),
                Arguments.of("PK\3\4", "save the sheet as CSV"));
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void readsEverySpellingAlike(String text, @TempDir Path folder) throws IOException {
        assertSample(
                new TraceReader(Traces.FORMATS).read(Files.writeString(folder.resolve("t"), text), Parameters.NONE));
    }

    @Test
    void datesThatTurnOutMonthFirstAreReadAgainExceptFromAPipe(@TempDir Path folder) throws IOException {
        String text = "1/11/2024 10:00,5\n1/12/2024 10:00,6\n1/13/2024 10:00,7\n";
        Path file = Files.write(folder.resolve("t"), Captures.gzip(text.getBytes(UTF_8)));
        Reading reading = new TraceReader(Traces.FORMATS).read(file, Parameters.NONE);
        assertThat(Traces.times(reading.trace())).containsExactly(0, 86_400, 2 * 86_400);
        assertThat(reading.trace().total()).isEqualTo(18);
        assertThatThrownBy(() -> read(text, Parameters.NONE)).hasMessageContaining("give date-order: month-first");
    }

    @ParameterizedTest
    @MethodSource("faults")
    void namesTheLineAndTheCause(String text, String message) {
        assertThatThrownBy(() -> read(text, Parameters.NONE))
                .isInstanceOf(BadTraceException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-16LE, false", "windows-1252, false"})
    void findsANamedColumnInAnyEncoding(String encoding, boolean hasMark) {
        String text = (hasMark ? "\ufeff" : "") + "t,x,Größe\n0.25,1,1500\n1.5,1,64\n1234.75,1,12345\n";
        byte[] bytes = Captures.gzip(text.getBytes(Charset.forName(encoding)));
        assertSample(Traces.read(bytes, Parameters.NONE.with(TIME_COLUMN, "T").with(SIZE_COLUMN, "größe")));
    }

    @Test
    void readsTheLayoutsWithoutTimestamps() {
        Trace frames = read(
                        "bits\n80\n16,5\n8\n",
                        Parameters.NONE.with(FRAME_RATE, 25.0).with(SIZE_UNIT, SizeUnit.bytes(0.125)))
                .trace();
        assertThat(Traces.times(frames)).containsExactly(0, 0.04, 0.08);
        assertThat(Traces.works(frames)).containsExactly(10, 2.0625, 1);
        Trace counts = read("3\n0\n1\n", Parameters.NONE.with(INTERVAL, 60.0).with(SIZE_UNIT, SizeUnit.bytes(53)))
                .trace();
        assertThat(counts.meanRate()).isEqualTo(4 * 53 / 180.0);
        Trace gaps = read(
                        "5\n250\n1000\n", Parameters.NONE.with(GAP_COLUMN, "1").with(TIME_UNIT, 1e-3))
                .trace();
        assertThat(Traces.times(gaps)).containsExactly(0, 0.25, 1.25);
        assertThat(gaps.total()).isEqualTo(3);
    }

    @Test
    void optionsSettleWhatIsAmbiguous() {
        assertThat(read("t;size\n1;1.500\n2;64\n", Parameters.NONE.with(DECIMAL, "comma"))
                        .trace()
                        .total())
                .isEqualTo(1564);
        String dates = "01/02/2024 10:00,5\n02/02/2024 10:00,6\n";
        assertThat(read(dates, Parameters.NONE.with(DATE_ORDER, "day-first"))
                        .trace()
                        .duration())
                .isEqualTo(86_400);
        assertThat(read(dates, Parameters.NONE.with(DATE_ORDER, "month-first"))
                        .trace()
                        .duration())
                .isEqualTo(31 * 86_400);
        assertThatThrownBy(() -> read("t,size\n1,2\n", Parameters.NONE.with(SIZE_COLUMN, "len")))
                .hasMessageContainingAll("size-column", "'t', 'size'");
    }

    @Test
    void saysWhatItAssumed() {
        assertThat(read(
                                "id,when_ms,len\n1,30,5\n2,10,6\n3,40,6\n4,50,6\n5,60,1\n",
                                Parameters.NONE.with(TIME_COLUMN, "2"))
                        .notes())
                .containsExactly(
                        "Read as text: times are column 2 'when_ms', in ms as its heading says; sizes are column 3 'len'.",
                        "The records were put in time order: the time steps back 1 time.");
    }

    @Test
    void keepsNanosecondsSince1970() {
        for (String text : List.of(
                "1700000000.123456789 1\n1700000000.123456790 1\n", "1700000000123456789 1\n1700000000123456790 1\n")) {
            assertThat(read(text, Parameters.NONE).trace().duration()).isCloseTo(1e-9, within(1e-16));
        }
    }

    @Test
    void sortsALongShuffledFileAndKeepsWhatIsWholeOfACutOne() {
        List<String> rows = new ArrayList<>(IntStream.range(0, 50_000)
                .mapToObj(i -> i + "," + (i + 1) + "\r\n")
                .toList());
        Collections.shuffle(rows, new Random(1));
        String text = "time,size\r\n" + String.join("", rows);
        Trace trace = read(text, Parameters.NONE).trace();
        assertThat(Traces.works(trace))
                .isEqualTo(IntStream.rangeClosed(1, 50_000).asDoubleStream().toArray());
        assertThatThrownBy(() -> read(text + "x,1\r\n", Parameters.NONE)).hasMessageContaining("line 50002");

        Reading cut = Traces.read(Arrays.copyOf(Captures.gzip(text.getBytes(UTF_8)), 100_000), Parameters.NONE);
        double[] times = Traces.times(cut.trace());
        double first = cut.trace().work(0);
        assertThat(Traces.works(cut.trace()))
                .isEqualTo(Arrays.stream(times).map(time -> time + first).toArray());
        assertThat(cut.warnings()).singleElement().asString().contains("cut off");
    }

    private static void assertSample(Reading reading) {
        assertThat(Traces.times(reading.trace())).containsExactly(new double[] {0, 1.25, 1234.5}, within(1e-9));
        assertThat(Traces.works(reading.trace())).containsExactly(1500, 64, 12_345);
    }

    private static Reading read(String text, Parameters options) {
        return Traces.read(text.getBytes(UTF_8), options);
    }
}
