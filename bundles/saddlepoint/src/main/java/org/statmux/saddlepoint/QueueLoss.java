package org.statmux.saddlepoint;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.statmux.api.queue.Link;
import org.statmux.api.traffic.Cumulant.Tilted;

/**
 * What each flow loses in one queue. The rate of loss is that of the closest {@link EquivalentQueue}, and all of it is the
 * queue's own. A packet of size s is dropped if less room than that is left, which has the probability
 *
 * <pre>1 - exp(-c·ψ·(exp(θ·s) - 1) / θ)</pre>
 *
 * for its flow's {@link HopTraffic#palm Palm factor} ψ, the tilt θ that fills the buffer, and the c that gives that rate.
 */
final class QueueLoss {
    /** Beyond this exponent a packet is as good as certain to be dropped before any smaller one. */
    private static final double STEEPEST = 20;

    private static final double LEAST_PALM = 1e-9;

    private final List<HopTraffic> flows;
    private final double buffer;
    private final double[] palms;
    private final double tilt;
    private final double fluidSize;
    private final double scale;
    private final boolean isPossible;

    /** Solves a queue whose packets may first wait for so much of other queues' work, on average. */
    QueueLoss(Contention contention, double blocking) {
        this.flows = contention.own();
        this.buffer = contention.link().queues().get(contention.queue()).buffer();
        this.palms = new double[flows.size()];
        Arrays.fill(palms, 1);
        if (!Double.isFinite(buffer)) {
            this.tilt = 0;
            this.fluidSize = 1;
            this.scale = 0;
            this.isPossible = false;
            return;
        }
        double room = room(contention, blocking);
        double level = Math.max(room, contention.link().capacity() * NetInput.INSTANT);
        EquivalentQueue atMeans = EquivalentQueue.atMeans(contention);
        EquivalentQueue closest = atMeans.closestAt(level, true);
        Windows windows = closest.filling(level);
        // What is lost for want of capacity on average falls on all flows alike.
        double surplus = Math.max(0, atMeans.traffic(true).meanRate() - atMeans.capacity());
        double bound = closest.withBuffer(room, true).lossRate();
        double rate = Math.min(
                surplus + windows.mean(closest::ownTightness, 1) * Math.max(0, bound - surplus),
                closest.isLike(atMeans) ? bound : atMeans.withBuffer(room, true).lossRate());
        double steady = rate > 0 ? Math.min(1, surplus / rate) : 0;
        for (int k = 0; k < palms.length; k++) {
            HopTraffic flow = flows.get(k);
            double palm = windows.mean(at -> flow.palm(at.tilt() * closest.factor(flow), at.seconds()), 1);
            palms[k] = Math.max(LEAST_PALM, steady + (1 - steady) * palm);
        }
        this.tilt = (1 - steady) * windows.mean(Saddlepoint::tilt, 0);
        this.fluidSize = fluidSize(closest, windows);
        this.isPossible = blocking > 0
                || contention.flows().stream()
                                .mapToDouble(
                                        flow -> flow.count() * flow.cumulant().peakRate() / flow.reaching())
                                .sum()
                        > contention.link().capacity();
        this.scale = scaleFor(rate);
    }

    /**
     * Returns the buffer of a queue that cuts packets to fit and frees room bit by bit, and loses as much. Dropping whole
     * packets costs half a packet, and so does holding the one in service, unless the buffer is a whole number of them.
     */
    private double room(Contention contention, double blocking) {
        Optional<PacketSizes> sizes = Contention.sizes(flows);
        double room = buffer;
        if (sizes.isPresent() && buffer > 0) {
            PacketSizes own = sizes.get();
            double packet = own.sizeBiasedMean();
            room = own.count() == 1
                    ? Math.max(0, Link.wholeCells(buffer / packet) - 0.5) * packet
                    : buffer * buffer / (buffer + packet);
            room *= 1 + contention.link().overhead() / own.mean();
        }
        return room > 0 ? room * room / (room + blocking) : 0;
    }

    /** A fluid among packets is shed only while it alone comes faster than it is served, and then as they are dropped. */
    private double fluidSize(EquivalentQueue queue, Windows windows) {
        Optional<PacketSizes> sizes = Contention.sizes(flows);
        if (sizes.isEmpty() || flows.stream().allMatch(flow -> flow.sizes().isPresent())) {
            return 1;
        }
        double overload = windows.mean(
                at -> {
                    double mean = -queue.capacity() * at.seconds();
                    double variance = 0;
                    for (HopTraffic flow : queue.contention().flows()) {
                        if (flow.sizes().isEmpty()
                                || flow.queue() != queue.contention().queue()) {
                            double factor = queue.factor(flow);
                            Tilted work = flow.at(at.tilt() * factor, at.seconds());
                            mean += factor * work.mean();
                            variance += factor * factor * work.variance();
                        }
                    }
                    return NormalExcess.of(mean, Math.sqrt(variance)).probability();
                },
                0);
        return Math.max(LEAST_PALM, overload) * sizes.get().sizeBiasedMean();
    }

    /** The rate of loss is concave in c, so Newton's method from 0 rises to the root. */
    private double scaleFor(double rate) {
        if (rate >= Contention.meanRate(flows)) {
            return Double.POSITIVE_INFINITY;
        }
        double found = 0;
        for (int step = 0; step < 100; step++) {
            double lost = 0;
            double slope = 0;
            for (int k = 0; k < palms.length; k++) {
                HopTraffic flow = flows.get(k);
                double palm = palms[k];
                double now = found;
                lost += flow.meanRate() * overWork(flow, flow.overhead(), size -> dropped(now, palm, size));
                slope += flow.meanRate()
                        * overWork(
                                flow, flow.overhead(), size -> (1 - dropped(now, palm, size)) * exposure(palm, size));
            }
            if (rate - lost <= 1e-9 * rate || slope == 0) {
                break;
            }
            found += (rate - lost) / slope;
        }
        return found;
    }

    private double overWork(HopTraffic flow, double overhead, DoubleUnaryOperator function) {
        return flow.sizes()
                .map(sizes -> sizes.expectation(size -> (size + overhead) * function.applyAsDouble(size))
                        / (sizes.mean() + overhead))
                .orElseGet(() -> function.applyAsDouble(Double.NaN));
    }

    /** A size that is not a number stands for a fluid. */
    private double exposure(double palm, double size) {
        if (Double.isNaN(size)) {
            return palm * fluidSize;
        }
        double exponent = Math.min(STEEPEST, tilt * size);
        return palm * size * (exponent > 0 ? Math.expm1(exponent) / exponent : 1);
    }

    private double dropped(double factor, double palm, double size) {
        return size > buffer || factor == Double.POSITIVE_INFINITY ? 1 : -Math.expm1(-factor * exposure(palm, size));
    }

    /** Returns whether anything can be lost, however seldom. */
    boolean isPossible() {
        return isPossible;
    }

    /** Returns the probability that a packet of one of the queue's flows is dropped. */
    double ofPacket(int index, double size) {
        return dropped(scale, palms[index], size);
    }

    /** Returns the share of such a flow's work that is lost. */
    double ofWork(int index) {
        return overWork(flows.get(index), 0, size -> ofPacket(index, size));
    }
}
