package org.statmux.web;

import java.util.concurrent.Callable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.statmux.cli.Subcommand;
import org.statmux.cli.Terminal;
import org.statmux.plugins.Plugins;
import org.statmux.runner.catalog.Catalogs;

/** Adds {@code serve} to the command line. */
@Component
public final class ServeSubcommand implements Subcommand {
    private final BundleContext context;
    private final Catalogs catalogs;
    private final Plugins plugins;

    @Activate
    public ServeSubcommand(BundleContext context, @Reference Catalogs catalogs, @Reference Plugins plugins) {
        this.context = context;
        this.catalogs = catalogs;
        this.plugins = plugins;
    }

    @Override
    public String name() {
        return "serve";
    }

    @Override
    public Callable<Integer> create(Terminal terminal) {
        return new ServeCommand(context, catalogs, plugins, terminal);
    }
}
