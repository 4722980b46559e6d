package org.statmux.benchmarks.trust;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Value;
import org.statmux.benchmarks.trust.MixFigures.Event;
import org.statmux.benchmarks.trust.MixFigures.Ratio;
import org.statmux.runner.result.Result;

/**
 * Sets a run of {@code auto} and the saddlepoint beside a reference. They are taken at the saddlepoint's own size,
 * which no sample had a part in choosing.
 */
record MixValueCheck(MixScenario mix, MixRuns runs, MixFigures figures, Coverage coverage) {
    private static final String SADDLEPOINT = "cumulant/saddlepoint";
    private static final Point LOSS = Point.of(Metric.LOSS);
    private static final double USUAL_PRECISION = 0.1;
    private static final double REFERENCE_SECONDS = 3;
    private static final double OWN_SEED_SECONDS = 0.3;

    /** A reference with a wider interval says too little of the saddlepoint's error. */
    private static final double ROUGHEST = 0.3;

    /** So many combined half-widths apart, two values are not the same by any chance. */
    private static final double IMPOSSIBLE = 2.5;

    void run(OptionalDouble confirmedSize) {
        Results.size(runs.answer(SADDLEPOINT, mix.search(SADDLEPOINT)))
                .ifPresent(point -> compareAt(point, confirmedSize));
    }

    private void compareAt(double point, OptionalDouble confirmedSize) {
        String label = "run --set '" + mix.setting(point) + "'";
        figures.count(mix, Event.RUN);
        Optional<Result> auto = runs.answer(label, mix.at(point, "auto")).filter(Results::isConfirmed);
        auto.ifPresent(unused -> figures.count(mix, Event.RUN_CONFIRMED));
        double width = auto.flatMap(result -> result.values().stream().findFirst())
                .map(Coverage::relativeError)
                .filter(error -> error > 0)
                .orElse(USUAL_PRECISION);
        double precision = Math.min(width, USUAL_PRECISION) / (Coverage.SHARPER + 0.5);
        runs.reference(point, List.of(), 4, precision, REFERENCE_SECONDS).ifPresent(reference -> {
            auto.ifPresent(result -> cover("`auto`", label, result, reference));
            // All of auto's samples have one seed, and might err together.
            runs.sample(point, List.of(), 5, USUAL_PRECISION, OWN_SEED_SECONDS)
                    .filter(Results::isConfirmed)
                    .ifPresent(result -> cover(
                            Results.isExact(reference) ? "own seed, against exact" : "own seed",
                            label + " --method " + result.method().label(),
                            result,
                            reference));
            loss(reference)
                    .filter(truth -> truth.value() > 0 && Coverage.relativeError(truth) <= ROUGHEST)
                    .ifPresent(truth -> rateSaddlepoint(point, truth.value(), confirmedSize));
        });
    }

    private void cover(String who, String label, Result result, Result reference) {
        Agreement.pair(result, reference, Wording.PLAIN, (value, truth) -> {
            if (Coverage.isSampled(value) && (Coverage.isSampled(truth) || Results.isExact(reference))) {
                coverage.add(who, value, truth);
                if (Coverage.distance(value, truth) > IMPOSSIBLE) {
                    runs.fault(
                            label,
                            Agreement.name(value.point()) + " is " + Agreement.shown(value, 1) + " against "
                                    + Agreement.shown(truth, 1));
                }
            }
        });
    }

    private void rateSaddlepoint(double point, double truth, OptionalDouble confirmedSize) {
        runs.answer(SADDLEPOINT, mix.at(point, SADDLEPOINT))
                .flatMap(MixValueCheck::loss)
                .map(value -> value.value() / truth)
                .ifPresent(ratio -> {
                    figures.add(mix, Ratio.LOSS, ratio);
                    leastCapacity(ratio).ifPresent(least -> {
                        figures.add(mix, Ratio.CAPACITY, point / least);
                        confirmedSize.ifPresent(size -> figures.add(mix, Ratio.CONFIRMED_CAPACITY, size / least));
                    });
                });
    }

    /** Reads it off the saddlepoint's curve, shifted to pass through the reference, which lies close by. */
    private OptionalDouble leastCapacity(double ratio) {
        if (mix.ask() != MixScenario.Ask.LOSS || ratio == 0) {
            return OptionalDouble.empty();
        }
        double shifted = ratio * Double.parseDouble(mix.limit());
        return shifted >= 1
                ? OptionalDouble.empty()
                : Results.size(runs.answer(
                        SADDLEPOINT, mix.search(SADDLEPOINT).seeking(mix.find(), List.of("loss<=" + shifted))));
    }

    private static Optional<Value> loss(Result result) {
        return Results.answer(result).find(LOSS);
    }
}
