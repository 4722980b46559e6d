package org.statmux.simulation.backward;

import static org.statmux.simulation.queue.Queue.SAME_RATE;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.traffic.Recording;
import org.statmux.numerics.linear.Matrices;
import org.statmux.simulation.loops.Loop;
import org.statmux.simulation.observer.Tally;
import org.statmux.simulation.sampling.Setting;
import org.statmux.simulation.traffic.Chain;

/**
 * The rates of loss and delay at the instant from which a run goes back, as functions of the queue Q then. With a flow
 * R, a full buffer loses R - 1, from each class in proportion to its flow. Batches of size S that come at the rate λ
 * lose λ · E (Q + S - B)⁺, and each part of one waits for Q and the parts before it.
 *
 * <p>A trace brings nothing at a random instant, so some of the runs go back from one of its records instead.
 *
 * <p>The values for an empty queue have known means. A run adds only what its queue changes of them.
 */
final class Instant {
    private final Setting setting;
    private final States states;
    private final double buffer;
    private final boolean withDelays;
    private final boolean byClass;
    private final Tally tally;
    private final SplittableRandom random;
    private final List<Batches> batches = new ArrayList<>();
    private final double[] counts;

    /** The batches of one class that have one distribution. */
    private static final class Batches {
        final int source;
        final Distribution size;
        /** Their rate from a copy in each of the class's states, and from the whole class in the long run. */
        final double[] rates;

        double meanRate;

        Batches(int source, Distribution size, int states) {
            this.source = source;
            this.size = size;
            this.rates = new double[states];
        }
    }

    Instant(Setting setting, States states, boolean withDelays, Tally tally, SplittableRandom random) {
        this.setting = setting;
        this.states = states;
        this.buffer = setting.station().buffer();
        this.withDelays = withDelays;
        this.byClass = setting.station().classes().count() > 0;
        this.tally = tally;
        this.random = random;
        this.counts = new double[states.count];
        List<Chain> chains = setting.chains();
        for (int source = 0; source < chains.size(); source++) {
            if (!(setting.inflows().get(source).model() instanceof Recording)) {
                addBatches(source, chains.get(source));
            }
        }
    }

    private void addBatches(int source, Chain forwards) {
        Map<Distribution, Batches> bySize = new LinkedHashMap<>();
        double[] shares = forwards.stationary();
        for (int state = 0; state < shares.length; state++) {
            for (Chain.Move move : forwards.moves(state)) {
                if (move.size() != null) {
                    Batches own = bySize.computeIfAbsent(move.size(), size -> new Batches(source, size, shares.length));
                    own.rates[state] += move.rate();
                    own.meanRate += forwards.copies() * shares[state] * move.rate();
                }
            }
        }
        batches.addAll(bySize.values());
    }

    /** Begins an instant with so many copies in each state, and counts it as if its queue were empty. */
    void observe(double[] copies) {
        System.arraycopy(copies, 0, counts, 0, counts.length);
        tally.add(Tally.TIME, 1);
        tally.add(Tally.FULL, buffer == 0 ? 1 : 0);
        for (int source = 0; source < states.chains.size(); source++) {
            double load = setting.inflows().get(source).load();
            add(source, Tally.OFFERED, load);
            carry(source, load);
            delay(source, 0, load);
        }
        for (int index = 0; index < states.loops.size(); index++) {
            Loop loop = states.loops.get(index);
            double load = setting.inflows().get(loop.source).load();
            lose(loop.source, load * states.beyondBuffer[index]);
            if (withDelays) {
                delay(loop.source, 0, -load);
                delayPart(loop.source, random.nextDouble() * loop.drawSize(random), load);
            }
        }
        for (Batches own : batches) {
            lose(own.source, own.meanRate * excess(own.size, 0));
            if (withDelays) {
                double size = own.size.sample(random);
                delay(own.source, 0, -own.meanRate * size);
                delayPart(own.source, random.nextDouble() * size, own.meanRate * size);
            }
        }
    }

    /** Adds the copies of more fluids to the instant. */
    void include(double[] copies) {
        Matrices.addScaled(counts, 1, copies);
    }

    /** Counts that the queue is not at one height but at a greater one, and returns the effort. */
    double rise(double from, double to, boolean isFull, double weight) {
        tally.add(Tally.QUEUE, weight * (to - from));
        tally.add(Tally.WAITING, weight * (to - from));
        tally.add(Tally.FULL, isFull && buffer > 0 ? weight : 0);
        double total = Matrices.dot(counts, states.flows);
        double shed = isFull && total > 1 + SAME_RATE ? (total - 1) / total : 0;
        for (int source = 0; source < states.chains.size(); source++) {
            double flow = 0;
            for (int state = states.first[source]; state < states.first[source + 1]; state++) {
                flow += weight * counts[state] * states.flows[state];
            }
            lose(source, flow * shed);
            delay(source, from, -flow);
            delay(source, to, flow * (1 - shed));
        }
        for (Batches own : batches) {
            double rate = 0;
            for (int state = 0; state < own.rates.length; state++) {
                rate += weight * counts[states.first[own.source] + state] * own.rates[state];
            }
            lose(own.source, rate * (excess(own.size, to) - excess(own.size, from)));
            if (withDelays) {
                double size = own.size.sample(random);
                double ahead = random.nextDouble() * size;
                delayPart(own.source, from + ahead, -rate * size);
                delayPart(own.source, to + ahead, rate * size);
            }
        }
        return (withDelays ? 2 : 0.5) * (states.chains.size() + batches.size());
    }

    /** The same for a record of a trace, which was drawn in proportion to its size and arrives at this instant. */
    void riseBefore(Loop loop, double size, double from, double to, double weight) {
        double work = weight * setting.inflows().get(loop.source).load();
        lose(loop.source, work / size * (Math.max(0, to + size - buffer) - Math.max(0, from + size - buffer)));
        double ahead = withDelays ? random.nextDouble() * size : 0;
        delayPart(loop.source, from + ahead, -work);
        delayPart(loop.source, to + ahead, work);
    }

    private double excess(Distribution size, double height) {
        return buffer == Double.POSITIVE_INFINITY ? 0 : size.excess(buffer - height);
    }

    private void lose(int source, double work) {
        add(source, Tally.LOST, work);
        carry(source, -work);
    }

    private void carry(int source, double work) {
        add(source, Tally.SERVED, work);
        add(source, Tally.DELAYED, work);
    }

    private void add(int source, int sum, double amount) {
        tally.add(sum, amount);
        if (byClass) {
            tally.part(source).add(sum, amount);
        }
    }

    /** Counts a part of a batch, unless it is lost. */
    private void delayPart(int source, double delay, double work) {
        if (delay <= buffer) {
            delay(source, delay, work);
        }
    }

    private void delay(int source, double delay, double work) {
        if (!withDelays || work == 0) {
            return;
        }
        if (setting.station().countsDelays()) {
            tally.delays().add(delay, work);
        }
        if (byClass) {
            tally.part(source).add(Tally.QUEUE, delay * work);
        }
        if (setting.station().classes().withDelays()) {
            tally.part(source).delays().add(delay, work);
        }
    }
}
