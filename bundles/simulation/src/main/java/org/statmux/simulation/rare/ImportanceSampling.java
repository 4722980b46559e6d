package org.statmux.simulation.rare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.statmux.numerics.slots.WholeDistribution;
import org.statmux.simulation.chernoff.Exponents;
import org.statmux.simulation.chernoff.UnionBound;
import org.statmux.simulation.chernoff.WindowGrid;
import org.statmux.simulation.sampling.Experiment;
import org.statmux.simulation.sampling.RatioEstimator;
import org.statmux.simulation.sampling.RunMonitor;
import org.statmux.simulation.sampling.Setting;
import org.statmux.simulation.sampling.StoppingRule;
import org.statmux.simulation.traffic.Chain;

/** Chooses the values that importance sampling can reach sooner than plain runs, and sets up its experiments. */
public final class ImportanceSampling {
    /** The typical squared coefficient of variation of one run. */
    public static final double RELATIVE_VARIANCE = 20;

    private static final int MAX_CLASSES = 64;
    private static final int PER_OCTAVE = 8;
    private static final int MOST_PER_OCTAVE = 256;

    private static final double FEWEST_RUNS = 5000;
    private static final double EFFORT_OF_RUN = 200;
    /** From this size on, it matters little that a batch is rounded to whole cells after its tilt. */
    private static final double LARGE_BATCH = 8;

    private record Candidate(RatioEstimator estimator, Targets.Target target) {}

    private final Setting setting;
    private final double precision;
    private final double margin;
    private final double longestRun;
    private final SplittableRandom seeds;
    private final RunMonitor monitor;

    /** Prepares for a setting that it {@link #suits}. */
    public ImportanceSampling(Setting setting, StoppingRule rule, SplittableRandom seeds, RunMonitor monitor) {
        this.setting = setting;
        this.precision = rule.precision();
        // What is left out is then below about a hundredth of the interval's half-width.
        this.margin = Math.log(10 / Math.min(precision, 0.05));
        this.longestRun = rule.budget() / FEWEST_RUNS / setting.effortRate();
        this.seeds = seeds;
        this.monitor = monitor;
    }

    /** Returns whether every source is a Markov chain, and every batch and service time can be tilted. */
    public static boolean suits(Setting setting) {
        List<Chain> chains = setting.chains();
        return chains.size() == setting.inflows().size()
                && chains.size() <= MAX_CLASSES
                && setting.effortRate() > 0
                && setting.station().canTilt()
                && Exponents.thetaLimit(chains) > 0
                && (!setting.station().countsCells()
                        || chains.stream()
                                .flatMap(chain -> chain.sizes().stream())
                                .allMatch(size -> WholeDistribution.isWhole(size) || size.mean() >= LARGE_BATCH));
    }

    /**
     * Returns an experiment for each value that it should take over.
     *
     * @param plainEfforts for each value, the effort that plain runs still need
     */
    public Map<RatioEstimator, Experiment> takeOver(Map<RatioEstimator, Double> plainEfforts) {
        Map<OptionalDouble, Map<RatioEstimator, Double>> byTime = new LinkedHashMap<>();
        plainEfforts.forEach(
                (estimator, effort) -> byTime.computeIfAbsent(estimator.point().time(), time -> new LinkedHashMap<>())
                        .put(estimator, effort));
        Map<RatioEstimator, Experiment> taken = new LinkedHashMap<>();
        byTime.forEach((time, efforts) -> {
            double longest = time.isPresent() ? setting.timeAt(time.getAsDouble()) : longestRun;
            boolean possible = time.isPresent()
                    ? longest > 0 && longest <= longestRun && !setting.isSlotted()
                    : setting.load() < 1;
            if (possible && monitor.spend(0)) {
                takeOver(efforts, longest, time.isPresent(), taken);
            }
        });
        return taken;
    }

    private void takeOver(
            Map<RatioEstimator, Double> plainEfforts,
            double longest,
            boolean isTransient,
            Map<RatioEstimator, Experiment> taken) {
        Exponents coarse = Exponents.forwards(setting, grid(longest, PER_OCTAVE));
        Targets finder = new Targets(coarse, isTransient, margin);
        List<Candidate> waiting = candidates(plainEfforts, finder);
        while (!waiting.isEmpty() && monitor.spend(0)) {
            Targets.Target first = waiting.get(0).target();
            List<Candidate> group = waiting.stream()
                    .filter(candidate -> candidate.target().canShare(first))
                    .toList();
            Experiment experiment = experimentFor(group, coarse, finder, longest);
            group.forEach(candidate -> taken.put(candidate.estimator(), experiment));
            waiting.removeAll(group);
        }
    }

    /** Returns the values that are worth taking over, those with the longest runs first. */
    private List<Candidate> candidates(Map<RatioEstimator, Double> plainEfforts, Targets finder) {
        double runs = RELATIVE_VARIANCE * Math.pow(2 / precision, 2);
        List<Candidate> candidates = new ArrayList<>();
        plainEfforts.forEach((estimator, plainEffort) -> {
            if (monitor.spend(0)) {
                finder.of(estimator)
                        .filter(target ->
                                runs * (EFFORT_OF_RUN + target.horizon() * setting.effortRate()) < 2 * plainEffort)
                        .ifPresent(target -> candidates.add(new Candidate(estimator, target)));
            }
        });
        candidates.sort(
                Comparator.comparingDouble(candidate -> -candidate.target().horizon()));
        return candidates;
    }

    private Experiment experimentFor(List<Candidate> group, Exponents coarse, Targets finder, double longest) {
        Targets.Target target = group.stream()
                .map(Candidate::target)
                .reduce(Targets.Target::and)
                .orElseThrow();
        // From one window to the next, the tilt should change a path's weight by a factor of about e at most.
        int perOctave = Math.min(MOST_PER_OCTAVE, Integer.highestOneBit((int) (1.5 * target.exponent())));
        Exponents fine = perOctave <= PER_OCTAVE ? coarse : Exponents.forwards(setting, grid(longest, perOctave));
        Map<RatioEstimator, TiltedRuns.Limits> limits = group.stream()
                .map(Candidate::estimator)
                .collect(Collectors.toMap(
                        estimator -> estimator,
                        estimator -> new TiltedRuns.Limits(
                                finder.leastCredible(estimator), UnionBound.of(estimator, fine))));
        return new TiltedRuns(coarse, new Mixture(fine, coarse, target, margin + 2), limits, seeds, monitor);
    }

    private WindowGrid grid(double longest, int perOctave) {
        if (setting.isSlotted()) {
            return WindowGrid.ofSlots(longest, perOctave);
        }
        return WindowGrid.endingAt(setting.shortestWindow(longest), longest, perOctave);
    }
}
