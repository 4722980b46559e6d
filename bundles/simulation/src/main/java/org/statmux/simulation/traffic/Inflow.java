package org.statmux.simulation.traffic;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Erlang;
import org.statmux.api.distribution.Pareto;
import org.statmux.api.distribution.PhaseType;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.FaultyTrafficException;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.Recording;
import org.statmux.api.traffic.RenewalKernel;
import org.statmux.api.traffic.SamplePath;
import org.statmux.api.traffic.Traffic;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.api.traffic.View;
import org.statmux.numerics.scalar.Digits;

/**
 * One class of sources, ready to be simulated.
 *
 * @param name the name in the scenario
 * @param path the sample path of one source
 * @param pathCapacity the capacity in the path's own units of time
 * @param model the view that the paths are drawn from, in seconds
 * @param copies the number of independent parts in the class
 * @param emission how it gives out work that comes at a rate; for batches, only whether they come in slots
 * @param chain the same parts as a Markov chain, if they are a small one
 * @param load the class's mean rate over the capacity
 * @param active how many parts send at time 0, if they do not start in their steady state
 */
public record Inflow(
        String name,
        SamplePath path,
        double pathCapacity,
        View model,
        long copies,
        Emission emission,
        Optional<Chain> chain,
        double load,
        OptionalLong active) {
    /** A state that takes less of the time than this does not decide how long a run must be. */
    static final double IGNORABLE_SHARE = 1e-4;

    static final double EFFORT_OF_EVEN_CELL = 0.2;

    private static final int MAX_STATES = 160;
    private static final double HEAVY_SHAPE = 3;
    private static final double HEAVY_SCV = 10;

    /**
     * Prepares a class.
     *
     * @throws DeclinedException if the class does not fit into slots
     */
    public static Inflow of(TrafficClass source, SamplePath path, Emission emission, double capacity) {
        String name = source.name();
        View model = path.model();
        long copies = (long) source.count() * path.parts();
        boolean slotted = emission == Emission.SLOTTED;
        Optional<Chain> chain = Optional.empty();
        SamplePath walked = path;
        double pathCapacity = capacity;
        if (model instanceof BatchMatrices batches) {
            chain = Optional.of(Chain.of(batches, copies, slotted, capacity));
        } else if (model instanceof RenewalKernel kernel) {
            chain = (slotted ? Slots.forChain(kernel, capacity) : Optional.of(kernel))
                    .filter(markov -> phases(markov) <= MAX_STATES)
                    .flatMap(markov -> Traffic.of(markov).view(MarkovRate.class))
                    .filter(markov -> emission != Emission.EVEN || hasOneRate(markov))
                    .map(markov -> Chain.of(markov, copies, emission, capacity));
            if (slotted) {
                Slots.requireOneCell(name, kernel.peakRate() / kernel.parts() / capacity);
            }
            if (slotted && kernel.states() > 1) {
                walked = Traffic.of(Slots.forWalks(name, kernel, capacity))
                        .view(SamplePath.class)
                        .orElseThrow();
                pathCapacity = 1;
            }
        }
        if (slotted && chain.isPresent()) {
            Slots.requireOneMove(name, Arrays.stream(chain.get().leaving).max().orElseThrow());
        }
        double load = source.meanRate() / capacity;
        return new Inflow(name, walked, pathCapacity, model, copies, emission, chain, load, OptionalLong.empty());
    }

    /** Returns whether the paths of this view bring nothing but batches. */
    public static boolean bringsBatches(View model) {
        return model instanceof BatchMatrices || model instanceof Recording;
    }

    /** Returns this class with so many parts sending at time 0. */
    public Inflow startingWith(long sending) {
        if (sending < 0 || sending > copies) {
            throw new InvalidInputException(
                    "initial.active", name + " has " + copies + " parts, so " + sending + " cannot send");
        }
        if (bringsBatches(model)) {
            throw new InvalidInputException(
                    "initial.active", name + " sends batches, so it is neither active nor silent");
        }
        return new Inflow(name, path, pathCapacity, model, copies, emission, chain, load, OptionalLong.of(sending));
    }

    /** Returns this class with another chain for its own. */
    public Inflow withChain(Chain other) {
        return new Inflow(name, path, pathCapacity, model, copies, emission, Optional.of(other), load, active);
    }

    /** Returns the copies of the {@link #chain} at time 0. */
    public List<Chain.Cohort> cohorts() {
        return chain.orElseThrow().cohorts(active);
    }

    /** Returns whether all of the work is known to arrive as a fluid. */
    public boolean isFluid() {
        return emission == Emission.FLUID && !bringsBatches(model) && Double.isFinite(model.peakRate());
    }

    public boolean sendsEvenCells() {
        return emission == Emission.EVEN && !bringsBatches(model);
    }

    public boolean hasHeavyTail() {
        return distributions().anyMatch(Inflow::isHeavy);
    }

    /** Returns whether values that are too rare to be sampled well hold much of the variance. */
    public static boolean isHeavy(Distribution distribution) {
        return distribution instanceof Pareto pareto
                ? pareto.shape() <= HEAVY_SHAPE
                : !(distribution.scv() <= HEAVY_SCV)
                        && distribution.maximum() == Double.POSITIVE_INFINITY
                        && distribution.phaseType().isEmpty();
    }

    /** Returns the distributions of the class's sojourns and batch sizes, as far as they are known. */
    public Stream<Distribution> distributions() {
        if (model instanceof BatchMatrices batches) {
            return batches.streams().stream().map(BatchMatrices.BatchStream::size);
        }
        return model instanceof RenewalKernel kernel ? sojourns(kernel) : Stream.empty();
    }

    /** Returns whether a path may keep for ever a trace of how it started, such as its offset from the others. */
    public boolean mayBePeriodic() {
        if (model instanceof RenewalKernel kernel) {
            return Arrays.stream(kernel.rates()).distinct().count() == 1
                    ? emission == Emission.EVEN
                    : sojourns(kernel).allMatch(sojourn -> Double.isFinite(sojourn.maximum()));
        }
        return !(model instanceof BatchMatrices);
    }

    /** Returns about how long the class takes to show its ways, where the capacity is this; 0 if that is unknown. */
    public double timeScale(double capacity) {
        if (model instanceof Recording recording) {
            // All the runs together cover the loop at least twice.
            return recording.period() * capacity / 16;
        }
        double longest = chain.map(Chain::longestStay).orElse(0.0);
        if (model instanceof RenewalKernel kernel && kernel.states() > 1) {
            double[] shares = kernel.stationary();
            for (int state = 0; state < shares.length; state++) {
                longest = Math.max(longest, shares[state] > IGNORABLE_SHARE ? kernel.meanSojourn(state) * capacity : 0);
            }
        }
        return longest;
    }

    /** Returns the longest mean stay at a rate above the mean, where the capacity is this; 0 if that is unknown. */
    public double burstTime(double capacity) {
        if (model instanceof RenewalKernel kernel) {
            double[] rates = kernel.rates();
            double mean = kernel.meanRate() / kernel.parts();
            return IntStream.range(0, rates.length)
                    .filter(state -> rates.length > 1 && rates[state] > mean)
                    .mapToDouble(state -> kernel.meanSojourn(state) * capacity)
                    .max()
                    .orElse(0);
        }
        return chain.map(Chain::longestStay).orElse(0.0);
    }

    /** Returns the share of the time in which a copy is in a fast state that the class enters less often than this. */
    public double seldomShare(double entryRate, double capacity) {
        if (!(model instanceof RenewalKernel kernel) || kernel.states() == 1) {
            return 0;
        }
        double[] rates = kernel.rates();
        double[] shares = kernel.stationary();
        double mean = kernel.meanRate() / kernel.parts();
        return IntStream.range(0, rates.length)
                .filter(state -> rates[state] > mean
                        && copies * shares[state] < entryRate * kernel.meanSojourn(state) * capacity)
                .mapToDouble(state -> copies * shares[state])
                .sum();
    }

    /** Returns the highest rate of the class over the capacity; infinite if it has none. */
    public double peakLoad() {
        return (double) copies / path.parts() * path.peakRate() / pathCapacity;
    }

    /** Returns whether the class sends batches at a rate that depends on its phase. */
    public boolean isModulated() {
        return model instanceof BatchMatrices batches && batches.phases() > 1;
    }

    /** Returns the highest rate that counts towards overload, where batches count at the mean of their phase. */
    public double peakWorkLoad() {
        if (isModulated()) {
            Chain phases = chain.orElseThrow();
            return phases.copies() * Arrays.stream(phases.workRates).max().orElseThrow();
        }
        return bringsBatches(model) ? load : peakLoad();
    }

    /** Returns the effort to simulate the class for a unit of time, as a chain if it is one. */
    public double effortRate() {
        double cells = bringsBatches(model) || emission == Emission.FLUID ? 0 : load;
        if (chain.isPresent()) {
            double effortOfCell =
                    emission == Emission.EVEN ? EFFORT_OF_EVEN_CELL : emission == Emission.SLOTTED ? 1 : 0;
            return chain.get().moveRate() * chain.get().effortOfMove() + cells * effortOfCell;
        }
        return (stepRate() + cells) * WalkFeed.effortOfEvent((double) copies);
    }

    /** Returns about how many steps the paths of all copies take in a unit of time. */
    public double stepRate() {
        SamplePath.Walk walk = path.start(new SplittableRandom(1));
        int steps = 256;
        double time = 0;
        for (int step = 0; step < steps && time < Double.POSITIVE_INFINITY; step++) {
            walk.advance();
            time += walk.duration() * pathCapacity;
        }
        return time > 0 ? copies * steps / time : copies;
    }

    /** Returns the rate of a walk's step, in the simulation's time. */
    public double rateOf(SamplePath.Walk walk) {
        return checked("rate", walk.rate()) / pathCapacity;
    }

    /** Returns the length of a walk's step, in the simulation's time. */
    public double durationOf(SamplePath.Walk walk) {
        double duration = walk.duration();
        return (duration == Double.POSITIVE_INFINITY ? duration : checked("duration", duration)) * pathCapacity;
    }

    public double batchOf(SamplePath.Walk walk) {
        return checked("batch", walk.batch());
    }

    private double checked(String what, double amount) {
        if (!(amount >= 0 && amount < Double.POSITIVE_INFINITY)) {
            throw new FaultyTrafficException("the sample path of " + name + " gave a " + what + " of "
                    + (Double.isFinite(amount) ? Digits.of(amount) : String.valueOf(amount))
                    + ", which no traffic can have; its plug-in must keep every " + what + " finite and at 0 or more");
        }
        return amount;
    }

    static Stream<Distribution> sojourns(RenewalKernel kernel) {
        int states = kernel.states();
        return IntStream.range(0, states > 1 ? states * states : 0)
                .filter(pair -> kernel.transition(pair / states, pair % states) > 0)
                .mapToObj(pair -> kernel.sojourn(pair / states, pair % states));
    }

    static InvalidInputException cannotStart(boolean sending) {
        return new InvalidInputException(
                "initial.active",
                "needs a source to be " + (sending ? "sending" : "silent") + " that never, or almost never, is");
    }

    /** The states of the kernel's Markov chain, counted without building it. */
    private static long phases(RenewalKernel kernel) {
        long phases = 0;
        for (int from = 0; from < kernel.states() && phases <= MAX_STATES; from++) {
            Optional<Distribution> common = kernel.sojourn(from);
            phases += common.map(Inflow::phases).orElse(0);
            for (int to = 0; to < kernel.states() && common.isEmpty(); to++) {
                phases += kernel.transition(from, to) > 0 ? phases(kernel.sojourn(from, to)) : 0;
            }
        }
        return phases;
    }

    private static int phases(Distribution sojourn) {
        return sojourn instanceof Erlang erlang
                ? erlang.stages()
                : sojourn.phaseType().map(PhaseType::phases).orElse(1);
    }

    private static boolean hasOneRate(MarkovRate source) {
        return Arrays.stream(source.rates()).filter(rate -> rate > 0).distinct().count() == 1;
    }
}
