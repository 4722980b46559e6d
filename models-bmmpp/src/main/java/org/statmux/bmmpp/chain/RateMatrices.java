package org.statmux.bmmpp.chain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.statmux.api.Progress;

/**
 * The matrices R<sub>n</sub> of a finite chain, found from the bottom up and then used from the top down. If they do not
 * all fit in memory, only those of the last stretch of levels are held, and earlier stretches are censored a second time.
 */
final class RateMatrices {
    private final Function<CensoredLevel.Snapshot, CensoredLevel> restore;
    private final int mostHeld;
    private final Progress progress;

    /** The lowest level of each stretch before the held one. */
    private final Deque<CensoredLevel.Snapshot> earlier = new ArrayDeque<>();

    private final List<double[][]> held = new ArrayList<>();
    private CensoredLevel.Snapshot start;

    /** The level whose ratio stands for some levels above it too, and how many. */
    private int repeated = Integer.MAX_VALUE;

    private int repeats;

    RateMatrices(
            CensoredLevel.Snapshot bottom,
            Function<CensoredLevel.Snapshot, CensoredLevel> restore,
            int mostHeld,
            Progress progress) {
        this.start = bottom;
        this.restore = restore;
        this.mostHeld = mostHeld;
        this.progress = progress;
    }

    /** Censors the lowest level and keeps its ratio, if it has one. */
    Optional<double[][]> censor(CensoredLevel lowest) {
        if (held.size() >= mostHeld) {
            earlier.push(start);
            start = lowest.snapshot();
            held.clear();
        }
        Optional<double[][]> ratio = lowest.censor();
        ratio.ifPresent(held::add);
        return ratio;
    }

    /** Lets the last ratio stand for all levels up to where jumps meet the top. */
    void repeatLast(CensoredLevel lowest) {
        repeated = lowest.level() - 1;
        repeats = lowest.clearance();
        lowest.skip(repeats);
    }

    /** Returns a level's ratio. Levels must be asked for in falling order. */
    double[][] at(int level) {
        while (place(level) < place(start.level())) {
            start = earlier.pop();
            held.clear();
            CensoredLevel again = restore.apply(start);
            while (held.size() < mostHeld) {
                progress.checkCancelled();
                again.skip(again.level() - 1 == repeated ? repeats : 0);
                held.add(again.censor().orElseThrow());
            }
        }
        return held.get(place(level) - place(start.level()));
    }

    /** Returns how many ratios were found before a level's. */
    private int place(int level) {
        return level <= repeated ? level : Math.max(repeated, level - repeats);
    }
}
