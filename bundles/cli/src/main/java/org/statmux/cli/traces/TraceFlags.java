package org.statmux.cli.traces;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.trace.BadTraceException;
import org.statmux.api.trace.Reading;
import org.statmux.api.trace.TraceReader;
import org.statmux.cli.Terminal;
import org.statmux.formats.input.Inputs;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.input.Origin;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** The picocli mixin for a trace's file, with a flag for each option of the formats, and for those of the command. */
final class TraceFlags {
    @CommandLine.Parameters(
            paramLabel = "TRACE",
            description = "A pcap or pcapng capture, or delimited text; it may be gzipped. - reads standard input.")
    private Path file = Path.of("-");

    private final TraceReader reader;
    private final Map<String, Parameter<?>> options = new LinkedHashMap<>();
    private final Map<String, OptionSpec> flags = new LinkedHashMap<>();

    TraceFlags(Catalog catalog, List<Parameter<?>> more) {
        reader = catalog.traceReader();
        Stream.concat(reader.parameters().stream(), more.stream())
                .forEach(
                        option -> options.putIfAbsent(option.name(), option.isRequired() ? option.optional() : option));
    }

    @Spec
    void addFlags(CommandSpec spec) {
        options.forEach((name, option) -> {
            String choices = option.choices().isEmpty() ? "" : ": " + String.join(", ", option.choices());
            String help = option.help().isEmpty() ? name : option.help();
            OptionSpec flag = OptionSpec.builder("--" + name)
                    .type(String.class)
                    .paramLabel(
                            option.kind() == Parameter.Kind.TIME
                                    ? "TIME"
                                    : name.substring(name.indexOf('-') + 1).toUpperCase(Locale.ROOT))
                    // picocli takes a description for a format string.
                    .description(Character.toUpperCase(help.charAt(0))
                            + help.substring(1).replace("%", "%%") + choices + ".")
                    .build();
            spec.addOption(flag);
            flags.put(name, flag);
        });
    }

    Path file() {
        return file;
    }

    /** Reads the trace, and warns on the error stream of whatever was left out. */
    LoadedTrace read(Terminal terminal) {
        Parameters given = given();
        boolean isPiped = file.toString().equals("-");
        String name = isPiped ? "standard input" : String.valueOf(file.getFileName());
        try {
            Reading reading = isPiped ? reader.read(System.in, given) : reader.read(file, given);
            reading.warnings().forEach(warning -> terminal.warn("warning: " + warning));
            return LoadedTrace.of(name, reading, given);
        } catch (BadTraceException bad) {
            throw new BadInputException(Origin.of(name), "", String.valueOf(bad.getMessage()));
        } catch (InvalidInputException invalid) {
            throw wrongFlag(invalid.key(), invalid.problem());
        }
    }

    private Parameters given() {
        Map<String, String> typed = new LinkedHashMap<>();
        flags.forEach((name, flag) ->
                Optional.ofNullable(flag.<String>getValue()).ifPresent(value -> typed.put(name, value)));
        try {
            return Inputs.parameters(List.copyOf(options.values()), typed, WorkUnit.CELL);
        } catch (BadInputException bad) {
            throw bad.key().endsWith("-unit") ? wrongFlag(bad.key(), bad.problem()) : bad;
        }
    }

    private static BadInputException wrongFlag(String name, String problem) {
        return new BadInputException(Origin.of("--" + name), "", problem);
    }
}
