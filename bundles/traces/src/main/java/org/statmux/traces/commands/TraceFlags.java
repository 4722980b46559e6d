package org.statmux.traces.commands;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.statmux.api.Description;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.input.WorkUnit;
import org.statmux.cli.Terminal;
import org.statmux.formats.input.Inputs;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.input.Origin;
import org.statmux.traces.TraceSource;
import org.statmux.traces.read.BadTraceException;
import org.statmux.traces.read.Reading;
import org.statmux.traces.read.TraceOptions;
import org.statmux.traces.read.TraceReader;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** The picocli mixin for a trace's file, with a flag for each parameter of the {@code trace} source. */
final class TraceFlags {
    @CommandLine.Parameters(
            paramLabel = "TRACE",
            description = "A pcap or pcapng capture, or delimited text; it may be gzipped. - reads standard input.")
    private Path file = Path.of("-");

    private final Map<String, OptionSpec> flags = new LinkedHashMap<>();

    @Spec
    void addFlags(CommandSpec spec) {
        for (Parameter<?> parameter : new TraceSource().description().parameters()) {
            if (parameter.kind() != Parameter.Kind.FILE) {
                String name = parameter.name();
                String choices = parameter.choices().isEmpty() ? "" : ": " + String.join(", ", parameter.choices());
                OptionSpec flag = OptionSpec.builder("--" + name)
                        .type(String.class)
                        .paramLabel(
                                parameter.kind() == Parameter.Kind.TIME
                                        ? "TIME"
                                        : name.substring(name.indexOf('-') + 1).toUpperCase(Locale.ROOT))
                        .description(Character.toUpperCase(parameter.help().charAt(0))
                                + parameter.help().substring(1) + choices + ".")
                        .build();
                spec.addOption(flag);
                flags.put(name, flag);
            }
        }
    }

    Path file() {
        return file;
    }

    /** Reads the trace, and warns on the error stream of whatever was left out. */
    Measured read(Terminal terminal) {
        Map<String, String> given = new LinkedHashMap<>();
        flags.forEach((name, flag) ->
                Optional.ofNullable(flag.<String>getValue()).ifPresent(value -> given.put(name, value)));
        Description source = new TraceSource().description();
        // A scenario may name only a regular file, but a command also takes a pipe.
        Description withoutFile = source.withParameters(source.parameters().stream()
                .filter(parameter -> parameter.kind() != Parameter.Kind.FILE)
                .toArray(Parameter<?>[]::new));
        Parameters options =
                Inputs.parameters(withoutFile, given, WorkUnit.CELL).with(TraceOptions.FILE, file);
        boolean isPiped = file.toString().equals("-");
        String name = isPiped ? "standard input" : String.valueOf(file.getFileName());
        try {
            Reading reading =
                    isPiped ? TraceReader.read(name, () -> System.in, false, options) : TraceReader.read(options);
            reading.warnings().forEach(warning -> terminal.warn("warning: " + warning));
            return Measured.of(name, reading, TraceSource.bin(options));
        } catch (BadTraceException unreadable) {
            throw unreadable.withoutKey();
        } catch (InvalidInputException invalid) {
            throw new BadInputException(Origin.of("--" + invalid.key()), "", invalid.problem());
        }
    }
}
