package org.statmux.traces;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.stream.IntStream;
import org.statmux.api.Progress;
import org.statmux.api.input.Parameters;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.traces.generate.Generator;
import org.statmux.traces.read.Reading;
import org.statmux.traces.read.Trace;
import org.statmux.traces.read.TraceBuilder;
import org.statmux.traces.read.TraceReader;

/** Makes traces for tests. */
public final class Traces {
    private Traces() {}

    public static Reading read(byte[] bytes, Parameters options) {
        return TraceReader.read("sample", () -> new ByteArrayInputStream(bytes), true, options);
    }

    /** Returns a trace of times and sizes in turn. */
    public static Trace of(double... timesAndSizes) {
        TraceBuilder records = new TraceBuilder();
        for (int i = 0; i < timesAndSizes.length; i += 2) {
            records.add(0, timesAndSizes[i], timesAndSizes[i + 1]);
        }
        return records.build(1);
    }

    /** Returns a trace of frames one second apart. */
    public static Trace ofFrames(double[] sizes) {
        TraceBuilder records = new TraceBuilder();
        for (int i = 0; i < sizes.length; i++) {
            records.add(i, 0, sizes[i]);
        }
        return records.build(1);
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
        return builder.build(1);
    }

    public static double[] times(Trace trace) {
        return IntStream.range(0, trace.records()).mapToDouble(trace::time).toArray();
    }

    public static double[] works(Trace trace) {
        return IntStream.range(0, trace.records()).mapToDouble(trace::work).toArray();
    }
}
