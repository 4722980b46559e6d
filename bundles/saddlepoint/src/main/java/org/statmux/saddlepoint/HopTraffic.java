package org.statmux.saddlepoint;

import java.util.List;
import java.util.Optional;
import org.statmux.api.model.CumulantTraffic.CumulantClass;
import org.statmux.api.traffic.Cumulant;
import org.statmux.api.traffic.Cumulant.Tilted;

/**
 * What reaches a link of one flow. Work includes the link's overhead.
 *
 * @param source the flow
 * @param queue the index of its queue
 * @param upstream the indices of the link that it comes from, and of each earlier one that is slower than all after it
 * @param reaching the share of its work that earlier links have not lost
 * @param cumulant one source's work
 * @param fluid the same without its packets
 * @param sizes its packets without overhead, as few values; empty for a fluid
 * @param overhead the work that goes with each
 */
record HopTraffic(
        FlowTraffic source,
        int queue,
        List<Integer> upstream,
        double reaching,
        Cumulant cumulant,
        Cumulant fluid,
        Optional<PacketSizes> sizes,
        double overhead) {
    /** The part of a window over which the growth of a cumulant is taken. */
    private static final double LAST_PART = 1 / 30.0;

    /** The least share that is taken to reach a link, so that every class keeps a rate. */
    private static final double LEAST_REACHING = 1e-6;

    static HopTraffic of(FlowTraffic source, int queue, List<Integer> upstream, double reaching, double overhead) {
        Optional<PacketSizes> sizes = source.sizes().map(PacketSizes::coarse);
        double share = Math.max(LEAST_REACHING, reaching);
        Cumulant made = ScaledCumulant.of(source.sources().cumulant(), share);
        Cumulant fluid = ScaledCumulant.of(
                made, sizes.map(own -> 1 + overhead / own.mean()).orElse(1.0));
        Cumulant cumulant = source.isPacketised()
                ? new PacketCumulant(made, sizes.orElseThrow(), overhead, source.isPoisson())
                : fluid;
        return new HopTraffic(source, queue, upstream, share, cumulant, fluid, sizes, overhead);
    }

    /** Returns what is left when this share of it is lost. */
    HopTraffic less(double loss) {
        return loss == 0 ? this : of(source, queue, upstream, reaching * (1 - loss), overhead);
    }

    int count() {
        return source.sources().count();
    }

    double meanRate() {
        return count() * cumulant.meanRate();
    }

    /** Returns the packets per second; 0 for a fluid. */
    double packetRate() {
        return sizes.map(own -> meanRate() / (own.mean() + overhead)).orElse(0.0);
    }

    CumulantClass scaled(Cumulant one, double factor) {
        CumulantClass own = source.sources();
        return new CumulantClass(own.name(), count(), ScaledCumulant.of(one, factor), own.parts(), Optional::empty);
    }

    /** Returns the work of all its sources in a window, under a tilt. */
    Tilted at(double tilt, double seconds) {
        Tilted one = cumulant.at(tilt, seconds);
        return new Tilted(count() * one.value(), count() * one.mean(), count() * one.variance());
    }

    /**
     * Returns how much likelier a packet is to arrive at the end of a tilted window than at a random instant: the Palm
     * factor (∂Λ/∂t) / (λ·(E exp(θ·S) - 1)) for λ packets per second of size S. It is 1 for Poisson packets, more for a
     * source that bursts, and less for one that spaces its packets evenly.
     */
    double palm(double tilt, double seconds) {
        double part = LAST_PART * seconds;
        if (sizes.isEmpty()) {
            return cumulant.last(tilt, seconds, part).mean() / (part * cumulant.meanRate());
        }
        double growth = cumulant.at(tilt, seconds).value()
                - cumulant.at(tilt, seconds - part).value();
        double poisson = packetRate() / count() * sizes.get().expectation(size -> Math.expm1(tilt * (size + overhead)));
        double factor = growth / (part * poisson);
        return Double.isFinite(factor) ? Math.max(0, factor) : 1;
    }

    /**
     * Returns the Palm factor for a wait to which the packet's own size is then added as if independent. An evenly spaced
     * source has made nothing else while it made a packet, so the factor of a size S goes as exp(-θ·min(S, a)), for the work a
     * that it makes in the window.
     */
    double palmForDelay(double tilt, double seconds) {
        double palm = palm(tilt, seconds);
        if (!(cumulant instanceof PacketCumulant packets) || source.isPoisson()) {
            return palm;
        }
        PacketSizes own = sizes.orElseThrow();
        double made = packets.madeIn(seconds);
        double waits = own.expectation(size -> Math.exp(-tilt * Math.min(size, made)));
        double delays = own.expectation(size -> Math.exp(tilt * (size + overhead - Math.min(size, made))));
        double moment = own.expectation(size -> Math.exp(tilt * (size + overhead)));
        double factor = (moment - 1) / (delays - waits) * delays / moment;
        return Double.isFinite(factor) ? palm * factor : palm;
    }
}
