package org.statmux.traces.read;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.statmux.api.input.Parameters;
import org.statmux.formats.text.Encodings;
import org.statmux.runner.words.Names;

/** Reads delimited text. Its first rows decide the layout, and every later row must fit that or is reported. */
final class TextReader {
    /**
     * The units of what was read.
     *
     * @param seconds the seconds in one unit of time
     * @param size what one unit of size is multiplied by
     * @param isInBytes whether that gives bytes
     * @param bytesByHeading the bytes in one unit of size according to its heading, if no unit was given
     */
    record Units(double seconds, double size, boolean isInBytes, OptionalDouble bytesByHeading) {}

    private static final int HEAD = 1 << 17;
    private static final Pattern TOTAL = Pattern.compile("(?i)(totals?|sum|summe):?");

    private final Parameters options;
    private final TraceBuilder records;
    private final Remarks remarks;

    TextReader(Parameters options, TraceBuilder records, Remarks remarks) {
        this.options = options;
        this.records = records;
        this.remarks = remarks;
    }

    Units read(InputStream in, BooleanSupplier isCutOff) throws IOException {
        PushbackReader reader = new PushbackReader(Encodings.open(in), HEAD);
        Set<String> wantedNames = Stream.of(TraceOptions.TIME_COLUMN, TraceOptions.GAP_COLUMN, TraceOptions.SIZE_COLUMN)
                .flatMap(option -> options.find(option).stream())
                .filter(name -> !name.matches("\\d+"))
                .map(Names::key)
                .collect(Collectors.toSet());
        Layout table = new Layout(Sample.of(head(reader), options), wantedNames);
        Columns columns = Columns.choose(table, options);
        Timing timing = Timing.of(table, columns, options);
        Optional<TraceUnits.Size> unit = options.find(TraceOptions.SIZE_UNIT).map(TraceUnits::size);
        readRows(reader, table, columns, timing, isCutOff);

        double seconds = timing.secondsPerUnit();
        String sizes = columns.size() == Columns.NONE
                ? "there is no column of sizes, so each record counts as 1"
                : "sizes are " + table.describe(columns.size());
        String sizeUnit = options.find(TraceOptions.SIZE_UNIT)
                .map(name -> ", in units of " + name)
                .orElse("");
        remarks.notes.add("Read as text: " + timing.describe() + "; " + sizes + sizeUnit + ".");
        OptionalDouble byHeading = unit.isPresent() || columns.size() == Columns.NONE
                ? OptionalDouble.empty()
                : Heading.bytes(table.headingWithUnit(columns.size()));
        return new Units(
                seconds,
                unit.map(TraceUnits.Size::amount).orElse(1.0),
                unit.map(TraceUnits.Size::isBytes).orElse(false),
                byHeading);
    }

    /** Returns the whole lines at the start of the text, and leaves them to be read again. */
    private static String head(PushbackReader reader) throws IOException {
        char[] head = new char[HEAD];
        int length = 0;
        for (int read = 0; read >= 0 && length < HEAD; length += Math.max(read, 0)) {
            read = reader.read(head, length, HEAD - length);
        }
        reader.unread(head, 0, length);
        String text = new String(head, 0, length);
        long controls = text.chars().limit(4096).filter(c -> c > 0 && c < '\t').count();
        if (controls > 16) {
            throw new UnreadableException("is neither text nor a pcap or pcapng capture; Wireshark's editcap converts"
                    + " other captures to pcapng");
        }
        int lastEnd = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'));
        return length == HEAD && lastEnd > 0 ? text.substring(0, lastEnd + 1) : text;
    }

    private void readRows(Reader reader, Layout table, Columns columns, Timing timing, BooleanSupplier isCutOff)
            throws IOException {
        NumberColumn sizes = columns.size() == Columns.NONE ? null : new NumberColumn(table, columns.size(), options);
        RowScanner row = new RowScanner(reader, table.sample.separator);
        long firstLine = table.records.get(0).line();
        long totalsLine = 0;
        while (row.next()) {
            if (row.line() < firstLine || row.isComment() || (!row.isTerminated() && isCutOff.getAsBoolean())) {
                continue;
            }
            if (isTotals(row) && (table.sample.kind(0).isValue() || columns.time() == Columns.NONE)) {
                totalsLine = row.line();
                continue;
            }
            try {
                checkWidth(row, table);
                timing.add(row, sizes == null ? 1 : sizes.readAmount(row), records);
            } catch (UnreadableException fault) {
                if (!row.isTerminated() && row.fields() < table.sample.width() && records.records() > 1) {
                    remarks.warnings.add("Line " + row.line() + ", the last, is cut off and is left out.");
                } else if (!repeatsHeader(row, table)) {
                    throw fault;
                }
            }
        }
        if (totalsLine > 0) {
            remarks.notes.add("Line " + totalsLine + " holds totals and is left out, as is any other such line.");
        }
        if (isCutOff.getAsBoolean()) {
            remarks.warnings.add("The gzip file is cut off; the " + Remarks.count(records.records(), "whole row")
                    + " before the cut are used.");
        }
    }

    /** Joined files repeat the header, and a drawn table ends with a rule. */
    private static boolean repeatsHeader(RowScanner row, Layout table) {
        List<String> fields = row.allFields();
        return fields.equals(table.headings) || String.join("", fields).matches("[-=+]{5,}");
    }

    private static boolean isTotals(RowScanner row) {
        int length = row.end(0) - row.start(0);
        char first = Character.toLowerCase(row.text()[row.start(0)]);
        return length >= 3
                && length <= 7
                && (first == 't' || first == 's')
                && row.text()[row.start(0) + 2] > '9'
                && "ou".indexOf(Character.toLowerCase(row.text()[row.start(0) + 1])) >= 0
                && TOTAL.matcher(row.field(0)).matches();
    }

    /** Refuses a row whose fields have shifted, as an unquoted 1,500 shifts them. Free text may end a row. */
    private static void checkWidth(RowScanner row, Layout table) {
        int width = table.width();
        boolean isSpaced = table.sample.separator == Separator.SPACE;
        if (row.fields() == width || (row.fields() < width && !isSpaced)) {
            return;
        }
        int firstText = width;
        while (firstText > 0 && !table.sample.kind(firstText - 1).isValue()) {
            firstText--;
        }
        boolean endsInText = row.fields() == firstText || (row.fields() > firstText && !isDigits(row, firstText));
        if (!endsInText) {
            throw new UnreadableException(
                    row.line(),
                    "the row has " + Remarks.count(row.fields(), "field")
                            + ", but the table has " + width
                            + (table.sample.separator == Separator.COMMA
                                    ? "; put numbers that have commas in quotes"
                                    : ""));
        }
    }

    private static boolean isDigits(RowScanner row, int field) {
        int points = 0;
        for (int at = row.start(field); at < row.end(field); at++) {
            if (!NumberParser.isDigit(row.text()[at]) && (row.text()[at] != '.' || ++points > 1)) {
                return false;
            }
        }
        return row.end(field) > row.start(field);
    }
}
