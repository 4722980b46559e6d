package org.statmux.cli.commands;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.statmux.api.input.FileErrors;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.traffic.FaultyTrafficException;
import org.statmux.cli.Destination;
import org.statmux.cli.Subcommand;
import org.statmux.cli.Terminal;
import org.statmux.cli.generate.GenerateCommand;
import org.statmux.cli.traces.FitCommand;
import org.statmux.cli.traces.InspectCommand;
import org.statmux.runner.catalog.Catalogs;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.result.Verdict;
import org.statmux.runner.scenario.SourceFailedException;
import org.statmux.runner.words.Names;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** Parses the arguments, runs the command, and turns whatever goes wrong into one line and an exit code. */
final class Dispatcher {
    private static final int BAD_INPUT = 2;

    /** What a shell reports of any program that SIGPIPE ended. */
    private static final int READER_GONE = 141;

    @Command(
            name = "statmux",
            synopsisSubcommandLabel = "COMMAND",
            description = "Loss, delay and the capacity you need, for bursty traffic on a link.",
            footer = {
                "%nExamples:",
                "  statmux run examples/voice-trunk.yaml",
                "  statmux run examples/voice-trunk.yaml --sweep sources.voice.count=40..65:5",
                "  statmux size examples/voice-trunk.yaml --find capacity --target 'loss<=1e-6'",
                "  statmux list on-off",
                "%nExit codes: 0 answered, 1 a target is not met, 2 bad input, 3 no answer.",
                "'statmux COMMAND --help' tells more."
            })
    @SuppressWarnings({"unused", "FieldCanBeFinal"}) // picocli reads and sets the fields
    private static final class Top {
        @Option(
                names = {"-h", "--help"},
                usageHelp = true,
                scope = CommandLine.ScopeType.INHERIT,
                order = 99,
                description = "Show this help.")
        boolean help;

        @Option(
                names = {"-V", "--version"},
                versionHelp = true,
                description = "Show the version.")
        boolean version;

        @Option(
                names = "--plugins",
                paramLabel = "DIR",
                scope = CommandLine.ScopeType.INHERIT,
                order = 98,
                description = "Also load the plug-ins in this folder.")
        List<Path> plugins = new ArrayList<>();
    }

    private final Map<String, Supplier<Callable<Integer>>> commands = new LinkedHashMap<>();
    private final String version;
    private final Terminal terminal;

    Dispatcher(Catalogs catalogs, List<Subcommand> added, String version, Terminal terminal) {
        this.version = version;
        this.terminal = terminal;
        commands.put("run", () -> new RunCommand(catalogs, terminal));
        commands.put("size", () -> new SizeCommand(catalogs, terminal));
        commands.put("list", () -> new ListCommand(catalogs, terminal));
        commands.put("fit", () -> new FitCommand(catalogs.current(), terminal));
        commands.put("generate", () -> new GenerateCommand(catalogs, terminal));
        commands.put("inspect", () -> new InspectCommand(catalogs.current(), terminal));
        added.stream()
                .sorted(Comparator.comparing(Subcommand::name))
                .forEach(command -> commands.putIfAbsent(command.name(), () -> command.create(terminal)));
    }

    int execute(String... arguments) {
        if (arguments.length > 0 && arguments[0].equals("help")) {
            return arguments.length > 1 && commands.containsKey(arguments[1])
                    ? execute(arguments[1], "--help")
                    : execute("--help");
        }
        CommandLine line = new CommandLine(new Top());
        // Building a command takes reflection, so only the one that is run is built.
        String first = arguments.length == 0 ? "" : arguments[0];
        commands.forEach((name, command) -> {
            if (name.equals(first) || !commands.containsKey(first)) {
                CommandLine subcommand = new CommandLine(command.get());
                subcommand.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
                line.addSubcommand(name, subcommand);
            }
        });
        line.getCommandSpec().version("statmux " + version);
        return line.setOut(new PrintWriter(terminal.out(), true, StandardCharsets.UTF_8))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(28)
                .setExecutionStrategy(this::run)
                .setParameterExceptionHandler((failure, unused) -> misuse(failure))
                .setExecutionExceptionHandler((failure, unused, parsed) -> explain(failure, terminal))
                .execute(arguments);
    }

    private int run(CommandLine.ParseResult parsed) {
        if (!parsed.hasSubcommand() && !parsed.isVersionHelpRequested() && !parsed.isUsageHelpRequested()) {
            CommandLine line = parsed.commandSpec().commandLine();
            line.usage(line.getOut());
            return BAD_INPUT;
        }
        try {
            return new CommandLine.RunLast().execute(parsed);
        } finally {
            terminal.erase();
        }
    }

    private int misuse(CommandLine.ParameterException failure) {
        CommandLine line = failure.getCommandLine();
        String problem = String.valueOf(failure.getMessage());
        if (failure instanceof CommandLine.UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String word = unmatched.getUnmatched().get(0);
            if (unmatched.isUnknownOption()) {
                List<String> options = line.getCommandSpec().options().stream()
                        .map(option -> option.longestName())
                        .toList();
                problem = Names.unknown("option", word.split("=", 2)[0], options);
            } else if (line.getParent() == null) {
                problem = Names.unknown("command", word, commands.keySet());
            } else {
                problem = "unexpected " + Names.quote(word) + "; put quotes around a value with spaces";
            }
        }
        if (failure.getCause() instanceof CommandLine.TypeConversionException
                && failure.getArgSpec() instanceof OptionSpec option) {
            problem = option.longestName() + ": " + unconvertible(String.valueOf(failure.getValue()), option.type());
        }
        terminal.warn(problem + " (see '" + line.getCommandSpec().qualifiedName() + " --help')");
        return BAD_INPUT;
    }

    /** Replaces picocli's wording, which names Java's types. */
    private static String unconvertible(String typed, Class<?> type) {
        if (type.isEnum()) {
            return Names.unknown(
                    "value",
                    typed,
                    Arrays.stream(type.getEnumConstants())
                            .map(value -> value.toString().toLowerCase(Locale.ROOT))
                            .toList());
        }
        boolean isWhole =
                List.of(int.class, long.class, Integer.class, Long.class).contains(type);
        return Names.quote(typed)
                + (isWhole ? " is not a whole number in plain digits, or is too large" : " is not a valid value");
    }

    static int explain(Throwable failure, Terminal terminal) {
        if (failure instanceof BadInputException || failure instanceof InvalidInputException) {
            terminal.warn(String.valueOf(failure.getMessage()));
            return BAD_INPUT;
        }
        if (failure instanceof CancellationException) {
            terminal.warn("interrupted");
            return Verdict.INTERRUPTED.exitCode();
        }
        Throwable cause = failure instanceof UncheckedIOException unchecked ? unchecked.getCause() : failure;
        if (cause instanceof Destination.ReaderGoneException) {
            return READER_GONE;
        }
        if (cause instanceof IOException writing) {
            terminal.warn("the output could not be written: " + FileErrors.explain(writing));
        } else if (cause instanceof SourceFailedException
                || cause instanceof FaultyTrafficException
                || cause instanceof DeclinedException) {
            terminal.warn(String.valueOf(cause.getMessage()));
        } else {
            terminal.warn(cause instanceof OutOfMemoryError ? "out of memory" : "failed: " + cause);
        }
        return Verdict.UNANSWERED.exitCode();
    }
}
