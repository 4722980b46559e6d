package org.statmux.bmmpp.process;

import java.util.List;
import java.util.Locale;
import org.statmux.numerics.scalar.Roots;

/** The ways to choose the rate at which the two-state source leaves overload. */
enum Matching {
    /** BMMPP-2: an upper bound on the time in overload (Wang 1994, eqs. 3.9 and 5.13). */
    BOUND,
    /** BMMPP-3: the mean time in overload (eq. 3.3). */
    PASSAGE,
    /** BMMPP-1: the rate at which a long overload ends (Baiocchi and others 1991). */
    EIGENVALUE;

    static Matching named(String word) {
        return valueOf(word.toUpperCase(Locale.ROOT));
    }

    /** Takes the rate above which the classes are in overload. */
    double leavingRate(List<OnOffClass> classes, double room, RateTable.Split split) {
        OnOffClass first = classes.get(0);
        long lowest = first.fitting(room) + 1;
        return switch (this) {
            case BOUND ->
                split.underload().states()
                        / split.overload().states()
                        * classes.stream()
                                .mapToDouble(source -> 1 / source.onPeriod())
                                .sum();
            // The flow out of overload over its probability, which is 1 / T without the factorials.
            case PASSAGE ->
                first.active().probability(lowest)
                        * lowest
                        / first.onPeriod()
                        / split.overload().probability();
            case EIGENVALUE -> Roots.ofRising(rate -> pivotShortfall(first, lowest, rate), 1 / first.onPeriod());
        };
    }

    /**
     * Eliminates the overloaded states of -generator - rate·I from the top. The least eigenvalue is the rate at which the
     * last pivot first reaches 0. Each pivot is kept as its shortfall from the state's downward rate, a positive sum.
     */
    private static double pivotShortfall(OnOffClass source, long lowest, double rate) {
        double mean = source.meanRate() / source.peak();
        // States further above both the mean and the edge are never seen.
        long highest = Math.min(source.copies(), (long)
                (Math.max((double) lowest, mean) + 20 * Math.sqrt((double) source.copies()) + 100));
        double shortfall = rate;
        for (long on = highest; on > lowest; on--) {
            double pivot = on / source.onPeriod() - shortfall;
            if (pivot <= 0) {
                return Double.POSITIVE_INFINITY;
            }
            shortfall = rate + (source.copies() - on + 1) / source.offPeriod() * shortfall / pivot;
        }
        return shortfall - lowest / source.onPeriod();
    }
}
