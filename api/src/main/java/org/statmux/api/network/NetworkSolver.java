package org.statmux.api.network;

import org.osgi.annotation.versioning.ConsumerType;
import org.statmux.api.Description;
import org.statmux.api.Feature;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.input.Parameters;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Question;

/**
 * A whole method for packets, queues and paths, in the steady state. It lists the {@link Feature features} that it takes,
 * and is handed no network that needs another. Users call it {@code network/NAME}. If a queue solver has the same name,
 * it takes that solver's place wherever the scenario is a network, and needs no name of its own.
 *
 * <table>
 *   <caption>What a point means</caption>
 *   <tr><th>the point is of</th><th>its value is of</th></tr>
 *   <tr><td>a class</td><td>that flow, end to end</td></tr>
 *   <tr><td>a link</td><td>all that reaches the link, there alone; delays include its latency</td></tr>
 *   <tr><td>both</td><td>what reaches the link of that flow, there alone</td></tr>
 *   <tr><td>neither</td><td>all flows, end to end; a metric of the queue's content is of a single link's queues
 *       together, and has no value for several links</td></tr>
 * </table>
 *
 * <p>The delay of a packet lasts from its arrival until its last bit has crossed the link, and each carried packet counts
 * once. The delays of a fluid are counted by its work, so packets and fluids together have none. A fluid has no {@code
 * packet-loss}.
 */
@ConsumerType
public interface NetworkSolver {
    /** Returns the method's name, options, metrics, features, usual quality and citation. */
    Description description();

    /**
     * Says, without doing the work, how good and how costly the answer would be; {@code auto} chooses by it. It is called
     * before every {@link #solve}.
     *
     * @throws DeclinedException if the solver cannot take this network
     */
    default Forecast forecast(Network network, Question question, Parameters options) {
        return Forecast.of(description().quality(), 0);
    }

    /**
     * Answers {@link Question#points()}, {@link Question#classPoints()} and {@link Question#linkPoints()}, as far as it
     * can, by the rules of {@link org.statmux.api.QueueSolver#solve}. It may add each class's loss {@link Point#onLink on
     * each link} of its route. The runner does not check the load: call {@link Network#requireSteadyState}.
     *
     * @throws DeclinedException if the solver cannot take this network; thrown before anything large is allocated
     * @throws InvalidInputException if an option's value is wrong
     */
    Answer solve(Network network, Question question, Parameters options, ExactLinks exact, Progress progress);
}
