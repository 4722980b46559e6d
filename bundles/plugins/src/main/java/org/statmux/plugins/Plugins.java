package org.statmux.plugins;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The bundles of the running framework, and the folders that plug-ins come from.
 *
 * <p>The folders have been read once when this service appears. Of the bundles with one symbolic name, the highest
 * version that works serves. Rejected jars, and while watching all other changes, are reported on standard error.
 */
@ProviderType
public interface Plugins {
    /** Returns the distribution's {@code plugins} folder, followed by those given on the command line. */
    List<Path> folders();

    /**
     * From now on, follows the jars that are added to the folders, replaced or removed.
     *
     * @param snapshot collects the services that a run needs. It is also called at once and after each change, so that
     *     what it has to warn of is said then.
     * @return a source of snapshots in which no swap is half done, each with its code kept loadable until its lease is
     *     closed. It does not wait for a swap, but gives the services from before it.
     */
    <T> Supplier<Lease<T>> watch(Supplier<T> snapshot);

    /** Returns what is installed and what was rejected. */
    Inventory inventory();

    /**
     * Starts a bundle that {@link #stop} has stopped.
     *
     * @throws IllegalArgumentException with a sentence for the user, if this bundle cannot be started
     */
    void start(long bundleId);

    /**
     * Stops a bundle. A lower version of it, if there is one, serves in its place.
     *
     * @throws IllegalArgumentException with a sentence for the user, if this bundle cannot be stopped
     */
    void stop(long bundleId);
}
