package org.statmux.library;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.statmux.api.Description;
import org.statmux.formats.input.Inputs;
import org.statmux.formats.input.Request;
import org.statmux.formats.input.ScenarioText;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.catalog.Installed;
import org.statmux.runner.catalog.Method;
import org.statmux.runner.words.SafeText;

/**
 * The installed models and methods, ready to answer. Make one and share it: it holds no state, and serves any number of
 * threads.
 *
 * <pre>{@code
 * Scenario trunk = Scenario.builder()
 *         .link(link -> link.capacity(mbps(1.536)).buffer(millis(100)))
 *         .source("voice", "on-off", voice -> voice.count(60)
 *                 .set("peak", kbps(64)).set("on-period", millis(352)).set("off-period", millis(650)))
 *         .build();
 * Statmux statmux = Statmux.create();
 * double loss = statmux.run(trunk).answer().value(Metric.LOSS).value();
 * Result calls = statmux.size(trunk, Goal.count("voice"), Target.on(Metric.LOSS).atMost(1e-6)).answer();
 * }</pre>
 *
 * <p>Bad input is a {@link ScenarioException}. Interrupting a thread cancels its work; see {@link Sweep}.
 */
public final class Statmux implements AutoCloseable {
    private final Catalog catalog;
    private final List<String> warnings;
    private final URLClassLoader plugins;

    private Statmux(Discovery found) {
        this.catalog = found.catalog();
        this.warnings = Stream.concat(found.warnings().stream(), catalog.warnings().stream())
                .toList();
        this.plugins = found.loader();
        warnings.forEach(warning ->
                System.getLogger("org.statmux").log(System.Logger.Level.WARNING, SafeText.forTerminal(warning)));
    }

    /** Returns the shipped models and methods, with the plug-ins that are on the class path. */
    public static Statmux create() {
        return builder().build();
    }

    /** Starts from what {@link #create} finds, to add more plug-ins. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * Reads a YAML or JSON file. The files that it names are relative to it.
     *
     * @param changes changes as {@code --set} takes them, such as {@code "sources.voice.count=50"}
     * @throws ScenarioException if it cannot be read, or has an unknown key, name or unit
     */
    public Scenario read(Path file, String... changes) {
        return read(() -> ScenarioText.read(file), changes);
    }

    /** Reads YAML or JSON text, as {@link #read} does a file. The files that it names are relative to the working folder. */
    public Scenario parse(String text, String... changes) {
        return read(() -> ScenarioText.of("scenario", text), changes);
    }

    /** Answers a scenario by each of its methods, and checks the answers against any targets. */
    public Results run(Scenario scenario, Target... requirements) {
        return sweep(scenario).requiring(requirements).collect();
    }

    /** Seeks the least capacity or buffer, or the most sources, that meet all the targets: see {@link Result#found}. */
    public Results size(Scenario scenario, Goal goal, Target... targets) {
        return sweep(scenario).sizing(goal, targets).collect();
    }

    /** Prepares to answer a scenario for every combination of the axes' values. */
    public Sweep sweep(Scenario scenario, Axis... axes) {
        return new Sweep(catalog, scenario, List.of(axes));
    }

    /** Returns the models of sources, each with its parameters. */
    public List<Description> sources() {
        return catalog.sources().stream().map(Installed::description).toList();
    }

    /** Returns the names of the methods, as PROCESS/SOLVER. */
    public List<String> methods() {
        return catalog.methods().stream().map(Method::name).sorted().toList();
    }

    /**
     * Returns which plug-ins are left out or hide another of their name, and why. Each is also logged once, to the
     * {@link System.Logger} {@code org.statmux}.
     */
    public List<String> warnings() {
        return warnings;
    }

    /** Closes the jars that were given to {@link Builder#plugins}. Without any, there is no need to call it. */
    @Override
    public void close() {
        try {
            plugins.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public String toString() {
        return "statmux with " + sources().size() + " sources and " + methods().size() + " methods";
    }

    private Scenario read(Supplier<ScenarioText> text, String... changes) {
        return ScenarioException.guard(() -> new Scenario(
                Inputs.spec(catalog, Request.of(text.get()).withOverrides(List.of(changes))), Optional.empty()));
    }

    /** Says where more plug-ins are. A plug-in wins over a shipped service of its name, with a warning. */
    public static final class Builder {
        private final List<Path> places = new ArrayList<>();
        private final List<Object> services = new ArrayList<>();

        private Builder() {}

        /** Adds a plug-in's jar, or all the jars in a folder. Plug-ins are trusted code, and share one class loader. */
        public Builder plugins(Path jarOrFolder) {
            places.add(jarOrFolder);
            return this;
        }

        /** Adds an object that implements one of the API's services, such as {@link org.statmux.api.Source}. */
        public Builder service(Object service) {
            services.add(service);
            return this;
        }

        /**
         * Finds and starts the services.
         *
         * @throws ScenarioException if a place is missing, a jar that was named is no plug-in, or an object is no service
         */
        public Statmux build() {
            return new Statmux(Discovery.of(places, services));
        }
    }
}
