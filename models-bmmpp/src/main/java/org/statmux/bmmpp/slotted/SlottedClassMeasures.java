package org.statmux.bmmpp.slotted;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.statmux.api.Progress;
import org.statmux.bmmpp.chain.LevelDistribution;
import org.statmux.bmmpp.queue.ArrivalOrder;
import org.statmux.bmmpp.queue.CellQueue;
import org.statmux.bmmpp.queue.ClassMeasures;
import org.statmux.numerics.linear.Matrices;

/** One group's cells in a slot. They join what the last slot has left, and the one in place p leaves after p slots. */
final class SlottedClassMeasures extends ClassMeasures {
    SlottedClassMeasures(double[][] order, double offered, LevelDistribution chain, double buffer, Progress progress) {
        super(
                List.of(new ArrivalOrder(order, level -> left(chain, level), 0, chain.top() - 1)),
                offered,
                chain.top(),
                Double.isFinite(buffer) ? OptionalDouble.empty() : OptionalDouble.of(chain.atLeast(chain.top() + 1)),
                progress);
    }

    private static double[] left(LevelDistribution chain, int cells) {
        double[] phases = chain.at(cells + 1);
        if (cells == 0) {
            Matrices.addScaled(phases, 1, chain.at(0));
        }
        return phases;
    }

    @Override
    protected Optional<CellQueue.Delay> delay(int place, double share) {
        return Optional.of(new CellQueue.Delay(place, true));
    }
}
