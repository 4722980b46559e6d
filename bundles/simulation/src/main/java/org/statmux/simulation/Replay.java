package org.statmux.simulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.Recording;
import org.statmux.simulation.observer.Tally;
import org.statmux.simulation.queue.Queue;
import org.statmux.simulation.queue.Station;
import org.statmux.simulation.sampling.RatioEstimator;
import org.statmux.simulation.sampling.Setting;

/** One pass of a trace from its first record to its last. Nothing is random, so the values are exact for the trace. */
final class Replay {
    static final String NOTE =
            "The trace was replayed once, from its first record to its last; the values are exact for it, and say nothing of rarer bursts than it holds.";

    private static final double RECORDS_PER_SECOND = 5e7;
    private static final int BETWEEN_LOOKS = 1 << 16;
    /** A quantile is found by counting the work above so many delays in each of so many passes. */
    private static final int PROBES = 32;

    private static final int PASSES = 8;

    private final Recording recording;
    private final Setting setting;
    private final Progress progress;

    Replay(Recording recording, Setting setting, Progress progress) {
        this.recording = recording;
        this.setting = setting;
        this.progress = progress;
    }

    static Forecast forecast(Recording recording, Question question) {
        double passes = 1 + PASSES * question.points(Metric.DELAY_QUANTILE).size();
        return Forecast.of(Quality.EXACT, passes * recording.records() / RECORDS_PER_SECOND);
    }

    void answer(List<RatioEstimator> estimators, Answer.Builder answer) {
        Map<OptionalDouble, Tally> tallies = new HashMap<>();
        int done = 0;
        for (RatioEstimator estimator : estimators) {
            Point point = estimator.point();
            Tally tally = tallies.computeIfAbsent(point.time(), this::tallyAt);
            if (point.quantile().isPresent()) {
                answer.add(point.has(quantile(point.quantile().getAsDouble()) * estimator.scale()));
            } else if (tally.get(estimator.denominator()) > 0) {
                double value =
                        tally.get(estimator.numerator()) / tally.get(estimator.denominator()) * estimator.scale();
                answer.add(point.has(estimator.isProbability() ? Math.min(1, value) : value));
            }
            progress.report((double) ++done / estimators.size());
        }
        answer.note(NOTE);
    }

    /** The whole pass, or the instant so many seconds after the first record. */
    private Tally tallyAt(OptionalDouble seconds) {
        Station station = setting.station().withLevels(setting.station().levels());
        Tally tally = station.newTally();
        Queue queue = play(station, seconds.orElse(Double.POSITIVE_INFINITY));
        if (seconds.isPresent()) {
            queue.advance(seconds.getAsDouble() * setting.capacity());
            queue.observe();
            queue.collectInstant(tally, 1);
        } else {
            queue.collect(tally, 1);
        }
        return tally;
    }

    private Queue play(Station station, double until) {
        Queue queue = station.open(new SplittableRandom(0));
        queue.restart(setting.initialQueue());
        queue.observe();
        for (int record = 0; record < recording.records() && recording.time(record) <= until; record++) {
            queue.arrive(recording.time(record) * setting.capacity(), recording.work(record));
            if (record % BETWEEN_LOOKS == 0) {
                progress.checkCancelled();
            }
        }
        return queue;
    }

    /** Work is served at one speed, so the time that the queue spends above a level is the work delayed by more. */
    private double quantile(double share) {
        double low = 0;
        double high = Math.min(setting.station().buffer(), recording.meanRate() * recording.period());
        for (int pass = 0; pass < PASSES; pass++) {
            List<Double> levels = new ArrayList<>();
            for (int probe = 0; probe <= PROBES; probe++) {
                levels.add(low + (high - low) * probe / PROBES);
            }
            Station station = setting.station().withLevels(levels);
            Tally tally = station.newTally();
            Queue queue = play(station, Double.POSITIVE_INFINITY);
            queue.advance(queue.now() + queue.content());
            queue.collect(tally, 1);
            int probe = 1;
            while (probe < PROBES && tally.get(Tally.above(probe)) > (1 - share) * tally.get(Tally.ACCEPTED)) {
                probe++;
            }
            low = levels.get(probe - 1);
            high = levels.get(probe);
        }
        return high;
    }
}
