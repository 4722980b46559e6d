package org.statmux.bmmpp.queue;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Question;
import org.statmux.bmmpp.chain.FiniteChain;
import org.statmux.numerics.budget.Budget;
import org.statmux.numerics.budget.Cost;
import org.statmux.numerics.linear.Matrices;
import org.statmux.numerics.scalar.Digits;

/**
 * The operations and bytes that solving a chain would take, from rough sizes that are known before any work.
 *
 * @param phases the phases of the superposed arrivals
 * @param bands the longest jumps that are likely to matter
 * @param memory the service times in which the slowest source forgets its state
 * @param dispersion the variance that the cells gain in a service time, in the long run; it may be too high
 * @param steadyRun the service times for which the queue can rise by the same even number of cells in each
 * @param blockWork for a band, the operations to build the blocks
 * @param quantileWork the operations of one delay quantile, for each level
 * @param remedy what to do about a chain that is too large
 */
public record ChainOperations(
        double phases,
        Bands bands,
        double memory,
        double dispersion,
        double steadyRun,
        DoubleUnaryOperator blockWork,
        double quantileWork,
        String remedy) {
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

    /** The levels of a finite buffer repeat after so many lengths of the tail's decay, at the latest. */
    private static final double DECAY_LENGTHS = 100;

    /** The blocks of a reduced chain for each service time of a steady run. */
    private static final double STEADY_LENGTH = 16;

    /** The operations of a reduction with grouped levels, in cubes of their size. */
    private static final double GROUPED_WORK = 50;

    /** The most time spent on following an infinite buffer higher, for a far level or quantile. */
    private static final double MOST_FOLLOWING_SECONDS = 10;

    /** From this load on, the queue may use all of a long buffer. */
    private static final double NEARLY_FULL = 0.99;

    /**
     * Returns the time of a solution.
     *
     * @throws DeclinedException if it would take too much time or memory
     */
    double seconds(Link link, Question question, double load) {
        double buffer = Link.wholeCells(link.buffer());
        double highest = question.levels().stream().mapToDouble(x -> x).max().orElse(0);
        Cost cost = link.hasFiniteBuffer() ? finite(buffer, load) : infinite(Math.min(highest, SolvedQueue.FIRST_TOP));
        Budget.require(cost, () -> size(buffer), remedy);
        double quantiles = question.points(Metric.DELAY_QUANTILE).size() * quantileWork * places(link, load);
        double further = link.hasFiniteBuffer()
                ? (question.asks(Metric.DECAY_RATE) && canFindDescent()
                        ? infinite(0).seconds()
                        : 0)
                : Math.min(
                        MOST_FOLLOWING_SECONDS,
                        infinite(followed(highest, question, load)).seconds());
        return Math.max(cost.seconds(), further) + Budget.seconds(quantiles);
    }

    /** Returns the places in line that a delay quantile is likely to depend on. */
    double places(Link link, double load) {
        double buffer = Link.wholeCells(link.buffer());
        return link.hasFiniteBuffer() && load > NEARLY_FULL ? buffer : Math.min(buffer, SolvedQueue.FIRST_TOP);
    }

    /** Returns how high an infinite buffer is followed: as far as is asked, or until its tail is exponential. */
    private double followed(double highest, Question question, double load) {
        double ofQuantiles = question.points(Metric.DELAY_QUANTILE).stream()
                .mapToDouble(point -> -Math.log1p(-point.quantile().orElseThrow()) * decayLength(load))
                .max()
                .orElse(0);
        return Math.min(Math.max(highest, ofQuantiles), Math.max(bands.tail(), SETTLING * memory));
    }

    /** Returns the levels over which the tail falls by a factor of e, as that of a diffusion does. */
    private double decayLength(double load) {
        return Math.max(dispersion, Double.MIN_NORMAL) / (2 * Math.abs(1 - load));
    }

    /** Returns whether G of the infinite buffer is cheap enough to find beside the solution of a finite one. */
    boolean canFindDescent() {
        return Budget.secondsIfAllowed(infinite(0)) <= MOST_FOLLOWING_SECONDS;
    }

    /** Returns whether an infinite buffer may be followed to a level, now that its G is known. */
    boolean canFollow(double level) {
        return Budget.secondsIfAllowed(infinite(level))
                <= MOST_FOLLOWING_SECONDS + 2 * infinite(SolvedQueue.FIRST_TOP).seconds();
    }

    private Cost finite(double levels, double load) {
        double square = phases * phases;
        double width = Math.min(levels, bands.finite()) + 2;
        // Far from the bottom the levels repeat, but near a load of 1 the bottom is felt a long way up.

        double censored =
                Math.min(levels, Math.max(4 * SETTLING * memory + 8 * width, DECAY_LENGTHS * decayLength(load)));
        double held = Math.min(censored, FiniteChain.mostHeld(phases, width, levels));
        double work = blockWork.applyAsDouble(width)
                + (2 * censored - held) * ((width + 8) * product() + LEVEL_OVERHEAD)
                + levels * (square + 200);
        // The memory holds even if no level repeats.
        double matrices = FiniteChain.mostHeld(phases, width, levels);
        matrices += (levels / matrices + 8) * width;
        return new Cost(work, 8 * (matrices * (square + 4 * phases) + levels * (2 * phases + 4)));
    }

    private Cost infinite(double highest) {
        double square = phases * phases;
        double levels = highest + 100;
        double descent = phases == 1 ? 0 : Math.min(bands.bulk(), SETTLING * memory + 2);
        double width = Math.min(bands.tail(), levels + descent);
        double work = 2 * blockWork.applyAsDouble(width)
                + (descent * descent / 4 + 400 * Math.min(descent, 40)) * product()
                + levels * (width * (square + 8) + LEVEL_OVERHEAD);
        return new Cost(work, 8 * ((20 * width + 200) * square + levels * (2 * phases + 4))).plus(steadyRises(descent));
    }

    /** Steady rises make the chains of the cyclic reduction as long as a run, unless it groups the levels instead. */
    private Cost steadyRises(double band) {
        double length = STEADY_LENGTH * steadyRun;
        Cost direct = new Cost(length * (length / 2 + band) * product(), 40 * length * phases * (phases + 4));
        double grouped = band * phases;
        Cost wide = new Cost(GROUPED_WORK * Math.pow(grouped, 3), 800 * grouped * grouped);
        return direct.seconds() <= wide.seconds() ? direct : wide;
    }

    /** Short rows make poor use of the vector units. */
    private double product() {
        return phases * phases * (phases / 5 + 8);
    }

    private String size(double buffer) {
        String inLevel = phases == 1 ? "one phase" : Digits.count(phases) + " phases";
        return Double.isFinite(buffer)
                ? "a chain of " + Digits.count(phases * (buffer + 1)) + " states (" + inLevel + " at each of "
                        + Digits.count(buffer + 1) + " levels)"
                : "a chain with states in " + inLevel + " at each level of an infinite buffer";
    }

    /** Returns the usual remedy. */
    public static String remedy(double phases, Link link) {
        return phases > 2
                ? "use fewer sources or phases"
                : "use " + (link.hasFiniteBuffer() ? "a smaller buffer" : "a finite link.buffer")
                        + ", or a larger link.cell";
    }

    /** Returns a bound on what copies of a chain add to the dispersion, given each state's share and cells. */
    public static double dispersionOf(double copies, double[] shares, double[] cells, double memory) {
        double mean = Matrices.dot(shares, cells);
        double[] squares =
                Arrays.stream(cells).map(rate -> (rate - mean) * (rate - mean)).toArray();
        return 2 * copies * Matrices.dot(shares, squares) * memory;
    }

    /** Returns how long a chain with these rates or probabilities between its states remembers its start, roughly. */
    public static double memoryOf(double[][] moves) {
        if (moves.length <= 2) {
            return moves.length == 1 ? 0 : 1 / (moves[0][1] + moves[1][0]);
        }
        double stays = 0;
        for (int i = 0; i < moves.length; i++) {
            stays += 1 / (Matrices.sum(moves[i], 0, i) + Matrices.sum(moves[i], i + 1, moves.length));
        }
        return stays;
    }
}
