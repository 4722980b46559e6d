package org.statmux.cli.commands;

import java.util.ArrayList;
import java.util.List;
import org.statmux.cli.Terminal;
import org.statmux.formats.input.Request;
import org.statmux.runner.catalog.Catalogs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "size",
        description = "Find the least capacity, buffer or weight, or the most sources, that meet targets.",
        footer = {
            "%nExamples:",
            "  statmux size examples/voice-trunk.yaml --find capacity --target 'loss<=1e-6'",
            "  statmux size examples/voice-trunk.yaml --find count:voice --target 'overflow(20 ms)<=1e-4'",
            "  statmux size examples/voice-trunk.yaml --find buffer --target 'loss<=1e-4' \\",
            "      --target 'mean-delay<=20 ms'",
            "  statmux size examples/branch-office.yaml --find capacity \\",
            "      --target 'voice.delay-quantile(0.999)<=10 ms' --target 'data.loss<=1e-3'"
        })
final class SizeCommand extends JobCommand {
    @Option(
            names = "--find",
            required = true,
            paramLabel = "WHAT",
            description =
                    "capacity, buffer or count:SOURCE; with queues or links, also capacity:LINK, buffer:LINK, buffer:QUEUE or weight:QUEUE.")
    private String find = "";

    @Option(
            names = "--target",
            required = true,
            paramLabel = "TARGET",
            description =
                    "Such as 'loss<=1e-6', 'overflow(20 ms)<=1e-4', 'mean-delay<=5 ms' or 'delay-quantile(0.99)<=20 ms'. Repeatable.")
    private List<String> targets = new ArrayList<>();

    SizeCommand(Catalogs catalogs, Terminal terminal) {
        super(catalogs, terminal);
    }

    @Override
    Request complete(Request request) {
        return request.seeking(find, targets);
    }
}
