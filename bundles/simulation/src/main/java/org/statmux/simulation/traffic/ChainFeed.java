package org.statmux.simulation.traffic;

import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.statmux.api.traffic.Emission;

/** Copies of a chain in continuous time. */
final class ChainFeed extends CountedFeed {
    private final @Nullable EvenCells cells;
    private final double fluidShare;
    private final boolean switchesOnly;
    /** For each state, the rate of moves from it and the states before it. */
    private final double[] cumulative;

    private double nextMove;
    private double accounted;
    private double meanGap;
    /** How much more often moves come than without the twist. */
    private double extraMoves;

    ChainFeed(int source, Chain chain, List<Chain.Cohort> cohorts, Inlet inlet, SplittableRandom random) {
        super(source, chain, cohorts, inlet, random);
        cells = chain.emission == Emission.EVEN ? new EvenCells(chain, inlet, random) : null;
        fluidShare = chain.emission == Emission.FLUID ? 1 : 0;
        switchesOnly = chain.isTwoStateFluid();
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
    double play(double limit) {
        if (switchesOnly) {
            return chain.effortOfMove() * fireSwitches(limit);
        }
        double effort = 0;
        double effortOfMove = chain.effortOfMove();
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

    /** The same as {@link #move()} up to a time, for the commonest source of all: a fluid with two states. */
    private int fireSwitches(double limit) {
        double first = counts[0];
        double second = counts[1];
        double up = twist.leaving[0];
        double down = twist.leaving[1];
        double extraUp = up - chain.leaving[0];
        double extraDown = down - chain.leaving[1];
        double now = nextMove;
        int events = 0;
        do {
            logRatio += (first * extraUp + second * extraDown) * (now - accounted);
            accounted = now;
            double rises = first * up;
            double change = Math.copySign(1, random.nextDouble() * (rises + second * down) - rises);
            first += change;
            second -= change;
            rate = first * chain.rates[0] + second * chain.rates[1];
            flow = rate;
            announceRates(now);
            now += random.nextExponential() / (first * up + second * down);
        } while (++events < MAX_EVENTS && now <= limit);
        counts[0] = first;
        counts[1] = second;
        extraMoves = first * extraUp + second * extraDown;
        nextMove = now;
        next = now;
        return events;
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
            sum += count * chain.workRates[state];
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
