package org.statmux.web;

import jakarta.servlet.Servlet;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.jetty.server.Server;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceReference;
import org.statmux.api.queue.DeclinedException;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.input.Origin;

/** Felix's Jetty bundle, started on one address with one servlet on its whiteboard. */
record Jetty(Bundle bundle) implements AutoCloseable {
    private static final String PORT = "org.osgi.service.http.port";

    static Jetty start(BundleContext context, InetSocketAddress address, Servlet servlet) throws BundleException {
        Bundle bundle = Objects.requireNonNull(FrameworkUtil.getBundle(Server.class));
        requireFree(address);
        // With no Configuration Admin, the bundle reads its settings from properties as it starts.
        System.setProperty("org.apache.felix.http.host", address.getAddress().getHostAddress());
        System.setProperty(PORT, Integer.toString(address.getPort()));
        System.setProperty("org.apache.felix.http.jetty.sendServerHeader", "false");
        System.setProperty("org.apache.felix.http.log.level", "0");
        context.registerService(
                Servlet.class,
                servlet,
                FrameworkUtil.asDictionary(Map.of("osgi.http.whiteboard.servlet.pattern", "/*")));
        bundle.start(Bundle.START_TRANSIENT);
        return new Jetty(bundle);
    }

    /** Returns the port that is listened on, which is never 0. */
    int port() {
        return Arrays.stream(Objects.requireNonNullElse(bundle.getRegisteredServices(), new ServiceReference<?>[0]))
                .flatMap(service -> Stream.ofNullable(service.getProperty(PORT)))
                .mapToInt(port -> Integer.parseInt(port.toString()))
                .filter(port -> port > 0)
                .findFirst()
                .orElseThrow(() -> new DeclinedException("the HTTP server did not start"));
    }

    @Override
    public void close() throws BundleException {
        bundle.stop(Bundle.STOP_TRANSIENT);
    }

    /** The bundle only logs a port that it cannot open, so the port is tried here first. */
    private static void requireFree(InetSocketAddress address) {
        try (ServerSocket trial = new ServerSocket()) {
            trial.bind(address);
        } catch (IOException failure) {
            throw new BadInputException(
                    Origin.of("--port " + address.getPort()),
                    "",
                    "cannot listen on " + address.getAddress().getHostAddress() + " (" + failure.getMessage()
                            + "); choose another port, or 0 for any that is free");
        }
    }
}
