package org.statmux.mrp.queue;

import java.util.Arrays;
import java.util.List;
import org.statmux.api.model.SlottedRenewal;
import org.statmux.numerics.budget.Budget;
import org.statmux.numerics.budget.Cost;
import org.statmux.numerics.scalar.Digits;

/**
 * The operations and bytes that solving a multiplexer would take, from the numbers of its states.
 *
 * @param states the states of the arrival process
 * @param rising those in which more cells arrive than can leave
 * @param falling those in which fewer do
 * @param successors the mean number of states that may follow one
 */
public record QueueOperations(int states, int rising, int falling, double successors) {
    /** Takes the cells in a slot of each state. */
    public static QueueOperations of(int[] cells, double successors, Multiplexer link) {
        return new QueueOperations(
                cells.length,
                (int) Arrays.stream(cells)
                        .filter(count -> count > link.servers())
                        .count(),
                (int) Arrays.stream(cells)
                        .filter(count -> count < link.servers())
                        .count(),
                successors);
    }

    static QueueOperations of(SlottedRenewal arrivals, Multiplexer link) {
        List<SlottedRenewal.State> states = arrivals.states();
        return of(
                states.stream().mapToInt(SlottedRenewal.State::cells).toArray(),
                states.stream()
                        .mapToInt(state -> state.successors().length)
                        .average()
                        .orElse(0),
                link);
    }

    /** Returns the horizon that the link needs: its number of levels, or 1 if the queue never moves or has no limit. */
    public int horizon(Multiplexer link) {
        boolean moves = rising > 0 && falling > 0 && Double.isFinite(link.buffer());
        return moves ? (int) (link.waitingPlaces() + 1) : 1;
    }

    /** Returns the cost of a queue with so many levels. */
    public Cost cost(double levels) {
        double narrow = Math.min(rising, falling);
        if (narrow == 0 || levels == 1) {
            return Cost.NONE;
        }
        double wide = Math.max(rising, falling);
        double idle = states - wide - narrow;
        double square = (double) states * states;
        double walk = levels * levels * narrow * (narrow * (2.5 * wide + narrow) + 6) / 2;
        double runs = 2
                * (levels * levels * successors * (0.3 * wide * narrow + 0.3 * states) + levels * idle * idle * states);
        double boundary = square * (levels * narrow + states);
        double doubles = levels * (5 * wide * narrow + states * (successors + 6)) + 5 * square;
        return new Cost(walk + runs + boundary, 8 * doubles);
    }

    /** Declines a cost that is beyond the budget, with these sizes as the cause. */
    public void require(Cost cost, Multiplexer link) {
        boolean moves = horizon(link) > 1;
        Budget.require(
                cost,
                () -> "the " + Digits.count(states) + " states of the arrivals"
                        + (moves ? " with a buffer of " + Digits.of(link.buffer()) + " cells" : ""),
                "use fewer sources" + (moves ? " or a smaller link.buffer" : ""));
    }
}
