package org.statmux.simulation.backward;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A path of the {@link Background}, drawn once and read by run after run, each from a later instant. It keeps X(t), the
 * work so far less its mean, at every event, with the least and the greatest X in blocks of 8, 64, … events. So a run
 * that is far from any level skips whole blocks, and still misses no passage.
 */
final class BackgroundPath {
    private static final int BLOCK_BITS = 3;
    private static final int LEVELS = 6;
    private static final int MOST_EVENTS = 1 << 20;
    private static final int EVENTS_AT_ONCE = 256;
    private static final double EFFORT_OF_STRETCH = 1;
    private static final double EFFORT_OF_LOOK = 2;
    private static final double EFFORT_OF_BLOCK = 0.1;

    /** What has been done since it was last taken. */
    double effort;

    private final Background background;
    private final WindowMixture plain;
    private final SplittableRandom seeds;
    private final int runsPerPath;
    private final List<Start> starts = new ArrayList<>();

    private long seed;
    private int runs;
    private TiltedSources sources;

    /** Stretch i lasts from times[i] to times[i + 1], with the flow flows[i]. X is works[i] at its start. */
    private double[] times = new double[1];

    private double[] works = new double[1];
    private double[] flows = new double[1];
    /** For each level and block, the extremes of X at the ends of its stretches. */
    private final double[][] lows = new double[LEVELS][0];

    private final double[][] highs = new double[LEVELS][0];
    private int size;
    private double effortOfPath;

    /** When the present run started, the stretch that it is in, and X there. */
    private double origin;

    private int stretch;
    private double work;
    /** The first stretch past those that the run is passing. */
    private int reach;

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Start(int stretch, double[] counts) {}

    BackgroundPath(Background background, WindowMixture plain, SplittableRandom seeds) {
        this.background = background;
        this.plain = plain;
        this.seeds = seeds;
        this.runsPerPath = (int) Math.ceil(MOST_EVENTS / 8.0 / (background.eventRate() * background.stride()));
        this.seed = seeds.nextLong();
        this.sources = restart();
    }

    /** Returns whether a path has room for the runs through a window with so many events. */
    static boolean canHold(double events) {
        return 4 * events <= MOST_EVENTS;
    }

    /** Begins the next run, and returns the copies in each state. */
    double[] start() {
        if (runs == runsPerPath) {
            runs = 0;
            seed = seeds.nextLong();
            sources = restart();
        } else if (times[0] > 0) {
            // The same path again: a new one would make the paths that runs see depend on what earlier runs saw.
            sources = restart();
        }
        while (starts.size() <= runs) {
            draw();
        }
        Start start = starts.get(runs);
        origin = runs++ * background.stride();
        stretch = start.stretch;
        work = workAt(0);
        return start.counts;
    }

    /** Finds how long X stays within a distance of its present value; returns whether that skips any events. */
    boolean lookAhead(double room) {
        if (stretch == size) {
            draw();
        }
        effort += EFFORT_OF_LOOK;
        reach = stretch;
        boolean isGrowing = true;
        for (int level = 0; level >= 0; ) {
            int block = reach >> (BLOCK_BITS * level);
            int end = (block + 1) << (BLOCK_BITS * level);
            effort += EFFORT_OF_BLOCK;
            if (end <= size && lows[level][block] > work - room && highs[level][block] < work + room) {
                reach = end;
                level += isGrowing && level + 1 < LEVELS && (block + 1) % (1 << BLOCK_BITS) == 0 ? 1 : 0;
            } else {
                isGrowing = false;
                level--;
            }
        }
        reach = Math.max(reach, stretch + 1);
        return skips();
    }

    /** Returns the time of the run up to which it may go on before it looks ahead again. */
    double until() {
        return times[reach] - origin;
    }

    /** Returns the flow until then: the mean, if events are skipped. */
    double flow() {
        return skips() ? background.load() : flows[stretch];
    }

    /** Goes on to a time of the run, and returns the work that {@link #flow()} left out. */
    double moveTo(double now) {
        boolean skipped = skips();
        double before = work;
        if (now >= until()) {
            stretch = reach;
            work = works[reach];
        } else {
            int found = Arrays.binarySearch(times, stretch + 1, reach, origin + now);
            stretch = found < 0 ? -found - 2 : found;
            work = workAt(now);
        }
        return skipped ? work - before : 0;
    }

    /** Returns the effort of the path beyond the latest run's start, which further runs would not have to spend. */
    double effortAhead() {
        return effortOfPath * (1 - origin / times[size]);
    }

    private boolean skips() {
        return reach > stretch + 1;
    }

    private double workAt(double now) {
        return works[stretch] + (flows[stretch] - background.load()) * (origin + now - times[stretch]);
    }

    private TiltedSources restart() {
        TiltedSources fresh = new TiltedSources(plain, new SplittableRandom(seed));
        fresh.start(-1);
        starts.clear();
        effortOfPath = 0;
        size = 0;
        times[0] = 0;
        works[0] = 0;
        return fresh;
    }

    /** Draws some more stretches. A run that outlasts the room goes on over the path's beginning. */
    private void draw() {
        if (size == MOST_EVENTS) {
            times[0] = times[size];
            works[0] = works[size];
            size = 0;
            stretch = 0;
        } else if (size + 1 == times.length) {
            makeRoom(Math.max(EVENTS_AT_ONCE, 2 * size));
        }
        for (int event = 0; event < EVENTS_AT_ONCE; event++) {
            double now = times[size];
            double next = Math.min(now + sources.untilMove(), sources.nextScheduled());
            while (starts.size() < runsPerPath && starts.size() * background.stride() < next) {
                starts.add(new Start(size, sources.counts.clone()));
            }
            flows[size] = sources.flow;
            times[size + 1] = next;
            works[size + 1] = works[size] + (sources.flow - background.load()) * (next - now);
            if (next < sources.nextScheduled()) {
                sources.move(now, next - now);
            } else {
                sources.idle(now, next - now);
                sources.takeScheduled(next);
            }
            closeBlocks(++size);
        }
        effort += sources.effort + EFFORT_OF_STRETCH * EVENTS_AT_ONCE;
        effortOfPath += sources.effort + EFFORT_OF_STRETCH * EVENTS_AT_ONCE;
        sources.effort = 0;
    }

    /** Notes the extremes of the blocks that end with so many stretches. */
    private void closeBlocks(int stretches) {
        lows[0][stretches - 1] = works[stretches];
        for (int level = 1, parts = stretches; level < LEVELS && parts % (1 << BLOCK_BITS) == 0; level++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int part = parts - (1 << BLOCK_BITS); part < parts; part++) {
                low = Math.min(low, lows[level - 1][part]);
                high = Math.max(high, highs[level - 1][part]);
            }
            parts >>= BLOCK_BITS;
            lows[level][parts - 1] = low;
            highs[level][parts - 1] = high;
        }
    }

    private void makeRoom(int stretches) {
        times = Arrays.copyOf(times, stretches + 1);
        works = Arrays.copyOf(works, stretches + 1);
        flows = Arrays.copyOf(flows, stretches);
        for (int level = 0; level < LEVELS; level++) {
            lows[level] = Arrays.copyOf(lows[level], stretches >> (BLOCK_BITS * level));
            highs[level] = level == 0 ? lows[0] : Arrays.copyOf(highs[level], lows[level].length);
        }
    }
}
