package org.statmux.simulation.traffic;

import java.util.List;
import java.util.SplittableRandom;

/**
 * Copies of a chain in slots, which end at whole times. In each slot every copy may send a cell, with the chance that
 * its state gives, and then may move. Counting the trials to the next success skips the slots in which nothing happens.
 */
final class SlotFeed extends CountedFeed {
    private final double[] trialsToCell;
    private final double[] trialsToMove;
    /** For each state, {@link Draws#trialScale} of a cell and of a move. */
    private final double[] cellScale;

    private final double[] moveScale;
    /** For each state, the logarithm of the factor by which the twist's odds were scaled down to add up to 1. */
    private final double[] logNormaliser;

    private final double[] changes;
    private double lastSlot;

    SlotFeed(int source, Chain chain, List<Chain.Cohort> cohorts, Inlet inlet, SplittableRandom random) {
        super(source, chain, cohorts, inlet, random);
        int states = chain.states();
        trialsToCell = new double[states];
        trialsToMove = new double[states];
        cellScale = new double[states];
        moveScale = new double[states];
        logNormaliser = new double[states];
        changes = new double[states];
    }

    @Override
    void schedule(double now) {
        lastSlot = now;
        for (int state = 0; state < counts.length; state++) {
            double cellGain = twist.tilted.cellGain(state);
            double moveGain = Math.max(0, 1 - chain.leaving[state]) + twist.leaving[state];
            cellScale[state] = Draws.trialScale(chain.rates[state] * Math.exp(twist.tilted.cellTheta) / cellGain);
            moveScale[state] = Draws.trialScale(twist.leaving[state] / moveGain);
            logNormaliser[state] = Math.log(cellGain * moveGain);
            trialsToCell[state] = Draws.trials(cellScale[state], random);
            trialsToMove[state] = Draws.trials(moveScale[state], random);
        }
        rate = sumOverCopies(chain.workRates);
        findNext();
    }

    @Override
    void account(double now) {
        double slots = now - lastSlot;
        lastSlot = now;
        for (int state = 0; state < counts.length; state++) {
            double trials = slots * counts[state];
            logRatio += trials * logNormaliser[state];
            trialsToCell[state] -= trials;
            trialsToMove[state] -= trials;
        }
    }

    @Override
    double play(double limit) {
        double effort = 0;
        do {
            effort += playSlot(next) + counts.length / 8.0;
            findNext();
        } while (next <= limit && effort < MAX_EVENTS);
        return effort;
    }

    /** Returns the number of events. */
    private int playSlot(double now) {
        account(now);
        int cells = 0;
        int moves = 0;
        for (int state = 0; state < counts.length; state++) {
            for (; trialsToCell[state] <= 0; cells++) {
                trialsToCell[state] += Draws.trials(cellScale[state], random);
                inlet.arriveCell(now);
            }
            for (; trialsToMove[state] <= 0; moves++) {
                trialsToMove[state] += Draws.trials(moveScale[state], random);
                Chain.Move move = twist.drawMove(state, random);
                bring(move, now);
                changes[state]--;
                changes[move.to()]++;
            }
        }
        logRatio -= twist.tilted.cellTheta * cells;
        if (moves > 0) {
            for (int state = 0; state < counts.length; state++) {
                counts[state] += changes[state];
                changes[state] = 0;
            }
            rate = sumOverCopies(chain.workRates);
            announceRates(now);
        }
        return cells + moves;
    }

    private void findNext() {
        double slots = Double.POSITIVE_INFINITY;
        for (int state = 0; state < counts.length; state++) {
            slots = Math.min(slots, Math.min(trialsToCell[state], trialsToMove[state]) / counts[state]);
        }
        next = lastSlot + Math.ceil(slots);
    }

    @Override
    void rewind(double time) {
        next -= time;
        lastSlot -= time;
    }
}
