package org.statmux.simulation.backward;

import static org.statmux.simulation.queue.Queue.SAME_RATE;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.statmux.simulation.loops.Loop;
import org.statmux.simulation.observer.Tally;
import org.statmux.simulation.sampling.Setting;

/**
 * Follows the net input W backwards from one instant after another, on one thread. What is known of the queue at that
 * instant only rises as a run goes on, and each rise is counted with the weight that the run has at the next rung or
 * horizon.
 */
final class BackwardPath {
    private static final int BETWEEN_CHARGES = 4096;

    private final TiltedSources sources;
    private final @Nullable BackgroundPath background;
    private final Instant instant;
    private final List<Loop> loops;
    /** The ladder's rungs, and then infinity. */
    private final double[] rungs;

    private final int[] sums;
    private final double floor;
    private final double buffer;
    /** W may fall this low without ruling out any level of interest. */
    private final double harmlessFall;

    private final double firstHorizon;
    private final Tally tally;
    private final SplittableRandom random;
    private final DoublePredicate charge;
    /** A run goes back from a random instant (-1), or from a record of one of the traces: from so many in all. */
    private final int firstOrigin;

    private final int origins;

    private int origin;
    private int rung;
    private double now;
    /** W, and its least value so far. */
    private double net;

    private double lowest;
    /** What the queue is known to hold at least, and how much of that has been counted. */
    private double height;

    private double counted;

    /** Why a path has paused. */
    private enum Halt {
        /** It has made many moves. */
        PAUSED,
        /** It has come to the time at which it was to stop. */
        STOPPED,
        /** It has reached the next rung, or all that the buffer leaves room for. */
        ROSE,
        /** It has fallen so far that the buffer rules out any higher level of interest. */
        FELL
    }

    /** Takes what is told of the effort spent, and says whether to go on. */
    BackwardPath(
            Setting setting,
            WindowMixture mixture,
            Optional<BackgroundPath> background,
            Ladder ladder,
            Tally tally,
            SplittableRandom random,
            DoublePredicate charge) {
        this.sources = new TiltedSources(mixture, random);
        this.background = background.orElse(null);
        this.instant = new Instant(setting, mixture.states, ladder.withDelays(), tally, random);
        this.loops = mixture.states.loops;
        this.rungs = DoubleStream.concat(
                        ladder.rungs().stream().mapToDouble(level -> level), DoubleStream.of(Double.POSITIVE_INFINITY))
                .toArray();
        this.sums = ladder.sums().stream().mapToInt(Integer::intValue).toArray();
        this.floor = ladder.floor();
        this.buffer = setting.station().buffer();
        this.harmlessFall = (floor == buffer ? buffer : ladder.aims().get(0)) - buffer;
        this.firstHorizon = mixture.firstHorizon();
        this.tally = tally;
        this.random = random;
        this.charge = charge;
        boolean needsRecords = floor < buffer;
        this.firstOrigin = needsRecords
                        && !ladder.withDelays()
                        && loops.size() == setting.inflows().size()
                ? 0
                : -1;
        this.origins = (needsRecords ? loops.size() : 0) - firstOrigin;
    }

    /** Does one run; returns false if it was stopped before its end. */
    boolean run() {
        origin = firstOrigin + (origins > 1 ? random.nextInt(origins) : 0);
        double end = sources.start(origin);
        instant.observe(sources.counts);
        if (background != null) {
            instant.include(background.start());
        }
        now = 0;
        net = 0;
        lowest = 0;
        height = 0;
        counted = 0;
        rung = 0;
        // A rise must be counted before the runs of any window give up, since it is shared out among them.
        double horizon = floor < buffer ? firstHorizon : end;
        while (sources.effort < BETWEEN_CHARGES || pay()) {
            Halt halt = needed() < Double.POSITIVE_INFINITY
                    ? follow(Math.min(sources.nextScheduled(), horizon))
                    : Halt.FELL;
            if (halt == Halt.FELL || (halt == Halt.STOPPED && now == end)) {
                return finish(false);
            } else if (halt == Halt.STOPPED && now == horizon) {
                count(false);
                horizon = WindowMixture.nextHorizon(now);
            } else if ((halt == Halt.ROSE || (halt == Halt.STOPPED && jump(sources.takeScheduled(now)))) && rise()) {
                return finish(height == buffer);
            }
        }
        return false;
    }

    /** Returns the lowest level about which something is still to be learnt. */
    private double needed() {
        double above = height > floor ? height : floor;
        return above < rungs[rung] ? above : rungs[rung];
    }

    /** Returns the W at which the next rung is passed, or the queue is known. */
    private double top() {
        return rungs[rung] < buffer + lowest ? rungs[rung] : buffer + lowest;
    }

    /** Follows the sources up to a time, or until W decides something. */
    private Halt follow(double stop) {
        if (background == null) {
            return advance(stop, 0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        // While the background keeps to some of the room, and the others to the rest, W passes no level.
        double bottom = Math.max(needed() - buffer, Math.min(lowest, harmlessFall));
        double room = Math.min(net - bottom, top() - net) / 2;
        boolean skips = background.lookAhead(room);
        Halt halt = advance(
                Math.min(stop, Math.max(now, background.until())),
                background.flow(),
                skips ? bottom + room : Double.NEGATIVE_INFINITY,
                skips ? top() - room : Double.POSITIVE_INFINITY);
        arrive(now, net + background.moveTo(now));
        sources.effort += background.effort;
        background.effort = 0;
        return skips && halt != Halt.STOPPED ? Halt.PAUSED : halt;
    }

    /** The same beside a constant flow, and only as long as W stays between two bounds. */
    private Halt advance(double stop, double otherFlow, double least, double most) {
        for (int moves = 0; moves < BETWEEN_CHARGES; moves++) {
            double top = top() < most ? top() : most;
            double bottom = needed() - buffer > least ? needed() - buffer : least;
            double excess = sources.flow + otherFlow - 1;
            double drift = Math.abs(excess) <= SAME_RATE ? 0 : excess;
            double gap = sources.untilMove();
            double reached = net + drift * gap;
            if (!(gap < stop - now && reached < top && reached > bottom)) {
                double level = drift > 0 ? top : bottom;
                double toLevel = drift == 0 ? Double.POSITIVE_INFINITY : Math.max(0, (level - net) / drift);
                if (toLevel <= Math.min(gap, stop - now)) {
                    sources.idle(now, toLevel);
                    arrive(now + toLevel, level);
                    return drift > 0 ? Halt.ROSE : Halt.FELL;
                } else if (stop - now <= gap) {
                    sources.idle(now, stop - now);
                    arrive(stop, net + drift * (stop - now));
                    return Halt.STOPPED;
                }
            }
            double batch = sources.move(now, gap);
            arrive(now + gap, reached);
            if (jump(batch)) {
                return Halt.ROSE;
            }
        }
        return Halt.PAUSED;
    }

    private void arrive(double time, double level) {
        now = time;
        net = level;
        lowest = net < lowest ? net : lowest;
        if (floor < buffer && net > height) {
            height = net;
        }
    }

    /** Adds work that came at an instant; returns whether it took W to the top. */
    private boolean jump(double work) {
        if (work == 0) {
            return false;
        }
        arrive(now, net + work);
        return net >= top();
    }

    /** Counts the rungs that W has just passed; returns whether the queue is now known. */
    private boolean rise() {
        double room = buffer + lowest;
        height = Math.min(net, room);
        double weight = sums.length > 0 && rungs[rung] < room ? sources.weight(now) : 0;
        for (; rungs[rung] <= net && rungs[rung] < room; rung++) {
            if (sums.length > 0) {
                tally.add(sums[rung], weight);
            }
        }
        if (net < room) {
            count(false);
        }
        return net >= room;
    }

    private void count(boolean isFull) {
        if (floor == Double.POSITIVE_INFINITY || !(isFull || height > Math.max(counted, floor))) {
            return;
        }
        double weight = origins * sources.weight(now);
        if (origin < 0) {
            sources.effort += instant.rise(counted, height, isFull, weight);
        } else {
            instant.riseBefore(loops.get(origin), sources.traces.arrivingSize(), counted, height, weight);
        }
        counted = height;
    }

    private boolean finish(boolean isFull) {
        count(isFull);
        pay();
        return true;
    }

    private boolean pay() {
        double spent = sources.effort;
        sources.effort = 0;
        return charge.test(spent);
    }
}
