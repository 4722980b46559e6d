package org.statmux.bmmpp.chain;

import java.util.Arrays;
import org.statmux.numerics.linear.Matrices;

/**
 * A short form for jumps with a geometric tail. A row has a block for each length below a head, and then one for each
 * stage: stage i holds the jumps of the head plus the sum of i geometric numbers on 0, 1, …. A level further up, what is
 * left of such a jump has the same form, so the row never grows.
 *
 * @param count the number of stages
 * @param ending the probability that one of the geometric numbers is 0
 */
public record GeometricStages(int count, double ending) {
    static final GeometricStages NONE = new GeometricStages(0, 1);

    /**
     * Moves the head up by one: takes the jumps of exactly the head's length out of the stages, which end the row.
     *
     * @param size the entries in a block
     * @param block the block that those jumps replace
     */
    public void unroll(double[] row, int size, int block) {
        int ended = block * size;
        Arrays.fill(row, ended, ended + size, 0);
        for (int stage = row.length - size; stage >= row.length - count * size; stage -= size) {
            for (int j = 0; j < size; j++) {
                double reaching = row[ended + j] + row[stage + j];
                row[stage + j] = (1 - ending) * reaching;
                row[ended + j] = ending * reaching;
            }
        }
    }

    /** Returns the same jumps with all stages in one last block, and their means in the excess. */
    Blocks lumped(Blocks staged) {
        int head = staged.cap() + 1 - count;
        Blocks lumped = staged.lumpedAt(head);
        // Lumping counts 0, 1, … cells beyond the head for the stages, so their excess is summed anew.
        Arrays.fill(lumped.excess, 0);
        for (int stage = 1; stage <= count; stage++) {
            Matrices.addScaled(
                    lumped.excess, stage * (1 - ending) / ending, Matrices.rowSums(staged.block(head + stage - 1)));
        }
        return lumped;
    }
}
