package org.statmux.simulation.backward;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.statmux.api.queue.Metric;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.Recording;
import org.statmux.numerics.slots.WholeDistribution;
import org.statmux.simulation.chernoff.Exponents;
import org.statmux.simulation.chernoff.Levels;
import org.statmux.simulation.chernoff.WindowGrid;
import org.statmux.simulation.periods.Alternation;
import org.statmux.simulation.queue.Station;
import org.statmux.simulation.sampling.Experiment;
import org.statmux.simulation.sampling.RatioEstimator;
import org.statmux.simulation.sampling.RunMonitor;
import org.statmux.simulation.sampling.Setting;
import org.statmux.simulation.sampling.StoppingRule;
import org.statmux.simulation.traffic.Chain;
import org.statmux.simulation.traffic.Inflow;
import org.statmux.simulation.traffic.TiltedChain;

/** Chooses the values of the steady state that backward runs reach sooner than plain ones, and sets up the runs. */
public final class BackwardSampling {
    /** The typical squared coefficient of variation of one run. */
    static final double RELATIVE_VARIANCE = 10;

    private static final int PER_OCTAVE = 4;
    /** The longest windows are seldom drawn, so a run through one may take this share of the budget. */
    private static final double LONGEST_RUN = 0.005;
    /** The effort of the exponents for each chain, and for each of its cubed states. */
    private static final double EFFORT_OF_CHAIN = 3e5;

    private static final double EFFORT_OF_CUBE = 300;
    private static final int STEERING_STATES = 20;
    /** Each run draws an offset for every copy of a trace. */
    private static final int MOST_TRACE_COPIES = 100_000;
    /**
     * A tilt that makes a batch more frequent than this puts the level in reach of a few of them. The ways there then
     * depend on how their sizes add up, which the forward runs provide for.
     */
    private static final double GREATEST_BATCH_GAIN = 20;

    private final States states;
    private final Setting setting;
    private final StoppingRule rule;
    private final SplittableRandom seeds;
    private final RunMonitor monitor;
    private final Map<WindowGrid, Steering> byGrid = new HashMap<>();

    /** Prepares for a setting that it {@link #suits}. */
    public BackwardSampling(Setting setting, StoppingRule rule, SplittableRandom seeds, RunMonitor monitor) {
        this.states = new States(setting);
        this.setting = states.steered;
        this.rule = rule;
        this.seeds = seeds;
        this.monitor = monitor;
    }

    /**
     * Returns whether the sources are Markov chains, two-state fluids or traces, and the queue is their net input reflected
     * at 0 and the buffer. A queue that refuses whole cells or batches is not, but without a buffer it has nothing to refuse.
     */
    public static boolean suits(Setting setting) {
        Station station = setting.station();
        List<Chain> chains = setting.chains();
        boolean isReflected = station.server() == Station.Server.FLUID
                ? !station.dropsWhole() || setting.isFluid() || Double.isInfinite(station.buffer())
                : station.server() == Station.Server.FIXED
                        && Double.isInfinite(station.buffer())
                        && chains.stream()
                                .flatMap(chain -> chain.sizes().stream())
                                .allMatch(WholeDistribution::isWhole);
        return isReflected
                && setting.inflows().stream()
                        .allMatch(inflow -> inflow.chain().isPresent()
                                || Alternation.describes(inflow)
                                || (inflow.model() instanceof Recording
                                        && !station.countsCells()
                                        && inflow.copies() <= MOST_TRACE_COPIES))
                && setting.inflows().stream()
                        .noneMatch(inflow -> inflow.sendsEvenCells() || inflow.emission() == Emission.SLOTTED)
                && setting.effortRate() > 0
                && Exponents.thetaLimit(chains) > 0;
    }

    /** Returns about the effort that it takes to set up any runs. */
    public static double effortToStart(Setting setting) {
        return setting.sum(inflow -> EFFORT_OF_CHAIN
                + EFFORT_OF_CUBE * Math.pow(inflow.chain().map(Chain::states).orElse(STEERING_STATES), 3));
    }

    /**
     * Returns an experiment for each value that it should take over.
     *
     * @param plainEfforts for each value, the effort that plain runs still need at least
     * @param incidental values that are taken along with others, but are worth no runs of their own
     */
    public Map<RatioEstimator, Experiment> takeOver(
            Map<RatioEstimator, Double> plainEfforts, List<RatioEstimator> incidental) {
        List<RatioEstimator> estimators = new ArrayList<>(plainEfforts.keySet());
        estimators.addAll(incidental);
        // The number of cells is the work rounded up, so only its overflow follows from the work's.
        estimators.removeIf(estimator -> setting.station().countsCells() && !estimator.measures(Metric.OVERFLOW));
        Map<RatioEstimator, Experiment> taken = new LinkedHashMap<>();
        if (estimators.stream().noneMatch(plainEfforts::containsKey) || effortToStart(setting) > rule.budget()) {
            return taken;
        }
        Ladders ladders = new Ladders(steering(PER_OCTAVE).exponents);
        for (List<RatioEstimator> group : ladders.groups(estimators)) {
            double plainEffort = group.stream()
                    .mapToDouble(estimator -> plainEfforts.getOrDefault(estimator, -1.0))
                    .max()
                    .orElseThrow();
            if (plainEffort >= 0 && monitor.spend(0)) {
                // Under a heavy tail, only independent runs have intervals that hold.
                boolean isBetter = ladders.rarity(group) >= Levels.RARE
                        || setting.inflows().stream().anyMatch(Inflow::hasHeavyTail);
                offer(group, ladders, isBetter ? Double.POSITIVE_INFINITY : plainEffort, taken);
            }
        }
        return taken;
    }

    private void offer(
            List<RatioEstimator> group, Ladders ladders, double plainEffort, Map<RatioEstimator, Experiment> taken) {
        double runs = RELATIVE_VARIANCE * Math.pow(2 / rule.precision(), 2);
        if (plainEffort < runs * setting.chains().size()) {
            return;
        }
        Ladder ladder = ladders.of(group);
        double highest = ladder.aims().get(0);
        double exponent = ladders.exponents().profile(highest).least();
        if (exponent >= Exponents.MAX) {
            return;
        }
        // A window or a θ that is off by a share s costs a variance of about the exponent times s².
        Steering steering = steering(Math.max(PER_OCTAVE, Integer.highestOneBit((int) Math.sqrt(exponent))));
        Exponents exponents = steering.exponents;
        boolean ends = Double.isFinite(setting.station().buffer())
                || ladder.aims().stream().noneMatch(level -> WindowMixture.outlastsGrid(exponents, level));
        if (ends && hasSmallBatches(exponents, highest)) {
            BackwardRuns experiment = new BackwardRuns(steering, ladder, seeds, monitor);
            if (experiment.effortOf(runs, rule.budget() - effortToStart(setting)) < plainEffort) {
                group.forEach(estimator -> taken.put(estimator, experiment));
            }
        }
    }

    private boolean hasSmallBatches(Exponents exponents, double level) {
        Exponents.Profile profile = exponents.profile(level);
        double theta = exponents.tilt(profile.tilts[profile.likeliest]).theta;
        return exponents.chains.stream()
                .allMatch(chain -> new TiltedChain(chain, theta).greatestGain() <= GREATEST_BATCH_GAIN);
    }

    private Steering steering(int perOctave) {
        double longest = LONGEST_RUN * rule.budget() / setting.effortRate();
        double shortest = setting.shortestWindow(longest);
        double reach = Math.min(longest, Math.scalb(shortest, WindowGrid.MAX_OCTAVES + 2));
        return byGrid.computeIfAbsent(
                WindowGrid.endingAt(shortest, reach, perOctave), grid -> new Steering(states, grid));
    }
}
