package org.statmux.cli.commands;

import org.statmux.cli.Terminal;
import org.statmux.formats.input.Request;
import org.statmux.runner.catalog.Catalogs;
import picocli.CommandLine.Command;

@Command(
        name = "run",
        description = "Answer a scenario: loss, overflow and delay.",
        footer = {
            "%nExamples:",
            "  statmux run examples/voice-trunk.yaml",
            "  statmux run examples/voice-trunk.yaml --set sources.voice.count=50 --require 'loss<=1e-4'",
            "  statmux run examples/voice-trunk.yaml --method all",
            "  statmux run examples/voice-trunk.yaml --sweep link.load=0.6..0.9:0.05 --report loads.html"
        })
final class RunCommand extends JobCommand {
    RunCommand(Catalogs catalogs, Terminal terminal) {
        super(catalogs, terminal);
    }

    @Override
    Request complete(Request request) {
        return request;
    }
}
