package org.statmux.api.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.statmux.api.Description;
import org.statmux.api.Services;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.input.SizeUnit;

/** How the reader chooses among formats, and what it makes of their faults. */
class TraceReaderTest {
    /** Claims files that start with its mark, and gives whatever its action adds. */
    private record Toy(Description description, String mark, Consumer<TraceBuilder> action) implements TraceFormat {
        @Override
        public boolean recognises(TraceInput start) throws IOException {
            return start.text().readLine().startsWith(mark);
        }

        @Override
        public void read(TraceInput input, Parameters options, TraceBuilder records) throws IOException {
            input.bytes().readAllBytes();
            action.accept(records);
        }
    }

    private static final Parameter<String> FILE_FORMAT = Parameter.text("file-format", "");
    private static final Consumer<TraceBuilder> TWO_RECORDS = records -> {
        records.add(5, 1);
        records.add(7, 3);
    };

    @Test
    void theHighestPriorityReadsAndEqualsNeedTheUser() {
        TraceFormat[] formats = {toy("any", "", -1), toy("a", "A", 0), toy("ab", "AB", 0), toy("abc", "ABC", 1)};
        assertThat(read("x", Parameters.NONE, formats).notes()).containsExactly("Read as any.");
        assertThat(read("A", Parameters.NONE, formats).notes()).containsExactly("Read as a.");
        assertThat(read("ABC", Parameters.NONE, formats).notes()).containsExactly("Read as abc.");
        assertThatThrownBy(() -> read("AB", Parameters.NONE, formats))
                .hasMessage("could be in the format a or ab; give file-format to say which");
        assertThat(read("AB", Parameters.NONE.with(FILE_FORMAT, "any"), formats).notes())
                .containsExactly("Read as any.");
        assertThatThrownBy(() -> read("x", Parameters.NONE, formats[1])).hasMessageContaining("none of the installed");
    }

    @Test
    void aFormatThatThrowsIsNamed() {
        assertThatThrownBy(() -> read(records -> records.add(0, Double.parseDouble("x"))))
                .isInstanceOf(BadTraceException.class)
                .hasMessageContainingAll("the format toy failed", "NumberFormatException");
        assertThatThrownBy(() -> read(records -> TWO_RECORDS
                        .andThen(late -> late.sizeUnit(SizeUnit.bytes(8)))
                        .accept(records)))
                .hasMessageContainingAll("the format toy failed", "before the first record");
        // An empty file has no first line.
        assertThatThrownBy(() -> read("", Parameters.NONE, toy("careless", "A", 0)))
                .hasMessageContainingAll("the format careless failed", "NullPointerException", "file-format");
    }

    @Test
    void aFaultOfTheFileInAStreamOfLinesIsNotBlamedOnTheFormat() {
        assertThatThrownBy(() -> read(records -> {
                    throw new UncheckedIOException(new ZipException("Corrupt GZIP trailer"));
                }))
                .hasMessage("is a damaged gzip file (Corrupt GZIP trailer)");
    }

    @Test
    void impossibleRecordsAreRefused() {
        assertThatThrownBy(() -> read(TWO_RECORDS.andThen(records -> records.add(8, -1))))
                .hasMessage("has a size of -1 in record 3");
        assertThatThrownBy(() -> read(records -> records.add(0, Double.NaN))).hasMessageContaining("a size of NaN");
        assertThatThrownBy(() -> read(records -> records.add(Double.NaN, 1))).hasMessageContaining("a time of NaN");
    }

    @Test
    void unitsApplyToAllRecords(@TempDir Path folder) throws IOException {
        Consumer<TraceBuilder> bits = records -> records.sizeUnit(SizeUnit.bytes(0.125));
        Toy toy = new Toy(
                Description.of("toy", ""), "", bits.andThen(TWO_RECORDS).andThen(records -> records.timeUnit(60)));
        TraceReader reader = new TraceReader(Services.of(toy));
        Path file = Files.writeString(folder.resolve("t"), "x");
        // 4 bits in 2 minutes.
        assertThat(reader.read(file, Parameters.NONE).trace())
                .extracting(Trace::total, Trace::duration)
                .containsExactly(0.5, 120.0);
        assertThat(reader.sizeUnit(file, Parameters.NONE)).contains(SizeUnit.bytes(0.125));
    }

    @Test
    void aCutGzipFileIsRefusedForAFormatThatDoesNotAllowIt() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write("A line\n".getBytes(UTF_8));
        }
        TraceReader reader = new TraceReader(Services.of(toy("a", "A", 0)));
        assertThat(reader.read(new ByteArrayInputStream(packed.toByteArray()), Parameters.NONE)
                        .trace()
                        .total())
                .isEqualTo(4);
        InputStream cut = new ByteArrayInputStream(packed.toByteArray(), 0, packed.size() - 4);
        assertThatThrownBy(() -> reader.read(cut, Parameters.NONE)).hasMessage("is a gzip file that is cut off");
    }

    @Test
    void anOptionIsNeverIgnoredOrMistakenInSilence() {
        Parameter<Double> step = Parameter.time("step", "a time");
        TraceFormat[] formats = {
            toy("a", "A", -1, step), toy("b", "B", 0), toy("c", "C", 0, Parameter.number("step", "a count"))
        };
        Parameters given = Parameters.NONE.with(step, 2.0);
        assertThat(new TraceReader(Services.of((Object[]) formats)).parameters())
                .noneMatch(Parameter::isRequired)
                .extracting(Parameter::kind)
                .containsExactly(Parameter.Kind.TIME, Parameter.Kind.TEXT);
        assertThat(read("A", given, formats).warnings()).isEmpty();
        assertThat(read("B", given, formats).warnings())
                .containsExactly("The file is read as b, so this is ignored: step.");
        assertThatThrownBy(() -> read("C", given, formats))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("format c");
    }

    private static TraceFormat toy(String name, String mark, int priority, Parameter<?>... options) {
        return new Toy(Description.of(name, "").withPriority(priority).withParameters(options), mark, TWO_RECORDS);
    }

    private static Reading read(Consumer<TraceBuilder> action) {
        return read("x", Parameters.NONE, new Toy(Description.of("toy", ""), "", action));
    }

    private static Reading read(String text, Parameters options, TraceFormat... formats) {
        return new TraceReader(Services.of((Object[]) formats))
                .read(new ByteArrayInputStream(text.getBytes(UTF_8)), options);
    }
}
