package org.statmux.scaffold;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.statmux.cli.Subcommand;
import org.statmux.cli.Terminal;
import org.statmux.runner.catalog.Catalogs;

/** Adds {@code new-plugin} to the command line. */
@Component
public final class NewPlugin implements Subcommand {
    private final BundleContext context;
    private final Catalogs catalogs;

    @Activate
    public NewPlugin(BundleContext context, @Reference Catalogs catalogs) {
        this.context = context;
        this.catalogs = catalogs;
    }

    @Override
    public String name() {
        return "new-plugin";
    }

    @Override
    public Callable<Integer> create(Terminal terminal) {
        return new NewPluginCommand(
                Path.of(context.getProperty("statmux.home")),
                context.getProperty("statmux.version"),
                catalogs,
                terminal);
    }
}
