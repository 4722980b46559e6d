package org.statmux.web.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.statmux.plugins.Inventory;
import org.statmux.plugins.Lease;
import org.statmux.plugins.Plugins;

/** One bundle that can be stopped, one rejected jar, and a count of the leases that are out. */
final class FakePlugins implements Plugins {
    final AtomicInteger openLeases = new AtomicInteger();
    private Inventory.State state = Inventory.State.ACTIVE;

    @Override
    public List<Path> folders() {
        return List.of();
    }

    @Override
    public Inventory inventory() {
        return new Inventory(
                List.of(new Inventory.Installed(7, "example", "1.0.0", state, Optional.empty(), true, List.of())),
                List.of(new Inventory.Rejected(Path.of("broken.jar"), "It is damaged.", "Build it again.")));
    }

    @Override
    public void start(long bundleId) {
        throw new IllegalArgumentException("It is running.");
    }

    @Override
    public void stop(long bundleId) {
        state = Inventory.State.STOPPED;
    }

    @Override
    public <T> Supplier<Lease<T>> watch(Supplier<T> snapshot) {
        return () -> lease(snapshot.get());
    }

    private <T> Lease<T> lease(T taken) {
        openLeases.incrementAndGet();
        return new Lease<>() {
            @Override
            public T get() {
                return taken;
            }

            @Override
            public void close() {
                openLeases.decrementAndGet();
            }
        };
    }
}
