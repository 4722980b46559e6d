package org.statmux.traces.text;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.statmux.api.trace.BadTraceException;

/**
 * Splits delimited text into rows and trimmed fields, with the quotes of RFC 4180. Fields are ranges of one buffer: a
 * CSV library's string for each would cost more time and memory than all the rest of reading a long trace.
 */
final class RowScanner {
    private static final int BUFFER = 1 << 18;
    private static final int LONGEST_QUOTE = 1 << 15;

    /** Rows that start so are cells that a spreadsheet could not show, and must not pass for comments. */
    private static final Pattern CELL_ERROR = Pattern.compile("#(N/A|NV\\b|[A-Z/0]{3,9}[!?]|#{3,}[,;\t])");

    private final Reader reader;
    private final Separator separator;
    private final char[] text = new char[BUFFER];
    private int[] bounds = new int[32];
    private int position;
    private int limit;
    private boolean isDrained;
    private int stored;
    private int fields;
    private int breaks;
    private long line;
    private long nextLine = 1;
    private boolean isComment;
    private boolean isTerminated;

    RowScanner(Reader reader, Separator separator) {
        this.reader = reader;
        this.separator = separator;
    }

    /** Moves to the next row that has any text, and returns whether there is one. */
    boolean next() throws IOException {
        do {
            if (!isDrained && limit - position < BUFFER / 2) {
                refill();
            }
            if (position == limit) {
                return false;
            }
            scan();
        } while (fields == 0);
        return true;
    }

    /** Returns the line on which the row starts, from 1. */
    long line() {
        return line;
    }

    /** Returns the number of fields, less the empty ones at the end. */
    int fields() {
        return fields;
    }

    /** Returns whether the row is a comment; its fields are then what follows the comment's mark. */
    boolean isComment() {
        return isComment;
    }

    /** Returns whether the row has a line end, which only the last can lack. */
    boolean isTerminated() {
        return isTerminated;
    }

    char[] text() {
        return text;
    }

    int start(int field) {
        return field < fields ? bounds[2 * field] : 0;
    }

    int end(int field) {
        return field < fields ? bounds[2 * field + 1] : 0;
    }

    String field(int field) {
        return new String(text, start(field), end(field) - start(field));
    }

    List<String> allFields() {
        return IntStream.range(0, fields).mapToObj(this::field).toList();
    }

    private void refill() throws IOException {
        System.arraycopy(text, position, text, 0, limit - position);
        limit -= position;
        position = 0;
        while (limit < BUFFER && !isDrained) {
            int read = reader.read(text, limit, BUFFER - limit);
            isDrained = read < 0;
            limit += Math.max(read, 0);
        }
    }

    private void scan() {
        line = nextLine;
        stored = 0;
        fields = 0;
        breaks = 0;
        int at = skipBlanks(position);
        isComment = at < limit && startsComment(at);
        while (isComment && at < limit && "#%/`".indexOf(text[at]) >= 0) {
            at++;
        }
        at = scanField(at);
        while (at < limit && !isLineEnd(text[at])) {
            at = scanField(at + 1);
        }
        if (at >= limit - 1 && !isDrained) {
            throw new BadTraceException(
                    line,
                    "the row is longer than " + BUFFER / 2 + " characters; a text trace has one record on each line");
        }
        isTerminated = at < limit;
        boolean isPair = at + 1 < limit && text[at] == '\r' && text[at + 1] == '\n';
        position = Math.min(limit, at + (isPair ? 2 : 1));
        nextLine += 1 + breaks;
    }

    /** Stores the field that starts here, and returns where its separator or line end is. */
    private int scanField(int from) {
        int start = skipBlanks(from);
        if (start < limit && text[start] == '"' && !isComment) {
            int close = closingQuote(start);
            if (close > 0) {
                store(start + 1, close);
                return separator == Separator.SPACE ? close + 1 : skipBlanks(close + 1);
            }
        }
        int at = start;
        char first = separator.character;
        char second = separator == Separator.SPACE ? '\t' : first;
        while (at < limit && text[at] != first && text[at] != second && !isLineEnd(text[at])) {
            at++;
        }
        store(start, at);
        return at;
    }

    /** Returns where a quoted field closes, or 0 for a stray quote, which must not swallow the rows after it. */
    private int closingQuote(int open) {
        int lines = 0;
        for (int at = open + 1; at < Math.min(limit, open + LONGEST_QUOTE); at++) {
            if (text[at] != '"') {
                lines += text[at] == '\n' || (text[at] == '\r' && at + 1 < limit && text[at + 1] != '\n') ? 1 : 0;
            } else if (at + 1 < limit && text[at + 1] == '"') {
                at++;
            } else {
                int after = skipBlanks(at + 1);
                boolean closes = after == limit
                        || isLineEnd(text[after])
                        || text[after] == separator.character
                        || (separator == Separator.SPACE && after > at + 1);
                breaks += closes ? lines : 0;
                return closes ? at : 0;
            }
        }
        return 0;
    }

    private void store(int from, int to) {
        int start = from;
        int end = to;
        while (start < end && isBlank(text[start])) {
            start++;
        }
        while (end > start && isBlank(text[end - 1])) {
            end--;
        }
        if (2 * stored == bounds.length) {
            bounds = Arrays.copyOf(bounds, 4 * stored);
        }
        bounds[2 * stored] = start;
        bounds[2 * stored + 1] = end;
        stored++;
        fields = end > start ? stored : fields;
    }

    private boolean startsComment(int at) {
        char first = text[at];
        if (first == '#') {
            // A lone # before a separator heads a column of row numbers.
            boolean isHeading = at + 1 < limit && text[at + 1] == separator.character && separator != Separator.SPACE;
            return !(isHeading && line == 1 && separator != Separator.NONE)
                    && !CELL_ERROR
                            .matcher(new String(text, at, Math.min(24, limit - at)))
                            .lookingAt();
        }
        return first == '%' || ((first == '/' || first == '`') && at + 1 < limit && text[at + 1] == first);
    }

    private int skipBlanks(int from) {
        int at = from;
        while (at < limit && isBlank(text[at]) && (text[at] != '\t' || separator != Separator.TAB)) {
            at++;
        }
        return at;
    }

    /** Blanks include the NULs of fixed-width exports, DOS's end of file and the byte-order marks of joined files. */
    private static boolean isBlank(char c) {
        return c <= ' ' ? c == ' ' || c == '\t' || c == 0 || c == 0x1a : c == '\u00a0' || c == '\ufeff';
    }

    private static boolean isLineEnd(char c) {
        return c == '\n' || c == '\r';
    }
}
