package org.statmux.benchmarks.commands;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.statmux.api.Progress;
import org.statmux.formats.input.Request;
import org.statmux.formats.input.ScenarioText;
import org.statmux.runner.catalog.Catalog;
import org.statmux.simulation.PathsProcess;
import org.statmux.simulation.SimulationSolver;
import org.statmux.sources.OnOffSource;

/**
 * Samples the loss of an on-off scenario by a method, and returns the relative half-width that it reached. It is also
 * loaded over the jars of other releases, so it may call only what release 1.0.0 has.
 */
public final class LossSampler implements ToDoubleBiFunction<String, String> {
    private final Catalog catalog = Catalog.of(new OnOffSource(), new PathsProcess(), new SimulationSolver());

    /** Returns a sampler that runs the code of an installed distribution. */
    @SuppressWarnings("unchecked") // The copy is of this class, but only the JDK's types are shared with it.
    static ToDoubleBiFunction<String, String> of(Path distribution) throws IOException, ReflectiveOperationException {
        List<URL> path = new ArrayList<>();
        path.add(LossSampler.class.getProtectionDomain().getCodeSource().getLocation());
        for (String folder : List.of("bundles", "lib")) {
            try (Stream<Path> files = Files.list(distribution.resolve(folder))) {
                for (Path jar : files.filter(Files::isRegularFile).toList()) {
                    path.add(jar.toUri().toURL());
                }
            }
        }
        ClassLoader loader = new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
        return (ToDoubleBiFunction<String, String>)
                loader.loadClass(LossSampler.class.getName()).getConstructor().newInstance();
    }

    @Override
    public double applyAsDouble(String scenario, String method) {
        Request request = Request.of(ScenarioText.of("scenario.yaml", scenario))
                .withMethods(List.of(method))
                .withOverrides(List.of("metrics=[loss]"));
        return request.prepare(catalog).collect(Progress.NONE).results().get(0).values().stream()
                .flatMap(loss -> loss.interval().filter(range -> range.isConfidence() && range.low() > 0).stream()
                        .map(range -> (range.high() - range.low()) / 2 / loss.value()))
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
