package org.statmux.traces;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.stream.IntStream;
import org.statmux.api.Progress;
import org.statmux.api.Services;
import org.statmux.api.input.Parameters;
import org.statmux.api.trace.Reading;
import org.statmux.api.trace.Trace;
import org.statmux.api.trace.TraceBuilder;
import org.statmux.api.trace.TraceReader;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.numerics.trace.Generator;
import org.statmux.traces.capture.PcapFormat;
import org.statmux.traces.capture.PcapngFormat;
import org.statmux.traces.text.TextFormat;

/** Makes traces for tests. */
public final class Traces {
    private Traces() {}

    public static final Services FORMATS = Services.of(new TextFormat(), new PcapFormat(), new PcapngFormat());

    /** Reads bytes as a pipe gives them. */
    public static Reading read(byte[] bytes, Parameters options) {
        return new TraceReader(FORMATS).read(new ByteArrayInputStream(bytes), options);
    }

    /** Returns a trace of times and sizes in turn. */
    public static Trace of(double... timesAndSizes) {
        TraceBuilder records = new TraceBuilder();
        for (int i = 0; i < timesAndSizes.length; i += 2) {
            records.add(0, timesAndSizes[i], timesAndSizes[i + 1]);
        }
        return records.build();
    }

    /** Draws so many records of these sources together, in packets of one unit of work. */
    public static Trace generate(int records, TrafficClass... sources) {
        TraceBuilder builder = new TraceBuilder();
        try {
            new Generator(Mix.of(sources), 1)
                    .generate(
                            1,
                            Double.POSITIVE_INFINITY,
                            records,
                            (time, work, source, copy) -> builder.add(0, time, work),
                            Progress.NONE);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return builder.build();
    }

    public static double[] times(Trace trace) {
        return IntStream.range(0, trace.records()).mapToDouble(trace::time).toArray();
    }

    public static double[] works(Trace trace) {
        return IntStream.range(0, trace.records()).mapToDouble(trace::work).toArray();
    }
}
