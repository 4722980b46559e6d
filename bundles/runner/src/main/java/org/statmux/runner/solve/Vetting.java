package org.statmux.runner.solve;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;
import org.statmux.runner.result.Labels;
import org.statmux.runner.scenario.Definedness;

/** Keeps a plug-in's impossible numbers from the user, and names what it left out. */
final class Vetting {
    static final String NOT_ANSWERED = "Not answered: ";

    private static final double ROUNDING = 1e-9;
    private static final int MOST_NAMED = 6;

    private Vetting() {}

    /**
     * Returns the answer with its values in the question's order. Infinite ones are left to a note, since neither JSON
     * nor a plot can hold them.
     *
     * @throws ArithmeticException if a value is one that its metric cannot have
     */
    static Answer vet(Answer answer, Question question, Inquiry inquiry) {
        Map<Point, Value> given = new LinkedHashMap<>();
        List<String> notes = new ArrayList<>();
        inquiry.scenario()
                .mix()
                .classes()
                .forEach(c -> c.traffic().notes().forEach(note -> notes.add(c.name() + ": " + note)));
        notes.addAll(answer.notes());
        answer.values().forEach(value -> given.put(value.point(), possible(value, answer.quality())));
        List<Value> values = new ArrayList<>();
        Set<String> missing = new LinkedHashSet<>();
        inquiry.named().stream().filter(metric -> !question.asks(metric)).forEach(metric -> missing.add(metric.name()));
        Definedness defined = new Definedness(inquiry.scenario());
        for (Point point : asked(question)) {
            Value value = given.remove(point);
            if (value != null) {
                values.add(value);
            } else if (!question.isIncidental(point) && defined.whyNone(point).isEmpty()) {
                missing.add(Labels.point(point, inquiry.scenario()));
            }
        }
        values.addAll(given.values());
        inquiry.named().stream()
                .filter(metric -> values.stream()
                        .noneMatch(value -> value.point().metric().equals(metric)))
                .flatMap(metric -> defined.whyNone(Point.of(metric)).stream())
                .forEach(why -> notes.add(NOT_ANSWERED + why + "."));
        List<String> infinite = values.stream()
                .filter(Vetting::isInfinite)
                .map(value -> Labels.point(value.point(), inquiry.scenario()))
                .toList();
        named("Infinite: ", infinite).ifPresent(notes::add);
        named(NOT_ANSWERED, missing).ifPresent(notes::add);
        return new Answer(
                answer.quality(),
                values.stream().filter(value -> !isInfinite(value)).toList(),
                answer.details(),
                notes.stream().distinct().toList());
    }

    /** Returns the points of the totals, the classes and the links. */
    static List<Point> asked(Question question) {
        return Stream.of(question.points(), question.classPoints(), question.linkPoints())
                .flatMap(List::stream)
                .toList();
    }

    static Map<Point, Value> byPoint(Answer answer) {
        Map<Point, Value> values = new LinkedHashMap<>();
        answer.values().forEach(value -> values.put(value.point(), value));
        return values;
    }

    static boolean isInfinite(Value value) {
        return value.value() == Double.POSITIVE_INFINITY;
    }

    /** Returns a sentence that lists the first few names; none if there are no names. */
    static Optional<String> named(String lead, Collection<String> names) {
        String rest = names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more." : ".";
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of(names.stream().limit(MOST_NAMED).collect(Collectors.joining(", ", lead, rest)));
    }

    private static Value possible(Value value, Quality ofAnswer) {
        Metric metric = value.point().metric();
        boolean probability = metric.dimension() == Dimension.PROBABILITY;
        double number = value.value();
        boolean outside =
                (number < 0 && (probability || Metric.STANDARD.contains(metric) || metric.equals(Metric.JITTER)))
                        || (probability && number > 1 + ROUNDING);
        boolean badInterval = value.interval()
                .filter(i -> !(Double.isFinite(i.low()) && i.low() <= i.high()))
                .isPresent();
        if (!(Double.isFinite(number) || isInfinite(value)) || outside || badInterval) {
            throw new ArithmeticException("it gave " + metric.name() + " = " + number
                    + value.interval()
                            .map(i -> " in [" + i.low() + ", " + i.high() + "]")
                            .orElse("") + ", which cannot be");
        }
        return new Value(
                value.point(),
                probability ? Math.min(number, 1) + 0.0 : number + 0.0,
                value.interval(),
                value.quality().filter(own -> own != ofAnswer),
                value.isTail());
    }
}
