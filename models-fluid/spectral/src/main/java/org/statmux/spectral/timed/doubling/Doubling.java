package org.statmux.spectral.timed.doubling;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.statmux.api.Progress;
import org.statmux.numerics.budget.Cost;
import org.statmux.numerics.complex.Complex;
import org.statmux.numerics.laplace.Transform.Sample;
import org.statmux.spectral.chain.JointChain;
import org.statmux.spectral.timed.queue.Measure;
import org.statmux.spectral.timed.queue.Measure.Overflow;
import org.statmux.spectral.timed.queue.TransformRoute;

/**
 * The transforms for any sources, start and buffer, in O(states³). It solves eq. 13 of Ren and Kobayashi 1995 with
 * probabilities of first passage, in place of the eigenvectors of eq. 59. So nothing cancels as the sources grow in
 * number, and small values keep their digits.
 */
public final class Doubling implements TransformRoute {
    private final CensoredChain.Sorted chain;
    private final double states;
    private final double backlog;
    private final double buffer;
    private final boolean driftsUp;

    /** Prepares for a buffer above 0, which may be infinite. */
    public Doubling(JointChain chain, double backlog, double buffer) {
        this.chain = new CensoredChain.Sorted(chain);
        this.states = chain.drifts().length;
        this.backlog = backlog;
        this.buffer = buffer;
        this.driftsUp = chain.queue().link().drift(chain.queue().meanRate()) > 0;
    }

    /** Returns the cost of so many points, of which each core holds one. */
    public static Cost cost(double states, int measures, int points) {
        double size = states + 12;
        return new Cost(
                size * size * (30 * size + 50 * measures) * points,
                400 * states * states * Runtime.getRuntime().availableProcessors());
    }

    @Override
    public String name() {
        return "doubling";
    }

    @Override
    public double operations(int measures) {
        return cost(states, measures, 1).operations();
    }

    @Override
    public List<Sample> at(Complex s, List<Measure> measures, Progress progress) {
        CensoredChain moving = chain.at(s);
        Optional<LayerExitTransforms> endless = LayerExitTransforms.endless(moving.up(), moving.down(), progress);
        if (endless.isEmpty()) {
            return Collections.nCopies(measures.size(), new Sample(Complex.ZERO, 0, Double.POSITIVE_INFINITY));
        }
        LayerExitTransforms layer = endless.get();
        double top = Double.isFinite(buffer) ? buffer : highestLevel(measures);
        FirstPassage up = new FirstPassage(moving.up(), layer.first(), layer.second(), top);
        progress.checkCancelled();
        FirstPassage down = new FirstPassage(
                moving.down(), layer.second(), layer.first(), Double.isFinite(buffer) ? buffer : backlog);
        progress.checkCancelled();
        StoppedQueue queue = new StoppedQueue(moving, up, down, backlog, buffer, driftsUp);
        return measures.stream().map(measure -> queue.transform(measure, s)).toList();
    }

    private static double highestLevel(List<Measure> measures) {
        return measures.stream()
                .mapToDouble(measure -> measure instanceof Overflow overflow ? overflow.level() : 0)
                .max()
                .orElse(0);
    }
}
