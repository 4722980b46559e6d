package org.statmux.simulation.backward;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.statmux.simulation.chernoff.Exponents;
import org.statmux.simulation.chernoff.Levels;
import org.statmux.simulation.chernoff.WindowGrid;

/** The tilted windows that runs are drawn from, each with its share p of them. */
final class WindowMixture {
    /** Windows whose exponents are this far above the least hold a negligible part of a value. */
    private static final double SIGHT = 14;
    /** Where a burst seldom begins, the least exponent is far too low, and the true way may look this much worse. */
    private static final double FAR_SIGHT = 45;
    /** Windows are drawn more evenly than their exponents suggest, since those are only bounds. */
    private static final double TEMPERING = 0.6;
    /** The share of the runs that is spread over all windows, whatever their exponents. */
    private static final double EVEN_SHARE = 0.15;
    /** A run goes on for at least this many times its window. */
    private static final double PATIENCE = 1.5;

    private static final double NEGLIGIBLE_LOG = -30;

    final States states;
    /** The lengths of the grid's windows, and then infinity. */
    final double[] lengths;

    private final TiltedWindow[] windows;
    private final double[] logShares;
    private final double[] cumulative;

    private final double firstHorizon;

    private record Key(int tilt, int window) {}

    /** Returns the mixture that drives the queue to each of a ladder's aims equally often, with some classes. */
    static WindowMixture towards(Ladder ladder, Steering steering, BitSet classes) {
        Exponents exponents = steering.exponents;
        List<Double> levels = ladder.aims();
        // By tilt, and the longest window of each first, which has the preferences of the others within it.
        Map<Key, Double> shares =
                new TreeMap<>(Comparator.comparingInt(Key::tilt).thenComparingInt(key -> -key.window()));
        levels.forEach(level -> addShares(exponents, exponents.profile(level), 1.0 / levels.size(), shares));
        if (ladder.needsFullFlow()) {
            addWeakerTilts(shares, exponents.thetasPerOctave);
        }
        return new WindowMixture(steering, classes, shares, ladder.needsFullFlow());
    }

    /** Returns some classes as they are, which is the window of no length. */
    static WindowMixture untilted(Steering steering, BitSet classes) {
        return new WindowMixture(steering, classes, Map.of(new Key(0, 0), 1.0), false);
    }

    private WindowMixture(Steering steering, BitSet classes, Map<Key, Double> shares, boolean needsFullFlow) {
        Exponents exponents = steering.exponents;
        WindowGrid grid = exponents.grid;
        this.states = steering.states;
        lengths = new double[grid.last() + 2];
        Arrays.setAll(lengths, window -> window > grid.last() ? Double.POSITIVE_INFINITY : grid.length(window));
        windows = new TiltedWindow[shares.size()];
        logShares = new double[windows.length];
        cumulative = new double[windows.length];
        TiltedWindow.Stage plain = TiltedWindow.plain(states);
        Map<Integer, Exponents.Preferences> byChain = new TreeMap<>();
        List<Key> keys = new ArrayList<>(shares.keySet());
        for (int i = 0; i < windows.length; i++) {
            Key key = keys.get(i);
            if (i == 0 || key.tilt() != keys.get(i - 1).tilt()) {
                classes.stream()
                        .forEach(chain -> byChain.put(chain, exponents.preferences(key.tilt(), chain, key.window())));
            }
            windows[i] = new TiltedWindow(
                    steering, key.tilt(), byChain, key.window(), horizon(grid, key.window()), plain, needsFullFlow);
            double share = shares.getOrDefault(key, 0.0);
            logShares[i] = Math.log(share);
            cumulative[i] = share + (i == 0 ? 0 : cumulative[i - 1]);
        }
        firstHorizon = Arrays.stream(windows)
                .mapToDouble(window -> window.horizon)
                .min()
                .orElseThrow();
    }

    /** Returns whether the grid ends before the ways to a level do. Runs must then go on until the queue is known. */
    static boolean outlastsGrid(Exponents exponents, double level) {
        return lastInSight(exponents, exponents.profile(level)) == exponents.grid.last();
    }

    /** Returns the first time after this one at which the runs of some windows may give up. */
    static double nextHorizon(double time) {
        return Math.scalb(1.0, Math.getExponent(time) + 1);
    }

    double firstHorizon() {
        return firstHorizon;
    }

    int size() {
        return windows.length;
    }

    TiltedWindow draw(SplittableRandom random) {
        int found = Arrays.binarySearch(cumulative, random.nextDouble());
        return windows[Math.min(found < 0 ? -found - 1 : found, windows.length - 1)];
    }

    /**
     * Returns the logarithm of L / Σ p·L, with the likelihood L of the drawn window above the line, and below it those
     * of all whose runs last this long. Times p, these add up to 1 for any path, which is all that an unbiased estimate
     * needs of them: the likelihoods may be rough.
     *
     * @param ofStart the part of each likelihood that was settled at the start
     * @param work the work so far, besides that of traces
     * @param workIn the same work in each window of the grid that has ended
     */
    double logPart(
            TiltedWindow drawn,
            ToDoubleFunction<TiltedWindow> ofStart,
            double time,
            double work,
            double[] counts,
            double[] workIn) {
        double own = ofStart.applyAsDouble(drawn) + logLikelihood(drawn, time, work, counts, workIn);
        double greatest = Double.NEGATIVE_INFINITY;
        double sum = 0;
        for (int i = 0; i < windows.length; i++) {
            if (windows[i].horizon >= time) {
                double term = logShares[i]
                        + ofStart.applyAsDouble(windows[i])
                        + logLikelihood(windows[i], time, work, counts, workIn);
                if (term > greatest) {
                    sum = sum * Math.exp(greatest - term) + 1;
                    greatest = term;
                } else if (term - greatest > NEGLIGIBLE_LOG) {
                    sum += Math.exp(term - greatest);
                }
            }
        }
        return own - greatest - Math.log(sum);
    }

    private static double logLikelihood(
            TiltedWindow window, double time, double work, double[] counts, double[] workIn) {
        return time > window.length()
                ? window.logLikelihood(workIn[window.index])
                : window.logLikelihood(time, work, counts);
    }

    private static double horizon(WindowGrid grid, int window) {
        return window == grid.last() ? Double.POSITIVE_INFINITY : nextHorizon(PATIENCE * grid.length(window));
    }

    /** Returns the greatest exponent of a window that holds more than a negligible part of a value. */
    static double sight(Exponents exponents, Exponents.Profile profile) {
        return profile.least() + SIGHT + Levels.looseness(exponents.setting);
    }

    private static int lastInSight(Exponents exponents, Exponents.Profile profile) {
        double sight = sight(exponents, profile);
        int window = exponents.grid.last();
        while (profile.exponents[window] > sight) {
            window--;
        }
        return window;
    }

    private static void addShares(
            Exponents exponents, Exponents.Profile profile, double share, Map<Key, Double> shares) {
        int last = lastInSight(exponents, profile);
        double[] likely = new double[last + 1];
        double[] even = new double[last + 1];
        for (int window = 1; window <= last; window++) {
            double excess = profile.exponents[window] - profile.least();
            if (excess <= FAR_SIGHT || window == last) {
                likely[window] = Math.exp(-TEMPERING * excess);
                // By their cost, so that the longest do not take all the time.
                even[window] = Math.min(1, exponents.grid.length(profile.likeliest) / exponents.grid.length(window));
            }
        }
        double perLikely = share * (1 - EVEN_SHARE) / Arrays.stream(likely).sum();
        double perEven = share * EVEN_SHARE / Arrays.stream(even).sum();
        for (int window = 1; window <= last; window++) {
            if (even[window] > 0) {
                shares.merge(
                        new Key(profile.tilts[window], window),
                        likely[window] * perLikely + even[window] * perEven,
                        Double::sum);
            }
        }
    }

    /** A full flow does much of the work of filling the buffer, so the rest of the way may need little tilt. */
    private static void addWeakerTilts(Map<Key, Double> shares, int perOctave) {
        Map<Key, Double> all = new LinkedHashMap<>(shares);
        shares.clear();
        all.forEach((key, share) -> IntStream.of(0, 1, 3)
                .forEach(octaves -> shares.merge(
                        new Key(Math.max(0, key.tilt() - octaves * perOctave), key.window()), share / 3, Double::sum)));
    }
}
