package org.statmux.bmmpp.queue;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Question;
import org.statmux.bmmpp.chain.Budget;
import org.statmux.numerics.scalar.Digits;

/**
 * The rough sizes that decide what a solution costs, known before any work.
 *
 * @param phases the phases of the superposed arrivals
 * @param bands the longest jumps that are likely to matter
 * @param memory the service times in which the slowest source forgets its state
 * @param blockWork for a band, the operations to build the blocks
 * @param quantileWork the operations of one delay quantile, for each level
 * @param remedy what to do about a chain that is too large
 */
public record Workload(
        double phases, Bands bands, double memory, DoubleUnaryOperator blockWork, double quantileWork, String remedy) {
    /**
     * Lengths of jumps.
     *
     * @param bulk what holds all but a rounding error of the probability
     * @param tail what the far tail of the queue depends on; much longer for a heavy tail
     * @param finite the same for a finite buffer, where a geometric tail needs no room
     */
    public record Bands(double bulk, double tail, double finite) {}

    /** What a level costs besides its products, in operations. */
    private static final double LEVEL_OVERHEAD = 2000;

    /** The multiple of the memory after which G has forgotten its start. */
    private static final double SETTLING = 40;

    /** The most time spent on following an infinite buffer higher, for a far level or quantile. */
    private static final double MOST_FOLLOWING_SECONDS = 10;

    /** From this load on, the queue may use all of a long buffer. */
    private static final double NEARLY_FULL = 0.99;

    private record Cost(double seconds, double bytes) {}

    /**
     * Returns the time of a solution.
     *
     * @throws DeclinedException if it would take too much time or memory
     */
    double seconds(Link link, Question question, double load) {
        double buffer = Link.wholeCells(link.buffer());
        double highest = question.levels().stream().mapToDouble(x -> x).max().orElse(0);
        Cost cost = link.hasFiniteBuffer() ? finite(buffer) : infinite(Math.min(highest, Solution.FIRST_TOP));
        if (!(cost.seconds() <= Budget.MOST_SECONDS && cost.bytes() <= Budget.mostBytes())) {
            throw new DeclinedException(tooLarge(buffer, cost));
        }
        double places = link.hasFiniteBuffer() && load > NEARLY_FULL ? buffer : Math.min(buffer, Solution.FIRST_TOP);
        double quantiles = question.points(Metric.DELAY_QUANTILE).size() * quantileWork * places;
        double following = link.hasFiniteBuffer()
                ? 0
                : Math.min(
                        MOST_FOLLOWING_SECONDS,
                        infinite(Math.min(highest, bands.tail())).seconds());
        return Math.max(cost.seconds(), following) + quantiles / Budget.SPEED;
    }

    /** Returns whether an infinite buffer may be followed to a level, now that its G is known. */
    boolean canFollow(double level) {
        Cost cost = infinite(level);
        return cost.seconds()
                        <= MOST_FOLLOWING_SECONDS
                                + 2 * infinite(Solution.FIRST_TOP).seconds()
                && cost.bytes() <= Budget.mostBytes();
    }

    private Cost finite(double levels) {
        double square = phases * phases;
        double width = Math.min(levels, bands.finite()) + 2;
        // Far from the bottom, the levels repeat.
        double censored = Math.min(levels, 4 * SETTLING * memory + 8 * width);
        double work = blockWork.applyAsDouble(width)
                + censored * ((width + 8) * product() + LEVEL_OVERHEAD)
                + levels * (square + 200);
        return new Cost(
                work / Budget.SPEED, 8 * ((censored + 8 * width) * (square + 4 * phases) + levels * (2 * phases + 4)));
    }

    private Cost infinite(double highest) {
        double square = phases * phases;
        double levels = highest + 100;
        double descent = phases == 1 ? 0 : Math.min(bands.bulk(), SETTLING * memory + 2);
        double width = Math.min(bands.tail(), levels + descent);
        double work = 2 * blockWork.applyAsDouble(width)
                + (descent + 300) * descent * product()
                + levels * (width * (square + 8) + LEVEL_OVERHEAD);
        return new Cost(work / Budget.SPEED, 8 * ((20 * width + 200) * square + levels * (2 * phases + 4)));
    }

    /** Short rows make poor use of the vector units. */
    private double product() {
        return phases * phases * (phases + 8);
    }

    private String tooLarge(double buffer, Cost cost) {
        String inLevel = phases == 1 ? "one phase" : Digits.count(phases) + " phases";
        String size = Double.isFinite(buffer)
                ? Digits.count(phases * (buffer + 1)) + " states (" + inLevel + " at each of "
                        + Digits.count(buffer + 1) + " levels)"
                : "states in " + inLevel + " at each level of an infinite buffer";
        String need = cost.seconds() <= Budget.MOST_SECONDS
                ? "about " + Digits.count(cost.bytes() / 1e6) + " MB of memory"
                : cost.seconds() < 86_400
                        ? "about " + Digits.count(cost.seconds() / 60) + " minutes"
                        : "more than a day";
        return "the chain has " + size + " and would need " + need + "; " + remedy;
    }

    /** Returns the usual remedy, given the method that reduces sources to two states. */
    public static String remedy(double phases, String twoStateMethod, Link link) {
        return phases > 2
                ? "use " + twoStateMethod
                        + ", which reduces on-off and video sources to two states, or paths/simulation"
                : "use " + (link.hasFiniteBuffer() ? "a smaller buffer" : "a finite link.buffer")
                        + ", a larger link.cell, or paths/simulation";
    }

    /** Returns how long a chain with these rates or probabilities between its states remembers its start, roughly. */
    public static double memoryOf(double[][] moves) {
        if (moves.length <= 2) {
            return moves.length == 1 ? 0 : 1 / (moves[0][1] + moves[1][0]);
        }
        double stays = 0;
        for (int i = 0; i < moves.length; i++) {
            int from = i;
            stays += 1
                    / IntStream.range(0, moves.length)
                            .filter(to -> to != from)
                            .mapToDouble(to -> moves[from][to])
                            .sum();
        }
        return stays;
    }
}
