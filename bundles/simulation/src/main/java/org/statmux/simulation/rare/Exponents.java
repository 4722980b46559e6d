package org.statmux.simulation.rare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.statmux.numerics.linear.Matrices;
import org.statmux.simulation.sampling.Setting;
import org.statmux.simulation.traffic.Chain;
import org.statmux.simulation.traffic.TiltedChain;

/** Chernoff's exponents for the work offered in each window of a grid to exceed its service by a level. */
final class Exponents {
    /** exp(-MAX) is about the least number that is reported. */
    static final double MAX = 680;
    /** A window whose exponent is this far above another's is of no further interest. */
    private static final double OUT_OF_SIGHT = 50;

    private static final int OCTAVES_OF_THETA = 80;
    private static final int LARGE_CHAIN = 24;

    final Setting setting;
    final WindowGrid grid;
    final List<Chain> chains;
    final int thetasPerOctave;
    /** For each chain, its own motion. */
    final List<Propagator> motions = new ArrayList<>();

    private final List<List<Start>> starts = new ArrayList<>();
    private final Map<Integer, Optional<Tilt>> tilts = new HashMap<>();
    private final double leastTheta;
    private final double thetaLimit;

    /** Copies of a chain, and their distribution at the start of each window. */
    private record Start(long copies, List<double[]> shares) {}

    /** The sources under one θ. */
    static final class Tilt {
        final double theta;
        final double serviceExponent;
        final List<TiltedChain> chains = new ArrayList<>();
        /** For each chain and window, E exp(θ · work in the window) from each state, up to a factor. */
        final List<double[][]> preferences = new ArrayList<>();
        /** For each window, log E exp(θ · work in it). */
        final double[] cumulants;
        /** The same for each chain alone. */
        final double[][] chainCumulants;

        private Tilt(double theta, double serviceExponent, int chains, int windows) {
            this.theta = theta;
            this.serviceExponent = serviceExponent;
            this.cumulants = new double[windows];
            this.chainCumulants = new double[chains][windows];
        }
    }

    /** For one level, the best θ in each window and its exponent. */
    static final class Profile {
        final double level;
        final int[] tilts;
        final double[] exponents;
        /** The window with the least exponent. */
        int likeliest;

        private Profile(double level, int last) {
            this.level = level;
            this.tilts = new int[last + 1];
            this.exponents = new double[last + 1];
            this.likeliest = last;
        }

        double least() {
            return exponents[likeliest];
        }
    }

    /** Takes a setting whose sources are all chains, with batches that can be tilted. */
    Exponents(Setting setting, WindowGrid grid) {
        this.setting = setting;
        this.grid = grid;
        this.chains = setting.inflows().stream()
                .map(inflow -> inflow.chain().orElseThrow())
                .toList();
        this.thetaLimit = thetaLimit(chains);
        // The weakest tilt must be slight even for a source or a batch that dwarfs what the link serves in the time.
        double peak =
                setting.max(inflow -> Double.isFinite(inflow.peakLoad()) ? inflow.peakLoad() / inflow.copies() : 0);
        this.leastTheta = 1e-3 / Math.max(grid.length(grid.last()) * Math.max(1, peak), Targets.jump(setting));
        boolean large = chains.stream().mapToInt(Chain::states).sum() > LARGE_CHAIN;
        // Each θ costs a chain of matrix products, so large chains get as few as their batches and exponents allow.
        boolean isSharp = thetaLimit < Double.POSITIVE_INFINITY || grid.perOctave() > 32;
        this.thetasPerOctave = !large ? 16 : isSharp ? 8 : 4;
        for (int i = 0; i < chains.size(); i++) {
            Propagator motion = Propagator.of(new TiltedChain(chains.get(i), 0), setting.isSlotted(), grid)
                    .orElseThrow();
            motions.add(motion);
            starts.add(setting.inflows().get(i).cohorts().stream()
                    .map(cohort -> new Start(cohort.copies(), List.of(motion.distributions(cohort.shares()))))
                    .toList());
        }
    }

    /** Returns the θ beyond which some batch cannot be tilted. */
    static double thetaLimit(List<Chain> chains) {
        return chains.stream()
                .flatMap(chain -> chain.sizes().stream())
                .mapToDouble(TiltedChain::limit)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    Tilt tilt(int index) {
        return find(index).orElseThrow();
    }

    Profile profile(double level) {
        return profile(level, window -> exponentIn(window, level, 0));
    }

    /** Returns the profile if each window also brought Poisson noise whose variance depends on its length. */
    Profile noisyProfile(double level, DoubleUnaryOperator noise) {
        return profile(level, window -> exponentIn(window, level, noise.applyAsDouble(grid.length(window))));
    }

    /** Returns the profile if each window were served only as long as the one before: it then covers all lengths between. */
    Profile coveringProfile(double level) {
        return profile(level, window -> exponentIn(window, level - grid.length(window) + grid.length(window - 1), 0));
    }

    private Profile profile(double level, IntFunction<IntToDoubleFunction> exponentByTilt) {
        Profile profile = new Profile(level, grid.last());
        int index = 0;
        for (int window = grid.last(); window > 0; window--) {
            IntToDoubleFunction exponent = exponentByTilt.apply(window);
            double enough = window == grid.last() ? MAX : Math.min(MAX, profile.least() + OUT_OF_SIGHT);
            boolean lost = window == grid.last() || !(exponent.applyAsDouble(index) > 0.1);
            for (int stride = lost ? 4 * thetasPerOctave : 1; stride > 0; stride /= 2) {
                index = climb(exponent, index, stride, enough);
            }
            profile.tilts[window] = index;
            profile.exponents[window] = Math.max(0, exponent.applyAsDouble(index));
            if (profile.exponents[window] < profile.least()) {
                profile.likeliest = window;
            }
        }
        return profile;
    }

    private IntToDoubleFunction exponentIn(int window, double level, double noise) {
        // The longest window starts with the run, when the queue need not be empty.
        double rise = window == grid.last() ? level - setting.initialQueue() : level;
        return index -> {
            Optional<Tilt> found = find(index);
            if (found.isEmpty()) {
                return Double.NEGATIVE_INFINITY;
            }
            Tilt tilt = found.get();
            double exponent = tilt.theta * rise + tilt.serviceExponent * grid.length(window) - tilt.cumulants[window];
            return noise == 0 ? exponent : exponent - noise * (Math.expm1(tilt.theta) - tilt.theta);
        };
    }

    /** Moves in strides to the peak of a function with one peak, or until it is high enough. */
    private static int climb(IntToDoubleFunction function, int from, int stride, double enough) {
        int index = from;
        double height = function.applyAsDouble(index);
        for (int step : new int[] {-stride, stride}) {
            while (height < enough) {
                double next = function.applyAsDouble(index + step);
                if (!(next - height > 1e-6 * Math.abs(next))) {
                    break;
                }
                index += step;
                height = next;
            }
        }
        return index;
    }

    private Optional<Tilt> find(int index) {
        return index < 0 || index > OCTAVES_OF_THETA * thetasPerOctave
                ? Optional.empty()
                : tilts.computeIfAbsent(index, this::compute);
    }

    private Optional<Tilt> compute(int index) {
        // Geometric both in θ and in its distance from the limit.
        double free = leastTheta * Math.pow(2, (double) index / thetasPerOctave);
        double theta = free / (1 + free / thetaLimit);
        if (theta > thetaLimit * (1 - 1e-9)) {
            return Optional.empty();
        }
        Tilt tilt = new Tilt(theta, setting.station().serviceExponent(theta), chains.size(), grid.last() + 1);
        for (int i = 0; i < chains.size(); i++) {
            TiltedChain chain = new TiltedChain(chains.get(i), theta);
            Optional<Propagator> growth = Propagator.of(chain, setting.isSlotted(), grid);
            if (growth.isEmpty()) {
                return Optional.empty();
            }
            double[] ones = new double[chains.get(i).states()];
            Arrays.fill(ones, 1);
            Propagator.Sweep sweep = growth.get().sweep(ones, grid.last());
            tilt.chains.add(chain);
            tilt.preferences.add(sweep.vectors);
            for (Start start : starts.get(i)) {
                for (int window = 1; window <= grid.last(); window++) {
                    double mean = Matrices.dot(start.shares().get(window), sweep.vectors[window]);
                    double cumulant = start.copies() * (Math.log(mean) + sweep.logScales[window]);
                    tilt.cumulants[window] += cumulant;
                    tilt.chainCumulants[i][window] += cumulant;
                }
            }
        }
        return Optional.of(tilt);
    }
}
