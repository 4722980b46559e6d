package org.statmux.bmmpp.queue;

import java.util.List;
import java.util.function.Supplier;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.bmmpp.counts.BatchSize;

/**
 * A queue of cells before it is built: its forecast, and the way from there to its answer.
 *
 * @param operations what a solution would cost
 * @param classes what the values of the classes would add
 * @param sizes the sizes of the batches
 * @param load the mean cells in a service time
 */
public record CellProblem(ChainOperations operations, ClassOperations classes, List<BatchSize> sizes, double load) {
    /** Rounding batches keeps their mean but not their variance. */
    private static final double ROUNDING_ERROR_FACTOR = 1.1;

    /**
     * Returns the forecast.
     *
     * @throws DeclinedException if the queue has no steady state, is not in cells, or is too large
     */
    public Forecast forecast(Link link, Question question) {
        link.requireCells();
        if (load == 0) {
            throw new DeclinedException("no cells arrive, so there is no queue");
        }
        link.requireSteadyState(load * link.capacity());
        double seconds = seconds(link, question) + byClass(link, question, 0).seconds();
        return sizes.stream().allMatch(BatchSize::isWhole)
                ? Forecast.of(Quality.EXACT, seconds)
                : new Forecast(Quality.APPROXIMATION, ROUNDING_ERROR_FACTOR, seconds);
    }

    /** Builds the queue, unless it is declined or has no buffer, and answers the question. */
    public Answer answer(Supplier<CellQueue> queue, Link link, Question question, Progress progress) {
        Quality quality = forecast(link, question).quality();
        Answer.Builder answer = Answer.builder(quality);
        if (quality != Quality.EXACT) {
            answer.note(
                    "A batch size is not a whole number of cells. It is made whole with its mean kept: an exponential size"
                            + " becomes geometric, and any other is split between the two nearest whole numbers.");
        }
        if (Link.wholeCells(link.buffer()) == 0) {
            return withoutBuffer(question, answer);
        }
        CellQueue built = queue.get();
        SolvedQueue solution = new TotalValues(built, link, question, answer).solve(operations, progress);
        new ClassValues(built, link, question, classes, solution)
                .addTo(answer, byClass(link, question, solution.followed()).points());
        return answer.build();
    }

    private double seconds(Link link, Question question) {
        return Link.wholeCells(link.buffer()) == 0 ? 0 : operations.seconds(link, question, load);
    }

    /** Takes how high the totals are known to have followed an infinite buffer. */
    private ClassOperations.Choice byClass(Link link, Question question, int followed) {
        return classes.choose(
                operations, link, question, Math.max(followed, operations.places(link, load)), seconds(link, question));
    }

    private Answer withoutBuffer(Question question, Answer.Builder answer) {
        for (Point point : question.points()) {
            Metric metric = point.metric();
            if (List.of(Metric.LOSS, Metric.FULL).contains(metric)) {
                answer.add(point.has(1));
            } else if (List.of(Metric.OVERFLOW, Metric.MEAN_QUEUE, Metric.MEAN_WAITING)
                    .contains(metric)) {
                answer.add(point.has(0));
            }
        }
        for (Point point : question.classPoints()) {
            if (!classes.groups().containsKey(point.trafficClass().orElseThrow())) {
                answer.add(point.has(0));
            } else if (point.metric().equals(Metric.LOSS)) {
                answer.add(point.has(1));
            }
        }
        return answer.note("The buffer counts the cell in service, so one of less than a cell loses everything.")
                .build();
    }
}
