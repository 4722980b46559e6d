package org.statmux.benchmarks.trust;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.Emission;
import org.statmux.runner.result.Result;

/** Simulation agrees with each exact answer. It also counts how often the 95% intervals hold the exact value. */
record SimulationCheck(Examiner examiner) {
    /** Two finer simulations with other seeds must confirm a disagreement; their time limits are so much longer. */
    private static final List<Double> RELATIVE_LIMITS = List.of(1.0, 4.0, 8.0);

    /** Plain sampling reaches nothing so rare in the time, so importance sampling gave it. */
    private static final double RARE = 1e-9;

    private enum Effort {
        USUAL(0.05, 0.03),
        /** Enough for importance sampling in a small scenario. */
        RARE_EVENTS(0.15, 0.25),
        LARGE(0.15, 0.7);

        final double precision;
        final double timeLimit;

        Effort(double precision, double timeLimit) {
            this.precision = precision;
            this.timeLimit = timeLimit;
        }
    }

    void run(Collection<Result> answers) {
        Map<Emission, Result> exact = new TreeMap<>();
        for (Result result : answers) {
            if (Results.isExact(result) && Results.hasOneServer(result) && !isSimulated(result)) {
                Results.emission(result).ifPresent(emission -> exact.putIfAbsent(emission, result));
            }
        }
        exact.forEach((emission, result) ->
                confirm(result.method().name(), emission, effortFor(result), (estimate, isFirst) -> {
                    if (isFirst) {
                        Agreement.pair(result, estimate, Wording.PLAIN, this::countCoverage);
                    }
                    return Agreement.differences(result, estimate, Wording.PLAIN, point -> true);
                }));
        if (exact.isEmpty()) {
            simulate(examiner.subject.inTurn(List.of(Emission.values())), Effort.USUAL, 0);
        }
        if (examiner.subject.kind() == Subject.Kind.TRACE && !TraceScenario.isLone(examiner.subject.seed())) {
            confirm(
                    "shifted copies",
                    Emission.FLUID,
                    Effort.USUAL,
                    (estimate, isFirst) -> TraceCheck.ofCopies(estimate));
        }
    }

    /**
     * Reports the points at which every simulation differs from a reference.
     *
     * @param differences those of a simulation, which is told whether it is the first
     */
    private void confirm(
            String reference,
            Emission emission,
            Effort effort,
            BiFunction<Result, Boolean, Map<Point, String>> differences) {
        Map<Point, String> suspects = Map.of();
        for (int attempt = 0; attempt < RELATIVE_LIMITS.size() && (attempt == 0 || !suspects.isEmpty()); attempt++) {
            Optional<Result> estimate = simulate(emission, effort, attempt).filter(SimulationCheck::vouchesForItself);
            if (estimate.isEmpty()) {
                return;
            }
            Map<Point, String> found = new LinkedHashMap<>(differences.apply(estimate.get(), attempt == 0));
            if (attempt == 0) {
                examiner.count("comparisons with simulation");
            } else {
                found.keySet().retainAll(suspects.keySet());
            }
            suspects = found;
        }
        suspects.values().forEach(difference -> examiner.fault(reference + " against simulation", difference));
    }

    private Optional<Result> simulate(Emission emission, Effort effort, int attempt) {
        Subject subject = examiner.subject;
        return examiner.simulation(
                "simulation:emit=%s,seed=%s,precision=%s"
                        .formatted(
                                emission.word(),
                                10 * subject.seed() + attempt,
                                effort.precision / Math.min(2, attempt + 1)),
                effort.timeLimit * RELATIVE_LIMITS.get(attempt));
    }

    private Effort effortFor(Result exact) {
        if (examiner.subject.kind() == Subject.Kind.LARGE) {
            return Effort.LARGE;
        }
        return exact.values().stream().anyMatch(SimulationCheck::isRare) ? Effort.RARE_EVENTS : Effort.USUAL;
    }

    private static boolean isRare(Value value) {
        return value.point().metric().dimension() == Dimension.PROBABILITY
                && value.value() > Point.SMALLEST
                && value.value() < RARE;
    }

    private void countCoverage(Value exact, Value estimate) {
        if (exact.quality().isPresent() || estimate.quality().equals(Optional.of(Quality.EXACT))) {
            return;
        }
        estimate.interval().ifPresent(interval -> {
            String kind = estimate.quality().equals(Optional.of(Quality.BOUND))
                    ? "upper bounds"
                    : exact.point().trafficClass().isPresent()
                            ? "intervals of a class's values"
                            : isRare(exact) ? "intervals of probabilities below 1e-9" : "intervals of other values";
            examiner.count(kind);
            if (!Range.of(exact).misses(new Range(interval.low(), interval.high()))) {
                examiner.count(kind + " that hold the exact value");
            }
        });
    }

    private static boolean isSimulated(Result result) {
        return result.method().solver().name().equals("simulation");
    }

    private static boolean vouchesForItself(Result estimate) {
        return !Results.hasNote(estimate, "The runs were too short") && !Results.hasNote(estimate, "Heavy tails");
    }
}
