package org.statmux.traces;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.statmux.api.Description;
import org.statmux.api.Source;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.RateMoments;
import org.statmux.api.traffic.Traffic;
import org.statmux.traces.fit.Fits;
import org.statmux.traces.fit.MmppFit;
import org.statmux.traces.fit.VideoFit;
import org.statmux.traces.measure.Drift;
import org.statmux.traces.measure.MeasuredVariance;
import org.statmux.traces.read.Reading;
import org.statmux.traces.read.Trace;
import org.statmux.traces.read.TraceOptions;
import org.statmux.traces.read.TraceReader;

/** The {@code trace} source: measured records, their variance over time, and models fitted to them. */
@Component
public final class TraceSource implements Source {
    /** The bin of the fitted descriptor, and of the autocorrelation that {@code inspect} shows. */
    public static final Parameter<Double> BIN = Parameter.time(
                    "bin", "the time over which the rate is averaged for fitting; else chosen from the trace")
            .positive()
            .optional();

    private static final String CHECK = " 'statmux fit' shows how well it follows the trace.";

    @Override
    public Description description() {
        return Description.of("trace", "Measured traffic from a capture or a log")
                .withParameters(Stream.of(List.of(TraceOptions.FILE), TraceOptions.FOR_TEXT, List.of(BIN))
                        .flatMap(List::stream)
                        .toArray(Parameter<?>[]::new));
    }

    @Override
    public Traffic create(Parameters parameters) {
        WorkUnit unit = parameters.unit();
        if (unit.bytes().isEmpty()
                && TraceReader.preview(parameters).filter(Reading::isInBytes).isPresent()) {
            // The runner is about to start again in bytes: tell it now, not after the whole file.
            unit.fromBytes(1);
        }
        Reading reading = TraceReader.read(parameters);
        Trace trace = reading.isInBytes() ? reading.trace().scaled(unit.fromBytes(1)) : reading.trace();
        Traffic traffic = traffic(trace, bin(parameters));
        List<String> notes = new ArrayList<>(reading.notes());
        if (!reading.isInBytes()) {
            notes.add(plainSizes(reading, unit));
        }
        notes.addAll(reading.warnings());
        Drift.warning(trace).ifPresent(notes::add);
        for (String note : notes) {
            traffic = traffic.withNote(note);
        }
        return traffic;
    }

    public static OptionalDouble bin(Parameters parameters) {
        return parameters.find(BIN).map(OptionalDouble::of).orElse(OptionalDouble.empty());
    }

    /** Returns the views of a trace whose work is in the scenario's unit. */
    public static Traffic traffic(Trace trace, OptionalDouble bin) {
        MeasuredVariance measured = new MeasuredVariance(trace);
        Fits fits = new Fits(measured, bin);
        return Traffic.of(trace)
                .with(measured)
                .withFit(
                        RateMoments.class,
                        () -> new Traffic.Fit<>(
                                fits.descriptor().moments(),
                                "A fitted descriptor stands in for the trace. "
                                        + fits.descriptor().method() + CHECK))
                .withFit(OnOffPeriods.class, () -> {
                    VideoFit video = fits.video();
                    return new Traffic.Fit<>(
                            video.view(),
                            "A fitted video model (steps: " + video.steps() + ") stands in for the trace. "
                                    + fits.descriptor().method() + CHECK);
                })
                .withFit(BatchMatrices.class, () -> {
                    MmppFit mmpp = fits.mmpp();
                    String model = mmpp.isModulated() ? "two-state MMPP" : "Poisson process";
                    return new Traffic.Fit<>(
                            mmpp.view(), "A fitted " + model + " with batches stands in for the trace." + CHECK);
                });
    }

    private static String plainSizes(Reading reading, WorkUnit unit) {
        String taken = "Without size-unit, sizes are taken as " + (unit.isCell() ? "cells" : "bytes");
        boolean disagrees = reading.bytesByHeading().isPresent()
                && unit.bytes().isPresent()
                && !reading.bytesByHeading().equals(unit.bytes());
        return taken + (disagrees ? ", although their heading names another unit: give size-unit." : ".");
    }
}
