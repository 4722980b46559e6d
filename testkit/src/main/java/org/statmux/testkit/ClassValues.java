package org.statmux.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.Optional;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;

/**
 * Checks the values of the classes in an answer against its totals.
 *
 * @param rates the mean rate of each class, by name
 * @param where words that end a message, such as " at a load of 0.5"
 */
record ClassValues(Answer answer, Map<String, Double> rates, String where) {
    private static final double TOLERANCE = 1e-6;

    void areGivenOrExplained(Question question) {
        for (Point point : question.classPoints()) {
            assertTrue(
                    answer.find(point).isPresent()
                            || answer.find(point.inTotal()).isEmpty()
                            || !answer.notes().isEmpty(),
                    point.metric().name() + " of '" + point.trafficClass().orElseThrow()
                            + "' is required, but is left out with no note" + where);
        }
    }

    /** Losses are weighted by offered work, and mean delays by carried work. Only an exact answer must add up. */
    void addUp() {
        lossAddsUp();
        addsUp(Metric.MEAN_DELAY, true);
    }

    /** A network counts delays by the packet, so only its losses are weighted by work. */
    void lossAddsUp() {
        addsUp(Metric.LOSS, false);
    }

    private void addsUp(Metric metric, boolean isOfCarried) {
        if (answer.quality() != Quality.EXACT) {
            return;
        }
        Optional<Double> total = exact(Point.of(metric));
        double sum = 0;
        double weights = 0;
        for (Map.Entry<String, Double> rate : rates.entrySet()) {
            Optional<Double> own = exact(Point.of(metric).ofClass(rate.getKey()));
            Optional<Double> loss = exact(Point.of(Metric.LOSS).ofClass(rate.getKey()));
            if (total.isEmpty() || own.isEmpty() || loss.isEmpty()) {
                return;
            }
            double weight = rate.getValue() * (isOfCarried ? 1 - loss.get() : 1);
            sum += weight * own.get();
            weights += weight;
        }
        assertEquals(
                total.orElseThrow(),
                sum / weights,
                TOLERANCE * total.orElseThrow(),
                "the classes' " + metric.name() + " does not add up to the total" + where);
    }

    private Optional<Double> exact(Point point) {
        return answer.find(point)
                .filter(value -> value.interval().isEmpty() && Double.isFinite(value.value()))
                .map(Value::value);
    }
}
