package org.statmux.api;

import java.util.List;
import java.util.Set;
import org.statmux.api.input.Parameter;
import org.statmux.api.internal.Checks;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Quality;

/**
 * What a service says of itself. Validation, {@code statmux list}, the workbench's help and {@code auto} draw on it.
 * Start from {@link #of}.
 *
 * @param name what users type: lower-case letters, digits and hyphens
 * @param summary one line that says what it models or computes
 * @param parameters a source's parameters, or the options of a process or solver
 * @param metrics what a solver answers in the steady state
 * @param transientMetrics what a solver answers at given times
 * @param quality the usual quality of a process or solver
 * @param citation the method's origin, by author and year; empty if it has none
 * @param priority decides which partner half a method takes when named alone: the highest
 * @param features what a process or solver understands beyond one total for one queue
 */
public record Description(
        String name,
        String summary,
        List<Parameter<?>> parameters,
        List<Metric> metrics,
        List<Metric> transientMetrics,
        Quality quality,
        String citation,
        int priority,
        Set<Feature> features) {
    public Description {
        Checks.identifier(name);
        parameters = List.copyOf(parameters);
        metrics = List.copyOf(metrics);
        transientMetrics = List.copyOf(transientMetrics);
        features = Set.copyOf(features);
    }

    /** Creates a description with no features. */
    public Description(
            String name,
            String summary,
            List<Parameter<?>> parameters,
            List<Metric> metrics,
            List<Metric> transientMetrics,
            Quality quality,
            String citation,
            int priority) {
        this(name, summary, parameters, metrics, transientMetrics, quality, citation, priority, Set.of());
    }

    /** Returns a description with no parameters or metrics, of an approximation, with priority 0. */
    public static Description of(String name, String summary) {
        return new Description(name, summary, List.of(), List.of(), List.of(), Quality.APPROXIMATION, "", 0);
    }

    public Description withParameters(Parameter<?>... all) {
        return new Description(
                name, summary, List.of(all), metrics, transientMetrics, quality, citation, priority, features);
    }

    public Description withMetrics(Metric... all) {
        return new Description(
                name, summary, parameters, List.of(all), transientMetrics, quality, citation, priority, features);
    }

    public Description withTransientMetrics(Metric... all) {
        return new Description(name, summary, parameters, metrics, List.of(all), quality, citation, priority, features);
    }

    public Description withQuality(Quality usual) {
        return new Description(
                name, summary, parameters, metrics, transientMetrics, usual, citation, priority, features);
    }

    public Description withCitation(String origin) {
        return new Description(
                name, summary, parameters, metrics, transientMetrics, quality, origin, priority, features);
    }

    public Description withPriority(int rank) {
        return new Description(name, summary, parameters, metrics, transientMetrics, quality, citation, rank, features);
    }

    public Description withFeatures(Feature... all) {
        return new Description(
                name,
                summary,
                parameters,
                metrics,
                transientMetrics,
                quality,
                citation,
                priority,
                Set.copyOf(List.of(all)));
    }
}
