package org.statmux.runner.catalog;

import org.osgi.annotation.versioning.ProviderType;

/** The service that says what is installed. */
@ProviderType
public interface Catalogs {
    /** Returns what is installed now. A run keeps to one catalog, whatever changes meanwhile. */
    Catalog current();
}
