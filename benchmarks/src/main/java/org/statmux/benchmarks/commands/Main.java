package org.statmux.benchmarks.commands;

import org.statmux.benchmarks.measure.Machine;
import org.statmux.benchmarks.peers.SideBySide;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Names the machine, and runs one command. */
@Command(
        name = "benchmarks/run",
        subcommands = {
            SideBySide.class,
            Scaling.class,
            StartUp.class,
            SamplingTime.class,
            SizeTime.class,
            SweepMemory.class
        },
        usageHelpWidth = 100,
        scope = CommandLine.ScopeType.INHERIT)
public final class Main {
    @Option(names = "--help", usageHelp = true, hidden = true, scope = CommandLine.ScopeType.INHERIT)
    boolean help;

    private Main() {}

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Main())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionStrategy(parsed -> {
                    if (parsed.asCommandLineList().stream().noneMatch(CommandLine::isUsageHelpRequested)) {
                        System.out.println(Machine.describe() + "\n");
                    }
                    return new CommandLine.RunLast().execute(parsed);
                })
                .execute(arguments));
    }
}
