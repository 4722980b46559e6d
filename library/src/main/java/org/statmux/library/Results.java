package org.statmux.library;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.statmux.api.queue.DeclinedException;
import org.statmux.formats.output.Format;
import org.statmux.formats.output.ResultWriter;
import org.statmux.formats.output.summary.Refusals;
import org.statmux.formats.text.TextTable;
import org.statmux.runner.result.Heading;

/** The results of a run, a search or a sweep: one for each point and method. */
public final class Results {
    private final Heading heading;
    private final List<Result> all;

    Results(Heading heading, List<Result> all) {
        this.heading = heading;
        this.all = List.copyOf(all);
    }

    /** Returns every result, by point and then by method, with those that have no answer. */
    public List<Result> all() {
        return all;
    }

    /** Returns the results of the methods that declined or failed. */
    public List<Result> unanswered() {
        return all.stream()
                .filter(result -> result.status() != Result.Status.ANSWERED)
                .toList();
    }

    /**
     * Returns the answer of a run or a search: the first that is confirmed, or else the first.
     *
     * @throws DeclinedException if no method answered, with the reasons
     * @throws IllegalStateException if this is a sweep, which has an answer for each point
     */
    public Result answer() {
        if (!heading.axes().isEmpty()) {
            throw new IllegalStateException("a sweep has an answer for each point; use all()");
        }
        return all.stream()
                .filter(result -> result.status() == Result.Status.ANSWERED)
                .min(Comparator.comparing(result -> !result.isConfirmed()))
                .orElseThrow(() -> new DeclinedException(String.join("\n", refusals())));
    }

    /** Writes what {@code --format csv} does. The writer is flushed and left open. */
    public void writeCsv(Writer out) throws IOException {
        write(Format.CSV, heading, all::forEach, out);
    }

    /** Writes what {@code --format json} does. The writer is flushed and left open. */
    public void writeJson(Writer out) throws IOException {
        write(Format.JSON, heading, all::forEach, out);
    }

    /** Returns the command line's table, and why any method has no answer. */
    @Override
    public String toString() {
        return Format.TABLE.print(
                        heading, all.stream().map(result -> result.row).toList())
                + refusals().stream().map(line -> TextTable.paragraph("", line)).collect(Collectors.joining());
    }

    static void write(Format format, Heading heading, Consumer<Consumer<Result>> results, Writer out)
            throws IOException {
        try {
            ResultWriter writer = format.open(heading, out);
            results.accept(result -> writer.write(result.row));
            writer.finish();
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        }
    }

    private List<String> refusals() {
        Refusals refusals = new Refusals();
        all.forEach(result -> refusals.add(result.row));
        return refusals.lines();
    }
}
