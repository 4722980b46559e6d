package org.statmux.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;

/** What holds for the answer of any solver. */
final class Soundness {
    private Soundness() {}

    static void check(Answer answer, Question question, String where) {
        Set<Point> unanswered = new HashSet<>(question.points());
        unanswered.addAll(question.classPoints());
        unanswered.addAll(question.linkPoints());
        for (String name : question.breakdown().classes()) {
            question.breakdown()
                    .links()
                    .forEach(link ->
                            unanswered.add(Point.of(Metric.LOSS).ofClass(name).onLink(link)));
        }
        for (Value value : answer.values()) {
            String what = name(value) + " is " + value.value() + where;
            assertTrue(unanswered.remove(value.point()), what + ", but it was not asked for or is given twice");
            assertFalse(Double.isNaN(value.value()), what);
            if (value.point().metric().dimension() == Dimension.PROBABILITY) {
                assertTrue(value.value() >= 0 && value.value() <= 1, what + ", which is no probability");
            }
            value.interval()
                    .ifPresent(range -> assertTrue(
                            range.low() <= value.value() && value.value() <= range.high(),
                            what + ", outside its interval"));
        }
        double atLowerLevel = 1;
        for (Point point : question.points(Metric.OVERFLOW)) {
            Optional<Value> value = answer.find(point);
            if (value.isPresent()) {
                double least = value.get()
                        .interval()
                        .map(Value.Interval::low)
                        .orElse(value.get().value());
                assertTrue(least <= atLowerLevel * (1 + 1e-9), name(value.get()) + " rises with the level" + where);
                atLowerLevel = value.get().interval().map(Value.Interval::high).orElse(least);
            }
        }
    }

    static void areAlike(List<Value> first, List<Value> later) {
        assertEquals(first.size(), later.size(), "the number of values on a later call");
        for (int i = 0; i < first.size(); i++) {
            Expectations.isClose(first.get(i).value(), later.get(i).value(), name(first.get(i)) + " on a later call");
        }
    }

    static String name(Value value) {
        OptionalDouble level = value.point().level();
        return value.point().metric().name()
                + value.point().trafficClass().map(own -> " of '" + own + "'").orElse("")
                + value.point().link().map(link -> " on '" + link + "'").orElse("")
                + (level.isPresent() ? " at level " + level.getAsDouble() : "");
    }
}
