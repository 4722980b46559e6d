package org.statmux.bmmpp.slotted;

import java.util.List;
import org.statmux.api.Progress;
import org.statmux.bmmpp.counts.CappedCount;
import org.statmux.numerics.markov.Occupancies;

/**
 * The moves of copies of one chain in a slot: the Kronecker power of its D(z), lumped by occupancy. The copies are
 * independent, so the moves of n follow from those of n - 1 and one more.
 */
final class JointMoves {
    /**
     * A move of one copy.
     *
     * @param cells what it brings, with the move's probability as its mass
     */
    record Move(int to, CappedCount cells) {}

    private JointMoves() {}

    /** Takes one copy's moves from each phase. Returns a row for each occupancy, with a series of cells for each next one. */
    static double[][] of(List<List<Move>> ofOne, int copies, int cap, Progress progress) {
        int phases = ofOne.size();
        int length = cap + 2;
        Occupancies fewer = new Occupancies(0, phases);
        double[][] moves = {new double[length]};
        moves[0][0] = 1;
        for (int count = 1; count <= copies; count++) {
            Occupancies more = new Occupancies(count, phases);
            int[][] withOneMore = withOneMore(fewer, more);
            double[][] wider = new double[more.size()][];
            for (int others = 0; others < fewer.size(); others++) {
                progress.checkCancelled();
                for (int phase = 0; phase < phases; phase++) {
                    int from = withOneMore[others][phase];
                    if (wider[from] == null) {
                        wider[from] = new double[more.size() * length];
                        addCopy(wider[from], moves[others], ofOne.get(phase), withOneMore, length);
                    }
                }
            }
            moves = wider;
            fewer = more;
        }
        return moves;
    }

    private static void addCopy(double[] row, double[] ofOthers, List<Move> own, int[][] withOneMore, int length) {
        for (Move move : own) {
            for (int target = 0; target < withOneMore.length; target++) {
                move.cells().addSum(ofOthers, target * length, row, withOneMore[target][move.to()] * length);
            }
        }
    }

    private static int[][] withOneMore(Occupancies fewer, Occupancies more) {
        int[][] indices = new int[fewer.size()][fewer.phases()];
        for (int index = 0; index < indices.length; index++) {
            int[] occupancy = fewer.occupancy(index);
            for (int phase = 0; phase < occupancy.length; phase++) {
                occupancy[phase]++;
                indices[index][phase] = more.index(occupancy);
                occupancy[phase]--;
            }
        }
        return indices;
    }
}
