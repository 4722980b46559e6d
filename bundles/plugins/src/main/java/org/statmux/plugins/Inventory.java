package org.statmux.plugins;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The bundles and the rejected jars at one moment. Its texts come from jars that others wrote.
 *
 * @param bundles by name, and then with the highest version first
 * @param rejected by file
 */
public record Inventory(List<Installed> bundles, List<Rejected> rejected) {
    /** What a bundle is doing. */
    public enum State {
        /** It serves; or it is a library, which needs no start. */
        ACTIVE,
        /** Another version of it serves. */
        STANDBY,
        /** It was stopped by hand, or has not been started. */
        STOPPED;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * A service that a bundle offers now.
     *
     * @param kind {@code source}, {@code process}, {@code solver}, {@code network-solver}, {@code format} or {@code fitter}
     * @param name the name that users type
     */
    public record Service(String kind, String name) {}

    /**
     * A bundle.
     *
     * @param id what {@link Plugins#start} and {@link Plugins#stop} take
     * @param name its symbolic name
     * @param version its version
     * @param state what it is doing
     * @param file the jar that a plug-in came from; empty for a bundle of the distribution
     * @param isSwitchable whether it can be stopped and started; the platform's own bundles cannot
     * @param services its services
     */
    public record Installed(
            long id,
            String name,
            String version,
            State state,
            Optional<Path> file,
            boolean isSwitchable,
            List<Service> services) {
        public Installed {
            services = List.copyOf(services);
        }
    }

    /**
     * A jar that is not in use.
     *
     * @param file the jar
     * @param reason a sentence that gives the cause
     * @param remedy a sentence that says what to do
     */
    public record Rejected(Path file, String reason, String remedy) {}

    public Inventory {
        bundles = List.copyOf(bundles);
        rejected = List.copyOf(rejected);
    }
}
