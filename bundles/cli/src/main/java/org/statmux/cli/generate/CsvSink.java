package org.statmux.cli.generate;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.traffic.Mix;
import org.statmux.numerics.trace.RecordSink;
import org.statmux.runner.words.Numbers;
import org.statmux.runner.words.SafeText;

/** Writes a row for each record: seconds to the nanosecond, the size in the scenario's unit, and the source's name. */
public final class CsvSink implements RecordSink {
    private static final long BILLION = 1_000_000_000;

    private final OutputStream out;
    private final List<String> names;
    private final StringBuilder row = new StringBuilder();

    public CsvSink(OutputStream out, Mix mix, WorkUnit unit) throws IOException {
        this.out = out;
        this.names = mix.classes().stream().map(source -> field(source.name())).toList();
        out.write(("time," + (unit.isCell() ? "cells" : "bytes") + ",source\n").getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public void accept(double time, double work, int source, int copy) throws IOException {
        row.setLength(0);
        if (time < BILLION) {
            long nanoseconds = Math.round(time * BILLION);
            int point = row.append(nanoseconds / BILLION).length();
            // The leading 1 keeps the fraction's zeros, and then makes way for the point.
            row.append(BILLION + nanoseconds % BILLION).setCharAt(point, '.');
        } else {
            row.append(time);
        }
        row.append(',')
                .append(Numbers.full(work))
                .append(',')
                .append(names.get(source))
                .append('\n');
        out.write(row.toString().getBytes(StandardCharsets.UTF_8));
    }

    private static String field(String name) {
        String safe = SafeText.forSpreadsheet(name);
        return safe.matches("[^\",]*") ? safe : '"' + safe.replace("\"", "\"\"") + '"';
    }
}
