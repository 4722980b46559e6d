package org.statmux.bmmpp.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.statmux.api.Progress;
import org.statmux.numerics.linear.Matrices;

class FiniteChainTest {
    private static final int TOP = 700;
    private static final double RISES = 0.2;
    private static final double FALLS = 0.3;

    /** A walk by single steps in two phases that do not affect it, so each level is 2/3 as likely as the one below. */
    private static SkipFreeChain.Staged walk() {
        double[] chances = {FALLS, 1 - FALLS - RISES, RISES, 0};
        Blocks fromBusy = new Blocks(2, 2);
        Blocks fromEmpty = new Blocks(2, 1);
        for (int from = 0; from < 2; from++) {
            for (int to = 0; to < 2; to++) {
                fromBusy.add(from, to, from == to ? 0.9 : 0.1, chances, 0);
                fromEmpty.add(from, to, 0.5, new double[] {1 - RISES, RISES, 0}, 0);
            }
        }
        return new SkipFreeChain.Staged(new SkipFreeChain.Rows(fromEmpty, fromBusy), GeometricStages.NONE);
    }

    /** The levels repeat from 256 or 512 on, so stretches start before, at and after those that are passed over. */
    @ParameterizedTest
    @ValueSource(ints = {1, 7, 128, 256, 257, TOP})
    void holdingFewRatiosAtOnceChangesNothing(int mostHeld) {
        LevelDistribution chain = new FiniteChain(walk(), TOP, mostHeld, Progress.NONE).solve();

        double ratio = RISES / FALLS;
        for (int level = 0; level <= TOP; level++) {
            assertThat(Matrices.sum(chain.at(level)))
                    .isCloseTo((1 - ratio) * Math.pow(ratio, level), withinPercentage(1e-10));
        }
    }
}
