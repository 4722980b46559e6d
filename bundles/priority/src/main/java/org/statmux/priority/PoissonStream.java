package org.statmux.priority;

import java.util.List;
import java.util.Optional;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Geometric;
import org.statmux.api.network.Flow;
import org.statmux.api.network.Network;
import org.statmux.api.network.NetworkLink;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.RateMoments;
import org.statmux.api.traffic.Traffic;
import org.statmux.numerics.budget.Budget;
import org.statmux.numerics.complex.Complex;

/**
 * Packets at the instants of a Poisson process. Time is counted in the work that the link can send in it.
 *
 * @param name the flow's name
 * @param priority that of its queue
 * @param rate the packets in a unit of that time
 * @param size their size without overhead
 * @param transform the same, for transforms
 * @param overhead the work that goes with each
 */
record PoissonStream(String name, int priority, double rate, Distribution size, PacketSize transform, double overhead) {
    private static final int LARGEST_GEOMETRIC_MEAN = 100;

    /**
     * Returns a flow's streams.
     *
     * @throws DeclinedException if its packets are not Poisson
     */
    static List<PoissonStream> of(Flow flow, Network network) {
        Traffic traffic = flow.sources().traffic();
        boolean isConstant = traffic.faithfulView(RateMoments.class)
                .filter(moments -> moments.variance() == 0)
                .isPresent();
        if (flow.packet().isPresent()
                && isConstant
                && flow.sources().emission().equals(Optional.of(Emission.POISSON))) {
            return List.of(of(flow, network, flow.packetRate(), flow.packet().get()));
        }
        BatchMatrices batches = traffic.faithfulView(BatchMatrices.class)
                .filter(own -> own.phases() == 1 && flow.packet().isEmpty())
                .orElseThrow(() -> new DeclinedException("source '" + flow.name() + "' does not send single Poisson"
                        + " packets; it needs a constant rate with packet and emit: poisson, or Poisson batches"
                        + " without packet"));
        return batches.streams().stream()
                .filter(stream -> batches.batchRate(stream) > 0)
                .map(stream -> of(flow, network, flow.sources().count() * batches.batchRate(stream), stream.size()))
                .toList();
    }

    private static PoissonStream of(Flow flow, Network network, double perSecond, Distribution size) {
        if (size instanceof Geometric) {
            Budget.requireAtMost(
                    size.mean(),
                    LARGEST_GEOMETRIC_MEAN,
                    "the mean geometric packet of source '" + flow.name() + "'",
                    "units of work",
                    "exponential sizes are all but the same");
        }
        NetworkLink link = network.links().get(0);
        return new PoissonStream(
                flow.name(),
                network.queue(flow.route().get(0)).priority(),
                perSecond / link.capacity(),
                size,
                PacketSize.of(size),
                link.overhead());
    }

    double meanService() {
        return size.mean() + overhead;
    }

    double load() {
        return rate * meanService();
    }

    /** Returns its part of the mean work that is left of the packet in service: λ·E S² / 2. */
    double residual() {
        return rate * (size.variance() + meanService() * meanService()) / 2;
    }

    /** Returns λ·(1 - E exp(-z·S)) / z for the service time S, which is the load at z = 0. */
    Complex load(Complex z) {
        return PacketSize.step(z, overhead)
                .plus(z.times(-overhead).exp().times(transform.tailTransform(z)))
                .times(rate);
    }
}
