package org.statmux.benchmarks.trust;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.statmux.api.queue.Point;
import org.statmux.api.traffic.Recording;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.runner.result.Result;
import org.statmux.runner.scenario.Scenario;

/** The simulator plays traces as {@link Lindley}'s recursion does. */
final class TraceCheck {
    private static final int SHIFTS = 60;
    private static final double STANDARD_ERRORS = 5;

    /** A mean over the shifts with a larger relative standard error rests on too few of them. */
    private static final double GREATEST_ERROR = 0.1;

    private record Arrival(double time, double work) {}

    private TraceCheck() {}

    static void ofOneCopy(Examiner examiner, Result replay) {
        Scenario scenario = replay.scenario();
        if (scenario.asked().isTransient()) {
            return;
        }
        Recording trace = recording(scenario.mix().classes().get(0)).orElseThrow();
        List<Arrival> arrivals = IntStream.range(0, trace.records())
                .mapToObj(record -> new Arrival(trace.time(record), trace.work(record)))
                .toList();
        Map<Point, Range> expected = new LinkedHashMap<>();
        play(recursion(replay, 0), arrivals, trace.time(trace.records() - 1))
                .values()
                .forEach((point, value) -> expected.put(point, Range.of(value)));
        examiner.count("comparisons of a replay with Lindley's recursion");
        differences(replay, expected).values().forEach(difference -> examiner.fault("replay", difference));
    }

    /** Returns where a simulation of looped copies of one trace differs from the mean over random shifts. */
    static Map<Point, String> ofCopies(Result estimate) {
        Scenario scenario = estimate.scenario();
        List<TrafficClass> classes = scenario.mix().classes();
        Optional<Recording> trace =
                classes.size() == 1 && classes.get(0).count() > 1 ? recording(classes.get(0)) : Optional.empty();
        if (trace.isEmpty() || scenario.asked().isTransient() || Math.abs(scenario.load() - 1) < 1e-9) {
            return Map.of();
        }
        SplittableRandom random = new SplittableRandom(1);
        double period = trace.get().period();
        Map<Point, SummaryStatistics> samples = new LinkedHashMap<>();
        for (int shift = 0; shift < SHIFTS; shift++) {
            List<Arrival> arrivals = shifted(trace.get(), classes.get(0).count(), random);
            // Within a period the queue is once empty, or under overload once full, and from then on it repeats.
            Lindley first = recursion(
                    estimate, scenario.load() < 1 ? 0 : scenario.link().buffer());
            play(play(first, arrivals, period).afresh(), arrivals, period)
                    .values()
                    .forEach((point, value) -> samples.computeIfAbsent(point, unused -> new SummaryStatistics())
                            .addValue(value));
        }
        Map<Point, Range> expected = new LinkedHashMap<>();
        samples.forEach((point, sample) -> {
            double mean = sample.getMean();
            double error = Math.max(sample.getStandardDeviation() / Math.sqrt(SHIFTS), mean / SHIFTS);
            if (error < GREATEST_ERROR * mean) {
                expected.put(point, new Range(mean - STANDARD_ERRORS * error, mean + STANDARD_ERRORS * error));
            }
        });
        return differences(estimate, expected);
    }

    private static List<Arrival> shifted(Recording trace, int copies, SplittableRandom random) {
        List<Arrival> arrivals = new ArrayList<>();
        for (int copy = 0; copy < copies; copy++) {
            double offset = random.nextDouble() * trace.period();
            for (int record = 0; record < trace.records(); record++) {
                arrivals.add(new Arrival((trace.time(record) + offset) % trace.period(), trace.work(record)));
            }
        }
        arrivals.sort(Comparator.comparingDouble(Arrival::time));
        return arrivals;
    }

    private static Lindley play(Lindley queue, List<Arrival> arrivals, double end) {
        double now = 0;
        for (Arrival arrival : arrivals) {
            queue.drain(arrival.time() - now);
            queue.offer(arrival.work());
            now = arrival.time();
        }
        queue.drain(end - now);
        return queue;
    }

    private static Lindley recursion(Result result, double queue) {
        List<Double> levels = result.values().stream()
                .flatMap(value -> value.point().level().stream().boxed())
                .distinct()
                .toList();
        return new Lindley(
                result.scenario().capacity(), result.scenario().link().buffer(), levels, queue);
    }

    private static Map<Point, String> differences(Result result, Map<Point, Range> expected) {
        Map<Point, String> differences = new LinkedHashMap<>();
        expected.forEach((point, range) -> {
            Range found = Range.of(Results.answer(result), point);
            if (found.misses(range)) {
                differences.put(point, Agreement.name(point) + " is " + found + " against " + range);
            }
        });
        return differences;
    }

    private static Optional<Recording> recording(TrafficClass source) {
        return source.traffic().faithfulView(Recording.class);
    }
}
