package org.statmux.simulation;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.statmux.api.network.OutputQueue;
import org.statmux.numerics.budget.Budget;
import org.statmux.numerics.budget.Cost;
import org.statmux.simulation.fluid.FluidNetwork;
import org.statmux.simulation.network.FlowSource;
import org.statmux.simulation.network.ObservationPlan;
import org.statmux.simulation.network.Scopes;
import org.statmux.simulation.network.Topology;
import org.statmux.simulation.network.Topology.Leg;
import org.statmux.simulation.observer.DelayHistogram;
import org.statmux.simulation.observer.Tally;
import org.statmux.simulation.packet.PacketNetwork;
import org.statmux.simulation.packet.PacketSources;
import org.statmux.simulation.sampling.RatioEstimator;
import org.statmux.simulation.sampling.SimulatedSystem;
import org.statmux.simulation.sampling.SteadyRuns;
import org.statmux.simulation.sampling.Trajectory;
import org.statmux.simulation.traffic.Inflow;
import org.statmux.simulation.traffic.Superposition;

/** The network that is simulated, with its sources and what is counted in it. */
final class NetworkSetting implements SimulatedSystem {
    private static final int MOST_LANES = 32;
    private static final int FEWEST_LANES = 8;

    /** Every lane must outlast the sources, so there are fewer where that takes more than this effort or memory. */
    private static final double USUAL_EFFORT = 1e8;

    private static final double USUAL_BYTES = 1e8;
    /** Histograms get coarser than usual, down to bins 3% wide, where they would take more than that memory. */
    private static final int COARSEST = 5;

    /** With its share of a window's packets. */
    private static final double BYTES_PER_SOURCE = 600;

    private static final double BYTES_PER_LEG = 700;

    private final Topology topology;
    private final Scopes scopes;
    private final List<Inflow> inflows;
    private final double capacity;
    private final boolean hasFluid;
    private final double effortRate;
    private final double timeScale;
    private final int lanes;
    private final ObservationPlan plan;

    NetworkSetting(NetworkEstimators estimators, Topology topology) {
        this.topology = topology;
        this.scopes = estimators.scopes();
        this.capacity = topology.capacity();
        this.inflows = topology.sources().stream().map(FlowSource::inflow).toList();
        this.hasFluid = topology.sources().stream().anyMatch(FlowSource::hasFluid);
        this.effortRate = hasFluid ? FluidNetwork.effortRate(topology) : PacketNetwork.effortRate(topology);
        double longest = 0;
        for (int flow = 0; flow < inflows.size(); flow++) {
            // The lines to the last link must fill before anything there is steady.
            List<Leg> route = topology.route(flow);
            longest = Math.max(
                    longest,
                    inflows.get(flow).timeScale(capacity) + topology.latency(route.subList(0, route.size() - 1)));
        }
        this.timeScale = longest;
        Map<Integer, Double> origins = estimators.origins();
        long followed = PacketSources.followed(topology) + Superposition.copiesFollowed(FluidNetwork.fluids(topology));
        double bytes = BYTES_PER_SOURCE * (double) followed
                + BYTES_PER_LEG * topology.legs().size();
        int count = MOST_LANES;
        while (count > FEWEST_LANES
                && (SteadyRuns.leastEffort(timeScale, count, effortRate) > USUAL_EFFORT
                        || count * (bytes + origins.size() * DelayHistogram.bytes(DelayHistogram.FINE))
                                > USUAL_BYTES)) {
            count /= 2;
        }
        this.lanes = count;
        int bits = DelayHistogram.FINE;
        while (bits > COARSEST && lanes * origins.size() * DelayHistogram.bytes(bits) > USUAL_BYTES) {
            bits--;
        }
        this.plan = estimators.plan(origins, bits);
        Budget.require(
                new Cost(0, lanes * (bytes + origins.size() * DelayHistogram.bytes(bits))),
                () -> "following " + followed + " sources one by one in " + inflows.size() + " classes",
                "any number of Markov sources can be simulated as fluids, without a packet");
    }

    Topology topology() {
        return topology;
    }

    @Override
    public List<Inflow> inflows() {
        return inflows;
    }

    @Override
    public double capacity() {
        return capacity;
    }

    @Override
    public double load() {
        return inflows.stream().mapToDouble(Inflow::load).sum();
    }

    @Override
    public double effortRate() {
        return effortRate;
    }

    @Override
    public int lanes() {
        return lanes;
    }

    @Override
    public double timeScale() {
        return timeScale;
    }

    @Override
    public double burstTime() {
        return inflows.stream()
                .mapToDouble(inflow -> inflow.burstTime(capacity))
                .max()
                .orElse(0);
    }

    @Override
    public boolean mayBePeriodic() {
        return inflows.stream().anyMatch(Inflow::mayBePeriodic);
    }

    @Override
    public double buffer() {
        return topology.servers().stream()
                .flatMap(server ->
                        server.legs().stream().map(Leg::queue).distinct().map(server.queues()::get))
                .mapToDouble(OutputQueue::buffer)
                .sum();
    }

    @Override
    public double ceiling(RatioEstimator estimator) {
        return estimator.isProbability() ? Double.POSITIVE_INFINITY : estimator.level();
    }

    @Override
    public List<String> heavyTails() {
        return topology.sources().stream()
                .filter(FlowSource::hasHeavyTail)
                .map(source -> source.inflow().name())
                .toList();
    }

    /** A burst brings the sources' peak rate, but for long no more than the fastest link that they enter can send. */
    @Override
    public double peakPace(RatioEstimator estimator) {
        if (estimator.denominator() == Tally.TIME) {
            return 1;
        }
        double mean = 0;
        double peak = 0;
        double speed = 0;
        double packets = 0;
        for (List<Leg> way : scopes.ways(estimator.source())) {
            FlowSource source = topology.source(way.get(0));
            mean += source.inflow().load();
            peak += source.inflow().peakLoad();
            speed = Math.max(speed, topology.servers().get(way.get(0).link()).speed());
            packets += source.packetRate();
        }
        double pace = Math.max(mean, Math.min(peak, speed));
        return packets > 0 && estimator.denominator() != Tally.OFFERED ? pace * packets / mean : pace;
    }

    @Override
    public double gap(RatioEstimator estimator) {
        double events = scopes.sources(estimator.source()).stream()
                .mapToDouble(source -> source.hasPackets() ? source.packetRate() : source.stepRate())
                .sum();
        return events > 0 ? 1 / events : 0;
    }

    @Override
    public Tally newTally() {
        return plan.newTally();
    }

    @Override
    public Trajectory open(SplittableRandom random) {
        return hasFluid ? new FluidNetwork(topology, plan, random) : new PacketNetwork(topology, plan, true, random);
    }
}
