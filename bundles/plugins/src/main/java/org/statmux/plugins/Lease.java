package org.statmux.plugins;

import org.osgi.annotation.versioning.ProviderType;

/**
 * A snapshot of services whose bundles are not uninstalled while it is open.
 *
 * @param <T> the type of the snapshot
 */
@ProviderType
public interface Lease<T> extends AutoCloseable {
    T get();

    /** Lets replaced bundles go. Nothing from the snapshot should be kept after this. */
    @Override
    void close();
}
