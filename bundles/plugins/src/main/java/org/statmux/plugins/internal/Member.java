package org.statmux.plugins.internal;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;

/**
 * A bundle that can be swapped: a plug-in, or a bundle of the distribution that offers models.
 *
 * @param bundle the bundle
 * @param origin where a plug-in came from
 */
record Member(Bundle bundle, Optional<Origin> origin) {
    /** Puts the highest version first, and of equal versions the one installed last. */
    static final Comparator<Bundle> PRECEDENCE = Comparator.comparing(Bundle::getVersion, Versions.ORDER)
            .thenComparing(Bundle::getBundleId)
            .reversed();

    /**
     * Where a plug-in came from.
     *
     * @param file the jar in the plug-in folder
     * @param copy the private copy that the bundle runs from
     */
    record Origin(Path file, Path copy) {}

    static Member plugin(Bundle bundle, Path file, Path copy) {
        return new Member(bundle, Optional.of(new Origin(file, copy)));
    }

    static Member shipped(Bundle bundle) {
        return new Member(bundle, Optional.empty());
    }

    String name() {
        return bundle.getSymbolicName();
    }

    String label() {
        return name() + " " + bundle.getVersion();
    }

    boolean isActive() {
        return bundle.getState() == Bundle.ACTIVE;
    }

    /** Leaves alone a bundle that hangs in its own start or stop: the framework would wait for it for ever. */
    void uninstall() {
        if ((bundle.getState() & (Bundle.STARTING | Bundle.STOPPING)) != 0) {
            return;
        }
        try {
            bundle.uninstall();
        } catch (BundleException | IllegalStateException e) {
            // It stays loaded, but nothing is wired to it again.
            return;
        }
        origin.ifPresent(from -> from.copy().toFile().delete());
    }
}
