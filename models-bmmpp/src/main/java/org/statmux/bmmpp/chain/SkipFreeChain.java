package org.statmux.bmmpp.chain;

import java.util.List;
import java.util.Optional;
import org.statmux.bmmpp.counts.CappedCount;

/**
 * A chain of M/G/1 type, which falls by at most one level in a step (Wang 1994, eq. 2.12). A step that brings k cells
 * leads from level 0 to level k, by the block B<sub>k</sub>, and from a level n above 0 to n - 1 + k, by the block
 * A<sub>k</sub>.
 */
public interface SkipFreeChain {
    /**
     * The blocks of the chain.
     *
     * @param fromEmpty B
     * @param fromBusy A
     */
    record Rows(Blocks fromEmpty, Blocks fromBusy) {}

    /** Blocks that end in stages. The head of A is one longer than that of B. */
    record Staged(Rows rows, GeometricStages stages) {}

    int phases();

    /** Returns the blocks, with all steps of {@code cap} cells or more in the last. */
    Rows blocks(int cap);

    /** Returns the cells that a step brings, for each row of A and of B; their excess need not be accurate. */
    List<CappedCount> jumps(int cap);

    /** Returns the mean of a geometric distribution whose tail the jumps may have, or 0 if there is none. */
    double geometricMean();

    /** Returns the blocks with every jump in full, if stages make them fewer than a band. */
    default Optional<Staged> staged(int band) {
        return Optional.empty();
    }

    /** Returns about how many steps the phase takes to forget its start. */
    MixingBound mixing();

    /** Returns the mean cells in a step of A. */
    double load();

    /** Returns the logarithm of each phase's stationary probability under A. */
    double[] logStationary();
}
