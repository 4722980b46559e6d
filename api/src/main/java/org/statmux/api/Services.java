package org.statmux.api;

import java.util.List;

/** The services that are installed at one moment. A run keeps to one such snapshot, whatever is swapped meanwhile. */
public final class Services {
    private final List<?> services;

    private Services(List<?> services) {
        this.services = services;
    }

    /** Returns a snapshot of these services, which may be of any kinds. */
    public static Services of(Object... services) {
        return new Services(List.of(services));
    }

    /** Returns the services of one kind, such as {@code TraceFormat.class}. */
    public <S> List<S> all(Class<S> kind) {
        return services.stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .distinct()
                .toList();
    }
}
