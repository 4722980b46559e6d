package org.statmux.traces;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.osgi.service.component.annotations.Component;
import org.statmux.api.Description;
import org.statmux.api.Services;
import org.statmux.api.Source;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.input.SizeUnit;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.trace.BadTraceException;
import org.statmux.api.trace.Fitter;
import org.statmux.api.trace.Reading;
import org.statmux.api.trace.Trace;
import org.statmux.api.trace.TraceReader;
import org.statmux.api.traffic.Traffic;
import org.statmux.numerics.trace.Stationarity;
import org.statmux.traces.fit.MeasuredTraffic;

/** The {@code trace} source: the records of a file in any installed format, and models fitted to them. */
@Component
public final class TraceSource implements Source {
    public static final Parameter<Path> FILE =
            Parameter.file("file", "a pcap or pcapng capture, or delimited text; it may be gzipped");

    private final TraceReader reader;

    /** Creates the source with no formats; {@link #using} gives it those that are installed. */
    public TraceSource() {
        this(Services.of());
    }

    private TraceSource(Services installed) {
        reader = new TraceReader(installed);
    }

    @Override
    public Source using(Services installed) {
        return new TraceSource(installed);
    }

    @Override
    public Description description() {
        List<Parameter<?>> parameters = new ArrayList<>(List.of(FILE));
        parameters.addAll(reader.parameters());
        parameters.add(Fitter.BIN);
        return Description.of("trace", "Measured traffic from a capture or a log")
                .withParameters(parameters.toArray(new Parameter<?>[0]));
    }

    @Override
    public Traffic create(Parameters parameters) {
        WorkUnit unit = parameters.unit();
        Path file = parameters.get(FILE);
        if (unit.bytes().isEmpty()
                && reader.sizeUnit(file, parameters).filter(SizeUnit::isBytes).isPresent()) {
            // The runner is about to start again in bytes: tell it now, not after the whole file.
            unit.fromBytes(1);
        }
        Reading reading;
        try {
            reading = reader.read(file, parameters);
        } catch (BadTraceException bad) {
            throw new InvalidInputException(FILE.name(), file.getFileName() + ": " + bad.getMessage());
        }
        boolean isBytes = reading.sizeUnit().isBytes();
        Trace trace = isBytes ? reading.trace().scaled(unit.fromBytes(1)) : reading.trace();
        List<String> notes = new ArrayList<>(reading.notes());
        if (!isBytes) {
            notes.add(plainSizes(reading.sizeUnit().bytesByHeading(), unit));
        }
        notes.addAll(reading.warnings());
        Stationarity.warning(trace).ifPresent(notes::add);
        Traffic traffic = MeasuredTraffic.of(trace, parameters);
        for (String note : notes) {
            traffic = traffic.withNote(note);
        }
        return traffic;
    }

    private static String plainSizes(OptionalDouble bytesByHeading, WorkUnit unit) {
        String taken = "Without size-unit, sizes are taken as " + (unit.isCell() ? "cells" : "bytes");
        boolean disagrees =
                bytesByHeading.isPresent() && unit.bytes().isPresent() && !bytesByHeading.equals(unit.bytes());
        return taken + (disagrees ? ", although their heading names another unit: give size-unit." : ".");
    }
}
