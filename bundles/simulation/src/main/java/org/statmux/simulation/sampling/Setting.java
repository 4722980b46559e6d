package org.statmux.simulation.sampling;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.traffic.Emission;
import org.statmux.simulation.observer.Tally;
import org.statmux.simulation.queue.Multiplexer;
import org.statmux.simulation.queue.Station;
import org.statmux.simulation.traffic.Chain;
import org.statmux.simulation.traffic.Inflow;
import org.statmux.simulation.traffic.Superposition;

/**
 * The plain link that is simulated, with its sources.
 *
 * @param inflows the sources
 * @param station the queue
 * @param capacity the work served in a second, by which seconds become the simulation's time
 * @param initialQueue the work in the system at time 0
 * @param effortRate the effort to simulate a unit of time
 * @param lanes the number of independent streams of random numbers; it never depends on the machine
 */
public record Setting(
        List<Inflow> inflows, Station station, double capacity, double initialQueue, double effortRate, int lanes)
        implements SimulatedSystem {
    private static final int LANES = 32;
    /** Fewer, to save memory where each lane follows many copies. */
    private static final int LARGE_LANES = 8;

    private static final long MANY_COPIES = 20_000;

    public static Setting of(List<Inflow> inflows, Station station, double capacity, double initialQueue) {
        double load = inflows.stream().mapToDouble(Inflow::load).sum();
        double departures = station.server() == Station.Server.RANDOM ? Math.min(load, 1) : 0;
        double effortRate =
                departures + inflows.stream().mapToDouble(Inflow::effortRate).sum();
        int lanes = Superposition.copiesFollowed(inflows) > MANY_COPIES ? LARGE_LANES : LANES;
        return new Setting(inflows, station, capacity, initialQueue, effortRate, lanes);
    }

    @Override
    public double load() {
        return sum(Inflow::load);
    }

    @Override
    public double timeScale() {
        return max(inflow -> inflow.timeScale(capacity));
    }

    @Override
    public double burstTime() {
        return max(inflow -> inflow.burstTime(capacity));
    }

    @Override
    public boolean mayBePeriodic() {
        return inflows.stream().anyMatch(Inflow::mayBePeriodic);
    }

    @Override
    public double buffer() {
        return station.buffer();
    }

    @Override
    public double ceiling(RatioEstimator estimator) {
        return station.buffer();
    }

    @Override
    public List<String> heavyTails() {
        boolean slowService = station.server() == Station.Server.RANDOM && Inflow.isHeavy(station.service());
        return Stream.concat(
                        inflows.stream()
                                .filter(Inflow::hasHeavyTail)
                                // A finite buffer cuts off the tail of a batch.
                                .filter(inflow -> Double.isInfinite(buffer()) || !Inflow.bringsBatches(inflow.model()))
                                .map(Inflow::name),
                        slowService ? Stream.of("the service time") : Stream.empty())
                .toList();
    }

    @Override
    public double peakPace(RatioEstimator estimator) {
        return 1;
    }

    @Override
    public double gap(RatioEstimator estimator) {
        return effortRate > 0 ? 1 / effortRate : 0;
    }

    @Override
    public Tally newTally() {
        return station.newTally();
    }

    @Override
    public Trajectory open(SplittableRandom random) {
        return new LinkTrajectory(Multiplexer.of(inflows, station, random));
    }

    /** Returns the load of the traffic that a value is about. */
    public double loadOf(RatioEstimator estimator) {
        return estimator.source() == RatioEstimator.TOTAL
                ? load()
                : inflows.get(estimator.source()).load();
    }

    /** Returns whether a value needs the fluids alone to fill the link, though other work comes at instants. */
    public boolean needsFullFlow(RatioEstimator estimator) {
        boolean isOfFluid = estimator.measures(Metric.LOSS)
                && estimator.source() != RatioEstimator.TOTAL
                && inflows.get(estimator.source()).isFluid();
        return !isFluid() && (isOfFluid || estimator.measures(Metric.FULL));
    }

    /** Returns the classes that are Markov chains. */
    public List<Chain> chains() {
        return inflows.stream().flatMap(inflow -> inflow.chain().stream()).toList();
    }

    /** Returns the most that one arrival of a chain typically brings; 0 for fluids. */
    public double jump() {
        double batch = chains().stream()
                .flatMap(chain -> chain.sizes().stream())
                .mapToDouble(size -> Double.isFinite(size.maximum()) ? size.maximum() : size.mean())
                .max()
                .orElse(0);
        return inflows.stream()
                        .anyMatch(inflow -> inflow.emission() == Emission.EVEN || inflow.emission() == Emission.SLOTTED)
                ? Math.max(batch, 1)
                : batch;
    }

    /** Returns a window that is short beside any chain's stay, any batch's service and a run of this length. */
    public double shortestWindow(double longest) {
        double fastest =
                chains().stream().mapToDouble(Chain::fastestChange).max().orElse(0);
        double shortest = Math.min(1 / fastest, longest / 4) / 256;
        double jump = jump();
        return jump > 0 ? Math.min(shortest, jump / 32) : shortest;
    }

    public double sum(ToDoubleFunction<Inflow> amount) {
        return inflows.stream().mapToDouble(amount).sum();
    }

    public double max(ToDoubleFunction<Inflow> amount) {
        return inflows.stream().mapToDouble(amount).max().orElse(0);
    }

    public boolean isSlotted() {
        return !inflows.isEmpty() && inflows.get(0).emission() == Emission.SLOTTED;
    }

    /** Returns whether all work arrives as a fluid, so that loss has a rate at each instant. */
    public boolean isFluid() {
        return inflows.stream().allMatch(Inflow::isFluid);
    }

    /** Returns the simulation's time at so many seconds; in slots, the end of the last whole one. */
    public double timeAt(double seconds) {
        return isSlotted() ? Link.wholeCells(seconds * capacity) : seconds * capacity;
    }

    @Override
    public double roundUp(double duration) {
        return isSlotted() ? Math.ceil(duration) : duration;
    }
}
