package org.statmux.simulation.traffic;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Other odds for a chain's moves: its batches are tilted, and the move from i to j is taken h(j) / h(i) times as often.
 * Any preference h above 0 gives a sound likelihood ratio; a good one gives a small variance.
 */
public final class Twist {
    final TiltedChain tilted;
    final double[] preference;
    final double[] logPreference;
    /** The sum of the rates of each state's moves. */
    final double[] leaving;

    public Twist(TiltedChain tilted, double[] preference) {
        this.tilted = tilted;
        this.preference = preference.clone();
        this.logPreference = new double[preference.length];
        this.leaving = new double[preference.length];
        for (int state = 0; state < preference.length; state++) {
            logPreference[state] = Math.log(preference[state]);
            for (Chain.Move move : tilted.moves[state]) {
                leaving[state] += move.rate() * preference[move.to()] / preference[state];
            }
        }
    }

    /** Returns the chain's own odds. */
    public static Twist none(Chain chain) {
        double[] ones = new double[chain.states()];
        Arrays.fill(ones, 1);
        return new Twist(new TiltedChain(chain, 0), ones);
    }

    /** Returns the most by which the logarithm of a move's rate would differ under another preference. */
    public double distanceTo(double[] other) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = 0;
        for (int state = 0; state < other.length; state++) {
            least = Math.min(least, other[state] / preference[state]);
            greatest = Math.max(greatest, other[state] / preference[state]);
        }
        return Math.log(greatest / least);
    }

    Chain.Move drawMove(int state, SplittableRandom random) {
        Chain.Move[] moves = tilted.moves[state];
        int last = moves.length - 1;
        if (last > 0) {
            double left = random.nextDouble() * leaving[state] * preference[state];
            for (int i = 0; i < last; i++) {
                left -= moves[i].rate() * preference[moves[i].to()];
                if (left < 0) {
                    return moves[i];
                }
            }
        }
        return moves[last];
    }
}
