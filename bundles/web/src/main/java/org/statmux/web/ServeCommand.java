package org.statmux.web;

import java.io.PrintStream;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.statmux.cli.Terminal;
import org.statmux.plugins.Plugins;
import org.statmux.runner.catalog.Catalogs;
import org.statmux.runner.words.SafeText;
import org.statmux.web.api.Limits;
import org.statmux.web.api.Routes;
import org.statmux.web.api.Runs;
import org.statmux.web.http.Gateway;
import org.statmux.web.http.Guard;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "serve",
        description = "Open the workbench and the HTTP API, and follow changes in the plug-in folders.",
        footer = {"%nExamples:", "  statmux serve", "  statmux serve --port 9000 --plugins my-plugins"})
final class ServeCommand implements Callable<Integer> {
    private static final long MILLISECONDS_BETWEEN_LOOKS = 100;

    @Mixin
    private ServeOptions options = new ServeOptions();

    private final BundleContext context;
    private final Catalogs catalogs;
    private final Plugins plugins;
    private final Terminal terminal;

    ServeCommand(BundleContext context, Catalogs catalogs, Plugins plugins, Terminal terminal) {
        this.context = context;
        this.catalogs = catalogs;
        this.plugins = plugins;
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws BundleException, InterruptedException {
        Optional<String> token = options.token(Optional.ofNullable(System.getenv(ServeOptions.TOKEN_VARIABLE)));
        InetSocketAddress address = options.address(token.isPresent());
        Path folder = options.folder();
        Limits limits = options.limits();
        Path examples = Path.of(context.getProperty("statmux.home"), "examples");
        try (Runs runs = new Runs(limits)) {
            Routes routes = new Routes(plugins, plugins.watch(catalogs::current), runs, limits, folder, examples);
            Guard guard = new Guard(options.hostNames(), token);
            try (Jetty jetty = Jetty.start(context, address, new Gateway(call -> routes.answer(guard.admit(call))))) {
                announce(address, jetty.port(), token, folder);
                while (!terminal.isCancelled()) {
                    Thread.sleep(MILLISECONDS_BETWEEN_LOOKS);
                }
                runs.cancelAll();
            }
        }
        return 0;
    }

    private void announce(InetSocketAddress address, int port, Optional<String> token, Path folder) {
        String host = address.getAddress().isAnyLocalAddress()
                ? "localhost"
                : address.getAddress().getHostAddress();
        String url = "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port + "/";
        PrintStream out = terminal.out();
        out.println("The workbench is at " + url + (token.isPresent() ? " and will ask for the token." : ""));
        out.println(SafeText.forTerminal("  Scenarios may read the files under " + folder));
        plugins.folders().forEach(watched -> out.println(SafeText.forTerminal("  Plug-ins are taken from " + watched)));
        out.println("Press Ctrl-C to stop.");
        out.flush();
    }
}
