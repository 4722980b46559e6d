package org.statmux.simulation.traffic;

import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.statmux.api.traffic.Emission;
import org.statmux.simulation.queue.Queue;

/** Copies of a chain in continuous time. */
final class ChainFeed extends CountedFeed {
    private final @Nullable EvenCells cells;
    private final double fluidShare;
    /** For each state, the rate of moves from it and the states before it. */
    private final double[] cumulative;

    private double nextMove;
    private double accounted;
    private double meanGap;
    /** How much more often moves come than without the twist. */
    private double extraMoves;

    ChainFeed(Chain chain, List<Chain.Cohort> cohorts, Queue queue, SplittableRandom random) {
        super(chain, cohorts, queue, random);
        cells = chain.emission == Emission.EVEN ? new EvenCells(chain, queue, random) : null;
        fluidShare = chain.emission == Emission.FLUID ? 1 : 0;
        cumulative = new double[chain.states()];
    }

    @Override
    void start() {
        super.start();
        if (cells != null) {
            cells.start(counts);
            next = Math.min(nextMove, cells.next());
        }
    }

    @Override
    void schedule(double now) {
        accounted = now;
        sumRates();
        nextMove = meanGap == Double.POSITIVE_INFINITY ? meanGap : now + random.nextExponential() * meanGap;
        next = cells == null ? nextMove : Math.min(nextMove, cells.next());
    }

    @Override
    void account(double now) {
        logRatio += extraMoves * (now - accounted);
        accounted = now;
    }

    @Override
    double fire(double limit) {
        double effort = 0;
        double effortOfMove = 1 + counts.length / 16.0;
        do {
            if (cells != null && next < nextMove) {
                effort += Inflow.EFFORT_OF_EVEN_CELL * cells.emit(Math.min(limit, nextMove));
            } else {
                move();
                effort += effortOfMove;
            }
            next = cells == null ? nextMove : Math.min(nextMove, cells.next());
        } while (next <= limit && effort < MAX_EVENTS);
        return effort;
    }

    private void move() {
        double now = nextMove;
        account(now);
        int from = drawState();
        Chain.Move move = twist.drawMove(from, random);
        bring(move, now);
        int to = move.to();
        if (to != from) {
            counts[from]--;
            counts[to]++;
            sumRates();
            announceRates(now);
            if (cells != null) {
                cells.move(from, to, now);
            }
        }
        nextMove = now + random.nextExponential() * meanGap;
    }

    private int drawState() {
        int last = cumulative.length - 1;
        double target = random.nextDouble() * cumulative[last];
        int state = 0;
        for (int i = 0; i < last; i++) {
            // By the sign bit, since a branch here would be mispredicted half the time.
            state += 1 - (int) (Double.doubleToRawLongBits(target - cumulative[i]) >>> 63);
        }
        return state;
    }

    private void sumRates() {
        double moves = 0;
        double extra = 0;
        double sum = 0;
        for (int state = 0; state < counts.length; state++) {
            double count = counts[state];
            moves += count * twist.leaving[state];
            extra += count * (twist.leaving[state] - chain.leaving[state]);
            sum += count * chain.rates[state];
            cumulative[state] = moves;
        }
        meanGap = 1 / moves;
        extraMoves = extra;
        rate = sum;
        flow = sum * fluidShare;
    }

    @Override
    void rewind(double time) {
        next -= time;
        nextMove -= time;
        accounted -= time;
        if (cells != null) {
            cells.rewind(time);
        }
    }
}
