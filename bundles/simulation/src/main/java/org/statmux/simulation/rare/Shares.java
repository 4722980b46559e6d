package org.statmux.simulation.rare;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.statmux.simulation.chernoff.Exponents;
import org.statmux.simulation.chernoff.WindowGrid;

/**
 * Divides the runs among tilted windows. A way to overflow that no window favours is missed, and leaves no trace in the
 * interval, so part of the runs go to windows that Chernoff's exponents alone would not choose.
 */
final class Shares {
    /** For the windows with the least exponents. */
    private static final double LIKELY = 0.52;
    /** For the same tilts in the next shorter windows. */
    private static final double SHORTER = 0.15;
    /** For a half and a quarter of those tilts, which favour paths that barely reach the level. */
    private static final double WEAKER = 0.08;
    /** For all windows in sight alike: where a burst is rare, the least exponent can be far below the true one. */
    private static final double EVEN = 0.22;

    private static final double IN_SIGHT = 45;
    /** Windows are drawn more evenly than their exponents suggest, since those are only bounds. */
    private static final double TEMPERING = 0.6;
    /** Levels whose exponents have square roots closer than this may be served by the same runs. */
    private static final double LEVEL_SPACING = 0.3;

    private static final double GREATEST_LEVEL_GAP = 2.5;
    /** A window within this of a level's least exponent holds too much of its value to be left to a higher level. */
    private static final double WEIGHTY_EXCESS = 2;

    /** A tilt and a window, by their indices. */
    record Key(int tilt, int window) {}

    private Shares() {}

    /**
     * Returns the share of the runs for each tilted window. The rest are not tilted, which keeps every weight finite.
     *
     * @param margin windows whose exponents are within this of the least count as likely
     */
    static Map<Key, Double> of(Exponents exponents, Targets.Target target, double margin) {
        List<Exponents.Profile> profiles = spaced(exponents, target.levels());
        Map<Key, Double> shares = new LinkedHashMap<>();
        for (Exponents.Profile profile : profiles) {
            Map<Key, Double> likely = new LinkedHashMap<>();
            Map<Key, Double> shorter = new LinkedHashMap<>();
            Map<Key, Double> weaker = new LinkedHashMap<>();
            Map<Key, Double> even = new LinkedHashMap<>();
            WindowGrid grid = exponents.grid;
            for (int window = 1; window <= grid.last() && grid.length(window) <= target.horizon(); window++) {
                double excess = profile.exponents[window] - profile.least();
                int tilt = profile.tilts[window];
                // A burst that only just reaches the level begins between two windows. The longer one's tilt rules
                // out the silence before it, and the shorter one is too short to have a tilt of its own.
                Key previous =
                        new Key(isEdge(exponents, profile, window) ? tilt : profile.tilts[window - 1], window - 1);
                if (excess <= IN_SIGHT) {
                    even.put(new Key(tilt, window), 1.0);
                    if (window > 1) {
                        even.put(previous, 1.0);
                    }
                }
                if (excess <= margin) {
                    double weight = Math.exp(-TEMPERING * excess);
                    likely.put(new Key(tilt, window), weight);
                    if (window > 1) {
                        shorter.put(previous, weight);
                    }
                    for (int octaves = 1; octaves <= 2 && window % 4 == profile.likeliest % 4; octaves++) {
                        weaker.put(new Key(Math.max(0, tilt - octaves * exponents.thetasPerOctave), window), weight);
                    }
                }
            }
            add(likely, LIKELY / profiles.size(), shares);
            add(shorter, SHORTER / profiles.size(), shares);
            add(weaker, WEAKER / profiles.size(), shares);
            add(even, EVEN / profiles.size(), shares);
        }
        return shares;
    }

    /** Returns whether the next shorter window needs a much stronger tilt, or cannot reach the level at all. */
    private static boolean isEdge(Exponents exponents, Exponents.Profile profile, int window) {
        return profile.exponents[window - 1] > profile.exponents[window] + 2
                || profile.tilts[window - 1] > profile.tilts[window] + exponents.thetasPerOctave / 4;
    }

    private static void add(Map<Key, Double> weights, double share, Map<Key, Double> shares) {
        double total = weights.values().stream().mapToDouble(weight -> weight).sum();
        weights.forEach((key, weight) -> shares.merge(key, share * weight / total, Double::sum));
    }

    private static List<Exponents.Profile> spaced(Exponents exponents, Collection<Double> levels) {
        List<Exponents.Profile> profiles = new ArrayList<>();
        for (double level : new TreeSet<>(levels).descendingSet()) {
            Exponents.Profile profile = exponents.profile(level);
            if (profiles.isEmpty() || isApart(exponents, profiles.get(profiles.size() - 1), profile)) {
                profiles.add(profile);
            }
        }
        return profiles;
    }

    /** Levels with nearly the same exponent are still apart if they are reached in unlike windows. */
    private static boolean isApart(Exponents exponents, Exponents.Profile higher, Exponents.Profile lower) {
        return Math.sqrt(higher.least()) - Math.sqrt(lower.least()) >= LEVEL_SPACING
                || IntStream.rangeClosed(1, exponents.grid.last())
                        .filter(window -> lower.exponents[window] - lower.least() <= WEIGHTY_EXCESS)
                        .anyMatch(window -> higher.exponents[window] - lower.exponents[window] > GREATEST_LEVEL_GAP)
                || exponents.grid.length(higher.likeliest) > 2 * exponents.grid.length(lower.likeliest);
    }
}
