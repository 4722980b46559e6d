package org.statmux.simulation.sampling;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.traffic.Emission;
import org.statmux.simulation.queue.Station;
import org.statmux.simulation.traffic.Chain;
import org.statmux.simulation.traffic.Inflow;
import org.statmux.simulation.traffic.Multiplexer;

/**
 * What is simulated.
 *
 * @param inflows the sources
 * @param station the queue
 * @param capacity the work served in a second, by which seconds become the simulation's time
 * @param initialQueue the work in the system at time 0
 * @param effortRate the effort to simulate a unit of time
 * @param lanes the number of independent streams of random numbers; it never depends on the machine
 */
public record Setting(
        List<Inflow> inflows, Station station, double capacity, double initialQueue, double effortRate, int lanes) {
    private static final int LANES = 32;
    /** Fewer, to save memory where each lane follows many copies. */
    private static final int LARGE_LANES = 8;

    private static final long MANY_COPIES = 20_000;

    public static Setting of(List<Inflow> inflows, Station station, double capacity, double initialQueue) {
        double load = inflows.stream().mapToDouble(Inflow::load).sum();
        double departures = station.server() == Station.Server.RANDOM ? Math.min(load, 1) : 0;
        double effortRate =
                departures + inflows.stream().mapToDouble(Inflow::effortRate).sum();
        int lanes = Multiplexer.copiesFollowed(inflows) > MANY_COPIES ? LARGE_LANES : LANES;
        return new Setting(inflows, station, capacity, initialQueue, effortRate, lanes);
    }

    public double load() {
        return sum(Inflow::load);
    }

    /** Returns the load of the traffic that a value is about. */
    public double loadOf(Gauge gauge) {
        return gauge.source() == Gauge.TOTAL
                ? load()
                : inflows.get(gauge.source()).load();
    }

    /** Returns whether a value needs the fluids alone to fill the link, though other work comes at instants. */
    public boolean needsFullFlow(Gauge gauge) {
        boolean isOfFluid = gauge.measures(Metric.LOSS)
                && gauge.source() != Gauge.TOTAL
                && inflows.get(gauge.source()).isFluid();
        return !isFluid() && (isOfFluid || gauge.measures(Metric.FULL));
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

    /** Returns the duration, in slots rounded up to whole ones. */
    public double roundUp(double duration) {
        return isSlotted() ? Math.ceil(duration) : duration;
    }
}
