package org.statmux.priority;

import java.util.List;
import org.statmux.api.Progress;
import org.statmux.priority.DelayDistribution.Quantile;

/** A link's steady state. Time is counted in the work that the link can send in it. */
interface PacketQueue {
    /** Returns the logarithm of the share of packets that are lost, which is the same for all. */
    double logLoss();

    /** Returns the mean time until a stream's carried packet starts to be sent; may be infinite. */
    double meanWait(PoissonStream stream);

    /** Returns the wait and the size, without overhead, that these streams' packets exceed with this probability. */
    Quantile exceeded(List<PoissonStream> chosen, double probability, Progress progress);

    /** Infinite buffers, under priorities or in one queue. */
    record Lossless(List<PoissonStream> streams) implements PacketQueue {
        @Override
        public double logLoss() {
            return Double.NEGATIVE_INFINITY;
        }

        @Override
        public double meanWait(PoissonStream stream) {
            return new PriorityWait(streams, stream.priority()).mean();
        }

        @Override
        public Quantile exceeded(List<PoissonStream> chosen, double probability, Progress progress) {
            return DelayDistribution.exceeded(streams, chosen, probability, progress);
        }
    }
}
