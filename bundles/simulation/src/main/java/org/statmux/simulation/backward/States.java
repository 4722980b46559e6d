package org.statmux.simulation.backward;

import java.util.List;
import org.statmux.simulation.traffic.Chain;

/** The states of all the reversed chains, numbered end to end. */
final class States {
    final List<Chain> chains;
    final int count;
    /** For each chain its first state, and then the count. */
    final int[] first;

    final int[] chainOf;
    /** The fluid that a copy sends in each state. */
    final double[] flows;
    /** The untilted rate of all the moves from each state. */
    final double[] leaving;
    /** For a state with one move, which brings no batch, where that leads; else -1. */
    final int[] onlyNext;

    States(List<Chain> chains) {
        this.chains = chains;
        first = new int[chains.size() + 1];
        for (int chain = 0; chain < chains.size(); chain++) {
            first[chain + 1] = first[chain] + chains.get(chain).states();
        }
        count = first[chains.size()];
        chainOf = new int[count];
        flows = new double[count];
        leaving = new double[count];
        onlyNext = new int[count];
        for (int chain = 0; chain < chains.size(); chain++) {
            for (int state = first[chain]; state < first[chain + 1]; state++) {
                List<Chain.Move> moves = chains.get(chain).moves(state - first[chain]);
                chainOf[state] = chain;
                flows[state] = chains.get(chain).flow(state - first[chain]);
                leaving[state] = moves.stream().mapToDouble(Chain.Move::rate).sum();
                onlyNext[state] = moves.size() == 1 && moves.get(0).size() == null
                        ? first[chain] + moves.get(0).to()
                        : -1;
            }
        }
    }

    static double dot(double[] counts, double[] byState) {
        double sum = 0;
        for (int state = 0; state < counts.length; state++) {
            sum += counts[state] * byState[state];
        }
        return sum;
    }
}
