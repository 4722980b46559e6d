package org.statmux.traces.text;

import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.statmux.api.input.Parameters;
import org.statmux.api.input.SizeUnit;
import org.statmux.api.trace.BadTraceException;
import org.statmux.api.trace.TraceBuilder;
import org.statmux.api.trace.TraceInput;
import org.statmux.traces.words.Words;

/** Reads delimited text. Its first rows decide the layout, and every later row must fit that or is reported. */
record TextReader(TraceInput input, Parameters options, TraceBuilder records) {
    private static final int HEAD = 1 << 17;
    private static final Pattern TOTAL = Pattern.compile("(?i)(totals?|sum|summe):?");

    void read() throws IOException {
        PushbackReader reader = new PushbackReader(input.text(), HEAD);
        Set<String> wantedNames = Stream.of(TextOptions.TIME_COLUMN, TextOptions.GAP_COLUMN, TextOptions.SIZE_COLUMN)
                .flatMap(option -> options.find(option).stream())
                .filter(name -> !name.matches("\\d+"))
                .map(Words::key)
                .collect(Collectors.toSet());
        TableLayout table = new TableLayout(TableSample.of(head(reader), options), wantedNames);
        Columns columns = Columns.choose(table, options);
        Timestamps timestamps = Timestamps.of(table, columns, options);
        OptionalDouble byHeading = columns.size() == Columns.NONE
                ? OptionalDouble.empty()
                : Heading.bytes(table.headingWithUnit(columns.size()));
        records.sizeUnit(options.find(TextOptions.SIZE_UNIT).orElse(SizeUnit.plain(byHeading)));
        readRows(reader, table, columns, timestamps);

        records.timeUnit(timestamps.secondsPerUnit());
        String sizes = columns.size() == Columns.NONE
                ? "there is no column of sizes, so each record counts as 1"
                : "sizes are " + table.describe(columns.size());
        String sizeUnit = options.find(TextOptions.SIZE_UNIT)
                .map(unit -> ", in units of " + unit.name())
                .orElse("");
        records.note("Read as text: " + timestamps.describe() + "; " + sizes + sizeUnit + ".");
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
            throw new BadTraceException("is neither text nor a pcap or pcapng capture; Wireshark's editcap converts"
                    + " other captures to pcapng");
        }
        int lastEnd = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'));
        return length == HEAD && lastEnd > 0 ? text.substring(0, lastEnd + 1) : text;
    }

    private void readRows(Reader reader, TableLayout table, Columns columns, Timestamps timestamps) throws IOException {
        NumberColumn sizes = columns.size() == Columns.NONE ? null : new NumberColumn(table, columns.size(), options);
        RowScanner row = new RowScanner(reader, table.sample.separator);
        long firstLine = table.records.get(0).line();
        long totalsLine = 0;
        while (row.next()) {
            if (row.line() < firstLine || row.isComment() || (!row.isTerminated() && input.isCutOff())) {
                continue;
            }
            if (isTotals(row) && (table.sample.kind(0).isValue() || columns.time() == Columns.NONE)) {
                totalsLine = row.line();
                continue;
            }
            try {
                checkWidth(row, table);
                timestamps.add(row, sizes == null ? 1 : sizes.readAmount(row), records);
            } catch (BadTraceException fault) {
                if (!row.isTerminated() && row.fields() < table.sample.width() && records.records() > 1) {
                    records.warn("Line " + row.line() + ", the last, is cut off and is left out.");
                } else if (!repeatsHeader(row, table)) {
                    throw fault;
                }
            }
        }
        if (totalsLine > 0) {
            records.note("Line " + totalsLine + " holds totals and is left out, as is any other such line.");
        }
        if (input.isCutOff()) {
            records.warn("The gzip file is cut off; the " + Words.count(records.records(), "whole row")
                    + " before the cut are used.");
        }
    }

    /** Joined files repeat the header, and a drawn table ends with a rule. */
    private static boolean repeatsHeader(RowScanner row, TableLayout table) {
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
    private static void checkWidth(RowScanner row, TableLayout table) {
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
            throw new BadTraceException(
                    row.line(),
                    "the row has " + Words.count(row.fields(), "field")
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
