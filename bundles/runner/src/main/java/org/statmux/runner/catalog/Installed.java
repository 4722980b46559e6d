package org.statmux.runner.catalog;

import org.statmux.api.Description;

/**
 * A service with the bundle that it comes from.
 *
 * @param service the source, process or solver
 * @param description what it says of itself
 * @param bundle the bundle's symbolic name
 * @param version the bundle's version
 * @param isShipped whether the bundle is one of statmux's own, in whatever version
 * @param <S> the kind of service
 */
public record Installed<S>(S service, Description description, String bundle, String version, boolean isShipped) {
    public String name() {
        return description.name();
    }
}
