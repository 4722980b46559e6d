package org.statmux.mrp.queue;

import java.util.Arrays;
import org.statmux.api.Progress;
import org.statmux.api.model.SlottedRenewal;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.numerics.linear.Matrices;
import org.statmux.numerics.scalar.Roots;

/**
 * The steady state of a finite buffer: π(n, h), for the n cells that are left when a slot starts in state h. From the
 * chain at the changes of state, π(n_k, h) gains π̂(n₀, h)·P(sojourn in h &gt; k) (Elsayed and Perros 1994, Fig. 7,
 * corrected).
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record QueueDistribution(int[] cells, Multiplexer link, double lowest, double[][] shares) {
    /** The least probability that keeps its digits: states of the arrivals that are far rarer may have been dropped. */
    static final double SMALLEST = 1e-250;

    private static final double NEAR_UNDERFLOW = 1e-200;

    /** A function of the cells in a slot. */
    private interface OfSlot {
        double apply(double left, int arriving, double present);
    }

    /** Solves the queue, given arrivals with the {@link QueueOperations#horizon} that it needs. */
    static QueueDistribution of(SlottedRenewal arrivals, Multiplexer link, Progress progress) {
        int[] cells =
                arrivals.states().stream().mapToInt(SlottedRenewal.State::cells).toArray();
        QueueOperations size = QueueOperations.of(arrivals, link);
        int levels = size.horizon(link);
        if (levels == 1) {
            double[][] shares = arrivals.states().stream()
                    .map(state -> new double[] {state.share()})
                    .toArray(double[][]::new);
            return new QueueDistribution(cells, link, size.rising() == 0 ? 0 : link.waitingPlaces(), shares);
        }
        SojournSteps[] states = arrivals.states().stream()
                .map(state -> new SojournSteps(state, link.servers(), levels))
                .toArray(SojournSteps[]::new);
        int direction = size.rising() >= size.falling() ? 1 : -1;
        MonotoneRuns outward = new MonotoneRuns(states, direction, levels);
        MonotoneRuns returning = new MonotoneRuns(states, -direction, levels);
        boolean driftsOutward = direction * (arrivals.meanRate() * arrivals.slot() - link.servers()) > 0;
        double[][] turns = BlockLevinson.of(outward, returning, levels, driftsOutward, progress);

        double[][] entries = new double[states.length][levels];
        for (int i = 0; i < turns.length; i++) {
            double[] turn = turns[i];
            Arrays.setAll(entries[returning.starts()[i]], position -> turn[levels - 1 - position]);
        }
        double[][] rising = new double[states.length][levels];
        double[][] falling = new double[states.length][levels];
        entries = returning.follow(entries, direction > 0 ? falling : rising, progress);
        outward.follow(entries, direction > 0 ? rising : falling, progress);
        for (int state = 0; state < states.length; state++) {
            for (int level = 0; level < levels; level++) {
                rising[state][level] += falling[state][levels - 1 - level];
            }
        }
        double total = Matrices.sum(Matrices.rowSums(rising));
        if (!(total > 0 && Double.isFinite(total))) {
            throw new DeclinedException("some states of the sources are too rare beside others for the queue to be"
                    + " solved in double precision");
        }
        Matrices.scale(rising, 1 / total);
        return new QueueDistribution(cells, link, 0, rising);
    }

    /** Returns P(Q &gt; level), with Q counted just after a slot's arrivals. */
    double overflow(double level) {
        double whole = Link.wholeCells(level);
        return Math.min(1, mean((left, arriving, present) -> present > whole ? 1 : 0));
    }

    double full() {
        return overflow(link.buffer() - 1);
    }

    double overload() {
        return Math.min(1, mean((left, arriving, present) -> arriving > link.servers() ? 1 : 0));
    }

    /** Returns the cells lost in a slot: the numerator of eq. 5, with max for its min. */
    double lost() {
        return mean((left, arriving, present) -> Math.max(0, arriving - (link.buffer() - left)));
    }

    double offered() {
        return mean((left, arriving, present) -> arriving);
    }

    double carried() {
        return mean((left, arriving, present) -> Math.min(present, link.servers()));
    }

    double meanQueue() {
        return mean((left, arriving, present) -> present);
    }

    double meanWaiting() {
        return mean((left, arriving, present) -> Math.max(0, present - link.servers()));
    }

    /** Returns the least number of slots within which this share of the carried cells leave, service included. */
    double delayQuantile(double share) {
        double allowed = (1 - share) * carried() * (1 + 1e-12);
        double most = lowest + shares[0].length + Arrays.stream(cells).max().orElse(0);
        return (double) Roots.least(1, (long) Math.ceil(most / link.servers()), slots -> {
            double served = (double) slots * link.servers();
            return mean((left, arriving, present) -> Math.max(0, present - Math.max(left, served))) <= allowed;
        });
    }

    /** Returns whether some probabilities are so small that a 0 among them may be an underflow. */
    boolean mayHaveUnderflowed() {
        return Arrays.stream(shares)
                .flatMapToDouble(Arrays::stream)
                .anyMatch(share -> share > 0 && share < NEAR_UNDERFLOW);
    }

    private double mean(OfSlot function) {
        double sum = 0;
        for (int state = 0; state < cells.length; state++) {
            for (int level = 0; level < shares[state].length; level++) {
                double left = lowest + level;
                double present = Math.min(link.buffer(), left + cells[state]);
                sum += shares[state][level] * function.apply(left, cells[state], present);
            }
        }
        return sum;
    }
}
