package org.statmux.cli.commands;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.ToIntFunction;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.statmux.cli.Subcommand;
import org.statmux.cli.Terminal;
import org.statmux.runner.catalog.Catalogs;

/** The service that the launcher calls with the arguments. It takes an interruption of its thread for Ctrl-C. */
@Component(service = ToIntFunction.class, property = "statmux.main=true")
public final class Main implements ToIntFunction<String[]> {
    private final Catalogs catalogs;
    private final String version;

    @Reference
    private volatile List<Subcommand> subcommands = List.of();

    @Activate
    public Main(BundleContext context, @Reference Catalogs catalogs) {
        this.catalogs = catalogs;
        this.version = context.getProperty("statmux.version");
    }

    @Override
    public int applyAsInt(String[] arguments) {
        // Else picocli looks up by reflection some twenty types that no option has.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        Terminal terminal = Terminal.ofProcess();
        FutureTask<Integer> command =
                new FutureTask<>(() -> new Dispatcher(catalogs, subcommands, version, terminal).execute(arguments));
        new Thread(command, "statmux-command").start();
        while (true) {
            try {
                return command.get();
            } catch (InterruptedException ctrlC) {
                terminal.cancel();
            } catch (ExecutionException failure) {
                return Dispatcher.explain(Objects.requireNonNullElse(failure.getCause(), failure), terminal);
            }
        }
    }
}
