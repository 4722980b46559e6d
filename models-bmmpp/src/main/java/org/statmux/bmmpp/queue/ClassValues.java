package org.statmux.bmmpp.queue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;

/** Adds the values of the classes to an answer that holds the totals, with the reasons for required ones that are missing. */
record ClassValues(CellQueue queue, Link link, Question question, ClassOperations plan, SolvedQueue solution) {
    private record Key(int group, Point point) {}

    /** The totals' own notes say why one of them is missing, and its classes are then missing too. */
    void addTo(Answer.Builder answer, List<Point> points) {
        Answer totals = answer.build();
        Map<Key, Value> known = new HashMap<>();
        for (Point point : points) {
            Integer group = plan.groups().get(point.trafficClass().orElseThrow());
            Optional<Value> total = totals.find(point.inTotal());
            if (group == null) {
                answer.add(point.has(0));
            } else if (total.isPresent()) {
                try {
                    Value value = known.computeIfAbsent(
                            new Key(group, point.inTotal()), key -> value(point, key.group(), total.get()));
                    answer.add(new Value(point, value.value(), value.interval(), value.quality(), value.isTail()));
                    if (value.quality().isPresent() && !question.isIncidental(point)) {
                        answer.note(TotalValues.UNSETTLED);
                    }
                } catch (DeclinedException e) {
                    if (!question.isIncidental(point)) {
                        answer.note(
                                "A value of " + point.metric().name() + " by class is left out: " + e.reason() + ".");
                    }
                }
            }
        }
    }

    /** Where nothing is lost, or the mean delay is infinite, that holds for every class. */
    private Value value(Point point, int group, Value total) {
        if (plan.isUniform() || Double.isInfinite(total.value())) {
            return total;
        }
        if (point.metric().equals(Metric.LOSS)) {
            return total.value() == 0
                    ? total
                    : point.hasPositive(Math.min(1, solution.ofGroup(group).loss()));
        }
        if (point.metric().equals(Metric.MEAN_DELAY)) {
            double services = link.hasFiniteBuffer()
                    ? solution.ofGroup(group).meanDelay()
                    : queue.meanFormula()
                            .delayOfGroup(queue, group, solution.measures().idle(), total.value() * link.capacity())
                            .orElseThrow(() -> new DeclinedException(
                                    "rounding would spoil it, which with link.buffer it does not"));
            return point.has(services / link.capacity());
        }
        CellQueue.Delay delay =
                solution.delay(group, 1 - point.quantile().orElseThrow(), !question.isIncidental(point));
        Value value = point.has(delay.services() / link.capacity());
        return delay.isSettled() ? value : value.withQuality(Quality.APPROXIMATION);
    }
}
