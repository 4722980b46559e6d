package org.statmux.benchmarks.commands;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.statmux.api.Progress;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.simulation.Paths;
import org.statmux.simulation.PathsProcess;
import org.statmux.simulation.SimulationSolver;

/**
 * Samples the loss of on-off classes with some options, and returns the relative half-width that it reached. It is also
 * loaded over the jars of other releases, so it keeps to the API of release 1.0.0. The first row of a problem has the
 * capacity and the buffer, and each other a class's count, peak, on period and off period.
 */
public final class LossSampler implements ToDoubleBiFunction<double[][], Map<String, Object>> {
    /** Returns a sampler that runs the code of an installed distribution. */
    @SuppressWarnings("unchecked") // The copy is of this class, but only the JDK's types are shared with it.
    static ToDoubleBiFunction<double[][], Map<String, Object>> of(Path distribution)
            throws IOException, ReflectiveOperationException {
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
        return (ToDoubleBiFunction<double[][], Map<String, Object>>)
                loader.loadClass(LossSampler.class.getName()).getConstructor().newInstance();
    }

    @Override
    public double applyAsDouble(double[][] problem, Map<String, Object> options) {
        Link link = Link.of(problem[0][0]).withBuffer(problem[0][1]);
        Mix mix = new Mix(IntStream.range(1, problem.length)
                .mapToObj(index -> onOff("class-" + index, problem[index]))
                .toList());
        SimulationSolver solver = new SimulationSolver();
        Parameters chosen = Parameters.NONE;
        for (Parameter<?> option : solver.description().parameters()) {
            chosen = with(chosen, option, options.get(option.name()));
        }
        Paths paths = new PathsProcess()
                .superpose(mix, link, Parameters.NONE, Progress.NONE)
                .model();
        return solver.solve(paths, link, Question.of(Metric.LOSS), chosen, Progress.NONE).values().stream()
                .flatMap(loss -> loss.interval().filter(range -> range.isConfidence() && range.low() > 0).stream()
                        .map(range -> (range.high() - range.low()) / 2 / loss.value()))
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static TrafficClass onOff(String name, double[] row) {
        return TrafficClass.of(
                name, new OnOffPeriods(row[1], new Exponential(row[2]), new Exponential(row[3]), 1), (int) row[0]);
    }

    @SuppressWarnings("unchecked") // the caller gives each option a value of its type
    private static <T> Parameters with(Parameters others, Parameter<T> option, @Nullable Object value) {
        return value == null ? others : others.with(option, (T) value);
    }
}
