package org.statmux.traces.commands;

import java.util.concurrent.Callable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.statmux.cli.Subcommand;
import org.statmux.cli.Terminal;
import org.statmux.runner.catalog.Catalogs;

/** The services that add the commands. They load none of the commands' classes until one is asked for. */
public final class Subcommands {
    private Subcommands() {}

    /** Adds {@code inspect}. */
    @Component
    public static final class Inspect implements Subcommand {
        @Override
        public String name() {
            return "inspect";
        }

        @Override
        public Callable<Integer> create(Terminal terminal) {
            return new InspectCommand(terminal);
        }
    }

    /** Adds {@code fit}. */
    @Component
    public static final class Fit implements Subcommand {
        private final Catalogs catalogs;

        @Activate
        public Fit(@Reference Catalogs catalogs) {
            this.catalogs = catalogs;
        }

        @Override
        public String name() {
            return "fit";
        }

        @Override
        public Callable<Integer> create(Terminal terminal) {
            return new FitCommand(catalogs, terminal);
        }
    }

    /** Adds {@code generate}. */
    @Component
    public static final class Generate implements Subcommand {
        private final Catalogs catalogs;

        @Activate
        public Generate(@Reference Catalogs catalogs) {
            this.catalogs = catalogs;
        }

        @Override
        public String name() {
            return "generate";
        }

        @Override
        public Callable<Integer> create(Terminal terminal) {
            return new GenerateCommand(catalogs, terminal);
        }
    }
}
