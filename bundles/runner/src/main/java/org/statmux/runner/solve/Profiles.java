package org.statmux.runner.solve;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.statmux.api.Progress;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.SamplingPlan;
import org.statmux.api.queue.Value;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Result;
import org.statmux.runner.scenario.Asked;
import org.statmux.runner.scenario.Scenario;

/**
 * Adds to a network's result what a picture of it needs: a ladder of each class's delay quantiles, and its loss at each
 * link. The time is counted in forecasts and in the work of sampling, never on a clock.
 */
public final class Profiles {
    /** The first of these that is forecast to fit the time is solved. */
    private static final List<List<Double>> LADDERS = List.of(
            List.of(0.1, 0.5, 0.7, 0.9, 0.97, 0.99, 0.997, 0.999, 0.9997, 0.9999, 0.99999),
            List.of(0.5, 0.9, 0.99, 0.999, 0.9999));

    private static final double SECONDS = 3;
    private static final SamplingPlan PLAN = new SamplingPlan(0.05, 0.05, 1);

    private Profiles() {}

    /** Returns the result with its own values unchanged, and with as many more as there was time for. */
    public static Result of(Result result, Progress progress) {
        return result.map(answered -> {
            Answer own = answered.answer();
            Map<Point, Value> values = Vetting.byPoint(own);
            Map<Point, List<Value>> known = own.values().stream()
                    .filter(value -> value.point().quantile().isPresent())
                    .collect(Collectors.groupingBy(value -> median(value.point())));
            more(result, progress).stream()
                    .filter(value -> own.quality() != Quality.ESTIMATE
                            || !value.quality().equals(Optional.of(Quality.APPROXIMATION)))
                    .filter(value -> known.getOrDefault(median(value.point()), List.of()).stream()
                            .noneMatch(other -> areOutOfOrder(other, value)))
                    .forEach(value -> values.putIfAbsent(value.point(), value));
            return answered.withAnswer(
                    new Answer(own.quality(), List.copyOf(values.values()), own.details(), own.notes()));
        });
    }

    private static List<Value> more(Result result, Progress progress) {
        Scenario scenario = result.scenario();
        Asked asked = scenario.asked();
        List<Metric> metrics = scenario.hasFiniteBuffer() && !tellsWhereLost(result)
                ? List.of(Metric.LOSS, Metric.DELAY_QUANTILE)
                : List.of(Metric.DELAY_QUANTILE);
        Optional<SamplingPlan> plan =
                Optional.of(PLAN).filter(unused -> result.method().followsPlan());
        try {
            for (List<Double> ladder : LADDERS) {
                progress.checkCancelled();
                Scenario asking = scenario.asking(
                        new Asked(metrics, List.of(), ladder, List.of(), asked.initialQueue(), asked.active(), true));
                Inquiry inquiry = new Inquiry(asking, List.of(), Inquiry.Extent.STATED).withPlan(plan);
                if (Solving.solve(result.method(), inquiry, SECONDS, () -> progress.isCancelled())
                        instanceof Finding.Answered answered) {
                    return answered.answer().values();
                }
            }
        } catch (CancellationException cancelled) {
            // The result itself is complete, and can still be shown.
        }
        return List.of();
    }

    private static boolean tellsWhereLost(Result result) {
        Map<String, List<Value>> byClass =
                result.scenario().links().size() > 1 ? result.hopValues() : result.classValues();
        return result.scenario()
                .active()
                .allMatch(source -> Stream.ofNullable(byClass.get(source.name()))
                        .flatMap(List::stream)
                        .anyMatch(value -> value.point().metric().equals(Metric.LOSS)));
    }

    /** Two samples of one distribution can put a higher quantile below a lower one. */
    private static boolean areOutOfOrder(Value known, Value other) {
        double rise = other.point().quantile().orElseThrow()
                - known.point().quantile().orElseThrow();
        return rise * (other.value() - known.value()) < 0;
    }

    /** Returns the point that stands for all the quantiles of one distribution. */
    private static Point median(Point point) {
        return point.atQuantile(0.5);
    }
}
