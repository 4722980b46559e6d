package org.statmux.simulation.fluid;

import static org.statmux.simulation.queue.Queue.SAME_RATE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.statmux.api.network.OutputQueue;
import org.statmux.simulation.network.DeficitRoundRobin;
import org.statmux.simulation.network.Topology;
import org.statmux.simulation.network.Topology.Server;

/**
 * Shares a link among queues of fluids and packets. Each priority gets what those before it leave. Its fluids share that
 * in proportion to their weights, and what one does not need goes to the others. While a packet waits in any of its
 * queues, they take turns by deficit round robin instead, as if the fluid were very small packets.
 */
final class Scheduler {
    static final int NO_PACKET = -1;

    /** The share of its quantum below which a fluid's turn is over. */
    private static final double SPENT = 1e-9;

    /** The queues of one priority, from the first up to the end. */
    private final class Level {
        final int first;
        final int end;
        final DeficitRoundRobin turns = new DeficitRoundRobin(quanta, Scheduler.this::cost);
        /** A bit for each queue in the round robin. */
        long listed;

        Level(int first, int end) {
            this.first = first;
            this.end = end;
        }

        boolean holdsPackets() {
            for (int queue = first; queue < end; queue++) {
                if (queues[queue].waitingPackets() > 0) {
                    return true;
                }
            }
            return false;
        }

        /** Keeps the queues that have work in the round, which goes on where it stopped when the next packet comes. */
        void enlist() {
            for (int queue = first; queue < end; queue++) {
                boolean isListed = ((listed >> queue) & 1) != 0;
                if (isListed != queues[queue].isBacklogged()) {
                    listed ^= 1L << queue;
                    if (isListed) {
                        turns.retire(queue);
                    } else {
                        turns.activate(queue);
                    }
                }
            }
        }

        void clear() {
            listed = 0;
            turns.clear();
        }
    }

    private final FluidQueue[] queues;
    private final double speed;
    private final double overhead;
    private final double[] quanta;
    private final List<Level> levels = new ArrayList<>();
    private final Level[] levelOf;
    private final double[] rates;

    /** The queue whose fluid has the turn in a round robin, if any, and when that is over. */
    private int turn = -1;

    private double turnEnds = Double.POSITIVE_INFINITY;

    Scheduler(Topology topology, Server server, FluidQueue[] queues) {
        this.queues = queues;
        this.speed = server.speed();
        this.overhead = server.overhead();
        this.quanta = topology.quanta(server);
        this.rates = new double[queues.length];
        this.levelOf = new Level[queues.length];
        List<OutputQueue> stated = server.queues();
        for (int first = 0, end = 1; end <= queues.length; end++) {
            if (end == queues.length
                    || stated.get(end).priority() != stated.get(first).priority()) {
                levels.add(new Level(first, end));
                Arrays.fill(levelOf, first, end, levels.get(levels.size() - 1));
                first = end;
            }
        }
    }

    private double cost(int queue) {
        Transfer.Packet packet = queues[queue].firstPacket();
        return packet == null ? SPENT * quanta[queue] : packet.size() + overhead;
    }

    void clear() {
        levels.forEach(Level::clear);
        pause();
    }

    /** Returns the rate at which a queue's fluid is to be served. */
    double rate(int queue) {
        return rates[queue];
    }

    double nextEvent() {
        return turnEnds;
    }

    /** Brings the round of this queue's priority up to date, so that queues join it in the order in which they get work. */
    void enlist(int queue) {
        levelOf[queue].enlist();
    }

    /** Notes that a queue has begun to send a packet of this size. */
    void chargePacket(int queue, double size) {
        charge(queue, size + overhead);
    }

    /** Notes the fluid that a queue has sent up to now. */
    void chargeFluid(int queue, double work, double now) {
        if (queue == turn) {
            charge(queue, now >= turnEnds ? levelOf[queue].turns.deficit() : work);
        }
    }

    private void charge(int queue, double work) {
        Level level = levelOf[queue];
        level.turns.charge(work);
        if (!queues[queue].isBacklogged()) {
            level.enlist();
            turn = -1;
        }
    }

    /** Serves no fluid. */
    private void pause() {
        Arrays.fill(rates, 0);
        turn = -1;
        turnEnds = Double.POSITIVE_INFINITY;
    }

    /** Sets the rates of a link on which no packet is in service, or returns the queue whose packet is to begin. */
    int allot(double now) {
        pause();
        double left = speed;
        for (int index = 0; index < levels.size() && left > SAME_RATE * speed; index++) {
            Level level = levels.get(index);
            level.enlist();
            if (!level.holdsPackets()) {
                left = share(level, left);
                continue;
            }
            int queue = level.turns.select();
            if (queues[queue].firstPacket() != null) {
                pause();
                return queue;
            }
            rates[queue] = left;
            if (level.end - level.first > 1) {
                turn = queue;
                turnEnds = now + level.turns.deficit() / left;
            }
            break;
        }
        return NO_PACKET;
    }

    /** Weighted max-min fairness, by water-filling; returns what is left. */
    private double share(Level level, double available) {
        double left = available;
        long satisfied = 0;
        while (true) {
            double weights = 0;
            for (int queue = level.first; queue < level.end; queue++) {
                weights += ((satisfied >> queue) & 1) == 0 ? quanta[queue] : 0;
            }
            long before = satisfied;
            double fair = left / weights;
            for (int queue = level.first; queue < level.end; queue++) {
                if (((satisfied >> queue) & 1) == 0) {
                    rates[queue] = fair * quanta[queue];
                    if (!queues[queue].isBacklogged()
                            && queues[queue].inputRate() <= rates[queue] + SAME_RATE * speed) {
                        rates[queue] = queues[queue].inputRate();
                        left -= rates[queue];
                        satisfied |= 1L << queue;
                    }
                }
            }
            if (Long.bitCount(satisfied) == level.end - level.first) {
                return left;
            } else if (satisfied == before) {
                return 0;
            }
        }
    }

    void rewind(double time) {
        turnEnds -= time;
    }
}
