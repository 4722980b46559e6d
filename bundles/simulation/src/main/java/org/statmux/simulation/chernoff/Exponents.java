package org.statmux.simulation.chernoff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.statmux.numerics.linear.Matrices;
import org.statmux.simulation.sampling.Setting;
import org.statmux.simulation.traffic.Chain;
import org.statmux.simulation.traffic.TiltedChain;

/** Chernoff's exponents for the work offered in each window of a grid to exceed its service by a level. */
public final class Exponents {
    /** exp(-MAX) is about the least number that is reported. */
    public static final double MAX = 680;
    /** A window whose exponent is this far above another's is of no further interest. */
    private static final double OUT_OF_SIGHT = 50;

    private static final int OCTAVES_OF_THETA = 80;
    private static final int LARGE_CHAIN = 24;

    public final Setting setting;
    public final WindowGrid grid;
    public final List<Chain> chains;
    public final int thetasPerOctave;
    /** For each chain, its own motion. */
    public final List<Propagator> motions = new ArrayList<>();

    private final List<List<Start>> starts = new ArrayList<>();
    private final Map<Integer, Optional<Tilt>> tilts = new HashMap<>();
    private final Map<Double, Profile> profiles = new HashMap<>();
    private final DoubleFunction<double[]> others;
    private final double leastTheta;
    private final double thetaLimit;

    /** Copies of a chain, and their distribution at the start of each window. */
    private record Start(long copies, List<double[]> shares) {}

    /** The sources under one θ. */
    public static final class Tilt {
        public final double theta;
        public final double serviceExponent;
        /** For each window, log E exp(θ · work in it). */
        public final double[] cumulants;

        private Tilt(double theta, double serviceExponent, double[] cumulants) {
            this.theta = theta;
            this.serviceExponent = serviceExponent;
            this.cumulants = cumulants;
        }
    }

    /** One chain under a tilt. Few tilts are ever drawn from, so this is not kept for all. */
    public static final class Preferences {
        public final TiltedChain chain;
        /** For each window, E exp(θ · work in it) from each state, up to a factor. */
        public final double[][] byWindow;
        /** For each window, log E exp(θ · work of all the copies in it). */
        public final double[] cumulants;

        private Preferences(TiltedChain chain, double[][] byWindow) {
            this.chain = chain;
            this.byWindow = byWindow;
            this.cumulants = new double[byWindow.length];
        }
    }

    /** For one level, the best θ in each window and its exponent. */
    public static final class Profile {
        public final double level;
        public final int[] tilts;
        public final double[] exponents;
        /** The window with the least exponent. */
        public int likeliest;

        private Profile(double level, int last) {
            this.level = level;
            this.tilts = new int[last + 1];
            this.exponents = new double[last + 1];
            this.likeliest = last;
        }

        public double least() {
            return exponents[likeliest];
        }
    }

    /** Takes a setting whose sources are all chains, with batches that can be tilted. */
    public static Exponents forwards(Setting setting, WindowGrid grid) {
        List<Chain> chains = setting.chains();
        // Each θ costs a chain of matrix products, so large chains get as few as their batches and exponents allow.
        boolean large = chains.stream().mapToInt(Chain::states).sum() > LARGE_CHAIN;
        boolean isSharp = thetaLimit(chains) < Double.POSITIVE_INFINITY || grid.perOctave() > 32;
        return new Exponents(
                setting, chains, theta -> new double[grid.last() + 1], grid, !large ? 16 : isSharp ? 8 : 4);
    }

    /**
     * The same for the steady state, with the chains as they run backwards.
     *
     * @param others for a θ, the cumulant in each window of the work that the chains leave out
     */
    public static Exponents backwards(
            Setting setting, List<Chain> reversed, DoubleFunction<double[]> others, WindowGrid grid) {
        return new Exponents(setting, reversed, others, grid, 2 * grid.perOctave());
    }

    private Exponents(
            Setting setting,
            List<Chain> chains,
            DoubleFunction<double[]> others,
            WindowGrid grid,
            int thetasPerOctave) {
        this.others = others;
        this.setting = setting;
        this.grid = grid;
        this.chains = chains;
        this.thetasPerOctave = thetasPerOctave;
        this.thetaLimit = thetaLimit(chains);
        // The weakest tilt must be slight even for a source or a batch that dwarfs what the link serves in the time.
        double peak =
                setting.max(inflow -> Double.isFinite(inflow.peakLoad()) ? inflow.peakLoad() / inflow.copies() : 0);
        this.leastTheta = 1e-3 / Math.max(grid.length(grid.last()) * Math.max(1, peak), setting.jump());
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
    public static double thetaLimit(List<Chain> chains) {
        return chains.stream()
                .flatMap(chain -> chain.sizes().stream())
                .mapToDouble(TiltedChain::limit)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    public Tilt tilt(int index) {
        return find(index).orElseThrow();
    }

    /** Returns a chain's preferences under a tilt of this grid, in the windows up to this one. */
    public Preferences preferences(int tilt, int chain, int last) {
        return preferencesAt(tilt(tilt).theta, chain, last).orElseThrow();
    }

    /** Returns log E exp(θ · a chain's work in a window), for any θ; infinite if there is none. */
    public double cumulant(double theta, int chain, int window) {
        return preferencesAt(theta, chain, window)
                .map(own -> own.cumulants[window])
                .orElse(Double.POSITIVE_INFINITY);
    }

    public Profile profile(double level) {
        return profiles.computeIfAbsent(level, unused -> profile(level, window -> exponentIn(window, level, 0)));
    }

    /** Returns the profile if each window also brought Poisson noise whose variance depends on its length. */
    public Profile noisyProfile(double level, DoubleUnaryOperator noise) {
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
        Tilt tilt = new Tilt(theta, setting.station().serviceExponent(theta), others.apply(theta));
        for (int chain = 0; chain < chains.size(); chain++) {
            Optional<Preferences> own = preferencesAt(theta, chain, grid.last());
            if (own.isEmpty()) {
                return Optional.empty();
            }
            Matrices.addScaled(tilt.cumulants, 1, own.get().cumulants);
        }
        return Optional.of(tilt);
    }

    private Optional<Preferences> preferencesAt(double theta, int chain, int last) {
        TiltedChain tilted = new TiltedChain(chains.get(chain), theta);
        Optional<Propagator> growth = Propagator.of(tilted, setting.isSlotted(), grid);
        if (growth.isEmpty()) {
            return Optional.empty();
        }
        double[] ones = new double[chains.get(chain).states()];
        Arrays.fill(ones, 1);
        Propagator.Sweep sweep = growth.get().sweep(ones, last);
        Preferences preferences = new Preferences(tilted, sweep.vectors);
        for (Start start : starts.get(chain)) {
            for (int window = 1; window <= last; window++) {
                double mean = Matrices.dot(start.shares().get(window), sweep.vectors[window]);
                preferences.cumulants[window] += start.copies() * (Math.log(mean) + sweep.logScales[window]);
            }
        }
        return Optional.of(preferences);
    }
}
