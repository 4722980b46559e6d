package org.statmux.api;

import org.osgi.annotation.versioning.ConsumerType;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.input.Parameters;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Question;

/**
 * A way to solve the queue that an arrival model feeds: the second half of a method.
 *
 * <pre>{@code
 * public Answer solve(MyModel arrivals, Link link, Question question, Parameters options, Progress progress) {
 *     link.requireSteadyState(arrivals.meanRate());
 *     double decay = ...;
 *     Answer.Builder answer = Answer.builder(Quality.APPROXIMATION);
 *     for (Point point : question.points(Metric.OVERFLOW)) {
 *         answer.add(point.hasLog(-decay * point.level().orElseThrow()));
 *     }
 *     return answer.note("Takes the tail's coefficient as 1, which overstates overflow.").build();
 * }
 * }</pre>
 *
 * @param <M> the arrival model
 */
@ConsumerType
public interface QueueSolver<M> {
    /**
     * Returns the solver's name, options, metrics, usual quality and citation. The solver is asked only for the metrics
     * listed here, and for values at given times only if it lists transient metrics.
     */
    Description description();

    /** Returns the type of the model, by which the solver is paired with processes. */
    Class<M> accepts();

    /**
     * Says, without doing the work, how good and how costly the answer would be; {@code auto} chooses by it. It is
     * called before every {@link #solve}. The default suits a solver that takes no noticeable time.
     *
     * @throws DeclinedException if the solver cannot take this queue
     */
    default Forecast forecast(M arrivals, Link link, Question question, Parameters options) {
        return Forecast.of(description().quality(), 0);
    }

    /**
     * Answers the points of the question that it can. It leaves out a value whose digits it has lost, with a note that
     * says why. A mean or a decay rate that is truly infinite is given as {@link Double#POSITIVE_INFINITY}, so that targets
     * can be judged by it. Any exception fails this result and nothing else, and so does NaN or a probability outside
     * [0, 1].
     *
     * <p>The runner does not check the load: call {@link Link#requireSteadyState} before answering the steady state.
     * Levels may lie at or above the buffer, which may be 0 or infinite. A search or a sweep calls this thousands of
     * times, at loads from near 0 to above 1.
     *
     * @throws DeclinedException if the solver cannot take this queue; thrown before anything large is allocated
     * @throws InvalidInputException if an option's value is wrong
     */
    Answer solve(M arrivals, Link link, Question question, Parameters options, Progress progress);
}
