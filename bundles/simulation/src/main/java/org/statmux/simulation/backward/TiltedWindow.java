package org.statmux.simulation.backward;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.statmux.numerics.linear.Matrices;
import org.statmux.simulation.chernoff.Exponents;
import org.statmux.simulation.chernoff.WindowGrid;
import org.statmux.simulation.loops.TiltedLoop;
import org.statmux.simulation.periods.Alternation;
import org.statmux.simulation.periods.PeriodsInProgress;
import org.statmux.simulation.periods.TiltedAlternation;
import org.statmux.simulation.traffic.Chain;
import org.statmux.simulation.traffic.Multinomial;

/**
 * The sources with their paths weighed by exp(θ · work in a window t). With h(u) = E exp(θ · work in u) from each
 * state, a copy starts in i with a chance in proportion to π(i) · h(i, t), and with u left it moves to j at the rate
 * q(i, j) · h(j, u) / h(i, u). The rates are held constant through each of a few stages, and are plain after the window.
 */
final class TiltedWindow {
    /** The octaves of the time left in which each step of the grid is a stage, and those in which every other is. */
    private static final int FINE_OCTAVES = 1;

    private static final int STAGED_OCTAVES = 5;

    /**
     * The rates for a stretch of time.
     *
     * @param end when it ends
     * @param theta the tilt of the batches
     * @param preference h for each state
     * @param logPreference its logarithm
     * @param leaving the rate of all the moves from each state
     * @param moves the moves from each state, before the preference
     */
    @SuppressWarnings("ArrayRecordComponent") // read in the innermost loop, and never compared
    record Stage(
            double end,
            double theta,
            double[] preference,
            double[] logPreference,
            double[] leaving,
            Chain.Move[][] moves) {}

    /** The window's index in the grid. */
    final int index;
    /** When a run from this window gives up. */
    final double horizon;

    final Stage[] stages;
    final List<TiltedLoop> loops;

    private final States states;
    private final double theta;
    /** For each class that the window has, its first state and the law of its copies at the start. */
    private final int[] offsets;

    private final Multinomial[] starts;
    /** The tilted periods of each class that has them, by its first state. */
    private final Map<Integer, TiltedAlternation> alternations = new LinkedHashMap<>();
    /** A further tilt of the first flow, and the logarithm of its mean weight. */
    private final double lift;

    private final double liftCumulant;
    /** At the start and the end of each stage: the time, Λ(θ, u), and log h(u) less the logarithm of its mean. */
    private final double[] times;

    private final double[] cumulants;
    private final double[][] logShapes;

    TiltedWindow(
            Steering steering,
            int tilt,
            Map<Integer, Exponents.Preferences> byChain,
            int index,
            double horizon,
            Stage plain,
            boolean needsFullFlow) {
        Exponents exponents = steering.exponents;
        this.states = steering.states;
        this.index = index;
        this.horizon = horizon;
        this.theta = exponents.tilt(tilt).theta;
        loops = steering.tiltedLoops(index, theta);
        int[] left = windowsLeft(exponents.grid, index);
        times = new double[left.length];
        cumulants = new double[left.length];
        logShapes = new double[left.length][states.count];
        starts = new Multinomial[byChain.size()];
        offsets =
                byChain.keySet().stream().mapToInt(chain -> states.first[chain]).toArray();
        Chain.Move[][] moves = states.moves.clone();
        List<RateLaw> first = new ArrayList<>();
        for (Map.Entry<Integer, Exponents.Preferences> entry : byChain.entrySet()) {
            int chain = entry.getKey();
            Exponents.Preferences own = entry.getValue();
            double[][] preferences =
                    Arrays.stream(left).mapToObj(window -> own.byWindow[window]).toArray(double[][]::new);
            Optional<Alternation> source = states.alternations.get(chain);
            if (source.isPresent()) {
                TiltedAlternation periods = new TiltedAlternation(source.get(), theta, own, exponents.grid, left);
                alternations.put(states.first[chain], periods);
                Arrays.setAll(
                        preferences,
                        node -> node == 0 ? periods.preference() : source.get().byState(own.byWindow[left[node]]));
            } else {
                for (int state = states.first[chain]; state < states.first[chain + 1]; state++) {
                    moves[state] = own.chain.moves(state - states.first[chain]).toArray(new Chain.Move[0]);
                }
            }
            first.add(prefer(chain, preferences));
        }
        lift = needsFullFlow ? RateLaw.tiltTo(first, 1) : 0;
        Arrays.setAll(starts, chain -> first.get(chain).tilted(lift));
        liftCumulant = first.stream().mapToDouble(law -> law.cumulant(lift)).sum();
        stages = new Stage[left.length];
        for (int node = 0; node < left.length; node++) {
            times[node] = exponents.grid.length(index) - exponents.grid.length(left[node]);
            for (Exponents.Preferences own : byChain.values()) {
                cumulants[node] += own.cumulants[left[node]];
            }
            if (node > 0) {
                stages[node - 1] = stage(node, moves);
            }
        }
        stages[left.length - 1] = plain;
    }

    /** Notes a class's preferences at each node, and returns the law of its first flow. */
    private RateLaw prefer(int chain, double[][] preferences) {
        double[] shares = states.chains.get(chain).stationary();
        for (int node = 0; node < preferences.length; node++) {
            double mean = Matrices.dot(shares, preferences[node]);
            for (int state = 0; state < shares.length; state++) {
                logShapes[node][states.first[chain] + state] = Math.log(preferences[node][state] / mean);
            }
        }
        double[] weights = new double[shares.length];
        Arrays.setAll(weights, state -> shares[state] * preferences[0][state]);
        return new RateLaw(
                states.chains.get(chain).copies(),
                weights,
                Arrays.copyOfRange(states.flows, states.first[chain], states.first[chain + 1]));
    }

    /** Returns the sources' own rates, which hold for ever. */
    static Stage plain(States states) {
        double[] ones = new double[states.count];
        Arrays.fill(ones, 1);
        return new Stage(Double.POSITIVE_INFINITY, 0, ones, new double[states.count], states.leaving, states.moves);
    }

    double length() {
        return times[times.length - 1];
    }

    /** Draws the copies in each state, and returns the logarithm of their plain chance over that before the lift. */
    double start(double[] counts, PeriodsInProgress periods, SplittableRandom random) {
        Arrays.fill(counts, 0);
        for (int chain = 0; chain < starts.length; chain++) {
            starts[chain].addTo(counts, offsets[chain], random);
        }
        periods.clear();
        alternations.forEach((offset, source) -> periods.start(source, counts, offset));
        return -Matrices.dot(counts, logShapes[0]);
    }

    /** Returns the logarithm of the factor by which the further tilt favours a first flow. */
    double logLift(double flow) {
        return lift * flow - liftCumulant;
    }

    /** Returns about the logarithm of a path's likelihood here over its plain one, from the work in the whole window. */
    double logLikelihood(double work) {
        return theta * work - cumulants[0];
    }

    /** The same for a path that has not come to the window's end, from its work so far and its present states. */
    double logLikelihood(double time, double work, double[] counts) {
        int node = 0;
        while (times[node + 1] < time) {
            node++;
        }
        double before = cumulants[node] + Matrices.dot(counts, logShapes[node]);
        double after = cumulants[node + 1] + Matrices.dot(counts, logShapes[node + 1]);
        return logLikelihood(work) + before + (after - before) * (time - times[node]) / (times[node + 1] - times[node]);
    }

    private Stage stage(int node, Chain.Move[][] moves) {
        double[] logPreference = new double[states.count];
        double[] preference = new double[states.count];
        for (int state = 0; state < states.count; state++) {
            logPreference[state] = (logShapes[node - 1][state] + logShapes[node][state]) / 2;
            preference[state] = Math.exp(logPreference[state]);
        }
        double[] leaving = new double[states.count];
        for (int state = 0; state < states.count; state++) {
            for (Chain.Move move : moves[state]) {
                leaving[state] +=
                        move.rate() * (preference[states.first[states.chainOf[state]] + move.to()] / preference[state]);
            }
        }
        return new Stage(times[node], theta, preference, logPreference, leaving, moves);
    }

    /** Returns the index of the window that is left at the start, and at the end of each stage. */
    private static int[] windowsLeft(WindowGrid grid, int whole) {
        List<Integer> left = new ArrayList<>();
        int window = whole;
        while (window > Math.max(0, whole - STAGED_OCTAVES * grid.perOctave())) {
            left.add(window);
            window -= window > whole - FINE_OCTAVES * grid.perOctave() ? 1 : 2;
        }
        left.add(0);
        return left.stream().mapToInt(Integer::intValue).toArray();
    }
}
