package org.statmux.library;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.statmux.runner.spec.Law.Family;
import org.statmux.runner.spec.Place;
import org.statmux.runner.spec.Settings;
import org.statmux.runner.spec.Stated;

/**
 * The distribution of a period, of a batch size or of a service time: a shape, and for the first two a mean, as in
 * {@code Law.erlang(4).withMean(millis(352))}.
 */
public final class Law {
    private final Family family;
    private final Map<String, Object> parameters;

    private Law(Family family, Map<String, Object> parameters) {
        this.family = family;
        this.parameters = parameters;
    }

    /** Returns the exponential distribution of a time, or the geometric one on 1, 2, … of a batch size. */
    public static Law exponential() {
        return new Law(Family.EXPONENTIAL, Map.of());
    }

    /** Returns the distribution that always gives its mean. */
    public static Law deterministic() {
        return new Law(Family.DETERMINISTIC, Map.of());
    }

    /** Returns the sum of so many equal exponential stages. */
    public static Law erlang(int stages) {
        return new Law(Family.ERLANG, Map.of("stages", stages));
    }

    /** Returns two exponential branches with balanced means; {@code scv} is variance / mean², 1 or more. */
    public static Law hyperexponential(double scv) {
        return new Law(Family.HYPEREXPONENTIAL, Map.of("scv", scv));
    }

    /** Returns the Pareto distribution whose tail falls with this exponent, which is above 1. */
    public static Law pareto(double shape) {
        return new Law(Family.PARETO, Map.of("shape", shape));
    }

    /** Returns the lognormal distribution; {@code scv} is variance / mean². */
    public static Law lognormal(double scv) {
        return new Law(Family.LOGNORMAL, Map.of("scv", scv));
    }

    /** Returns the Weibull distribution with this exponent. */
    public static Law weibull(double shape) {
        return new Law(Family.WEIBULL, Map.of("shape", shape));
    }

    /** Returns the gamma distribution whose scv is 1 / shape. */
    public static Law gamma(double shape) {
        return new Law(Family.GAMMA, Map.of("shape", shape));
    }

    /** Returns the uniform distribution between two values. It takes no mean. */
    public static Law uniform(Quantity min, Quantity max) {
        return new Law(Family.UNIFORM, Map.of("min", min, "max", max));
    }

    /**
     * Returns the time until a Markov chain ends. A period needs no mean, since the rates are per second.
     *
     * @param initial the probability of starting in each phase
     * @param generator the rates between the phases, in rows that fall short of 0 by the rate of ending
     */
    public static Law phaseType(List<Double> initial, List<List<Double>> generator) {
        return new Law(
                Family.PHASE_TYPE,
                Map.of(
                        "initial",
                        List.copyOf(initial),
                        "generator",
                        generator.stream().map(List::copyOf).toList()));
    }

    /** Returns the distribution that takes each value with its probability. It takes no mean. */
    public static Law table(List<Quantity> values, List<Double> probabilities) {
        return new Law(
                Family.TABLE, Map.of("values", List.copyOf(values), "probabilities", List.copyOf(probabilities)));
    }

    /** Returns this shape with a mean: a time for a period, work for a batch. */
    public Law withMean(Quantity mean) {
        Map<String, Object> all = new HashMap<>(parameters);
        all.put("mean", mean);
        return new Law(family, all);
    }

    org.statmux.runner.spec.Law at(Place place) {
        Map<String, Stated<?>> stated = new HashMap<>();
        parameters.forEach((key, value) -> stated.put(key, Statements.of(value, place.below(key))));
        return new org.statmux.runner.spec.Law(family, new Settings(stated, place));
    }
}
