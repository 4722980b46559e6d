package org.statmux.bmmpp.mg1;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.statmux.bmmpp.chain.LevelDistribution;
import org.statmux.numerics.linear.Matrices;
import org.statmux.numerics.slots.WholeDistribution;

/**
 * The state in which a service starts: what a departure leaves, or else the batch that ends an idle period,
 * x₀·E<sub>k</sub> for k cells (Wang 1994, eq. 2.1).
 */
final class ServiceStarts {
    final LevelDistribution departures;
    final double buffer;

    /** The mean idle time in each phase, for each departure. */
    final double[] idle;

    private final List<WholeDistribution> sizes = new ArrayList<>();

    /** For each size, the batches that find the system empty, by the phase that they lead to, for each departure. */
    private final List<double[]> entering = new ArrayList<>();

    ServiceStarts(Mg1Queue queue, LevelDistribution departures, double buffer) {
        this.departures = departures;
        this.buffer = buffer;
        this.idle = queue.untilArrival.solveLeft(departures.at(0));
        for (UniformizedChain.Stream stream : queue.events.streams) {
            sizes.add(stream.size().cells());
            entering.add(Matrices.multiply(idle, stream.moves()));
        }
        Matrices.scale(idle, 1 / queue.events.rate);
    }

    /** Returns the probability of starting with so many cells, from 1 to the chain's top, in each phase. */
    double[] at(int level) {
        return withEntering(departures.at(level), size -> size.probability(level));
    }

    /** Returns the probability of starting with a finite buffer full, in each phase. */
    double[] full() {
        return withEntering(new double[idle.length], size -> size.survival(departures.top()));
    }

    /** Returns the probability of starting with more than so many cells, up to the chain's top. */
    double above(int level) {
        return departures.atLeast(level + 1) + afterIdle(size -> size.survival(level));
    }

    /** Sums a function of the size over the batches that find the system empty. */
    double afterIdle(ToDoubleFunction<WholeDistribution> function) {
        double sum = 0;
        for (int s = 0; s < sizes.size(); s++) {
            sum += Matrices.sum(entering.get(s)) * function.applyAsDouble(sizes.get(s));
        }
        return sum;
    }

    /** Returns the phase in which any service starts, given that of the departures that leave cells behind. */
    double[] phases(double[] busy) {
        return withEntering(busy.clone(), size -> size.survival(0));
    }

    /** Adds to the target the phases that batches lead to from an empty system, weighted by size, and returns it. */
    private double[] withEntering(double[] target, ToDoubleFunction<WholeDistribution> weight) {
        for (int s = 0; s < sizes.size(); s++) {
            Matrices.addScaled(target, weight.applyAsDouble(sizes.get(s)), entering.get(s));
        }
        return target;
    }
}
