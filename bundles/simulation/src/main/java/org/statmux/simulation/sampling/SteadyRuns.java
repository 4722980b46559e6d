package org.statmux.simulation.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.simulation.observer.Tally;
import org.statmux.simulation.traffic.Inflow;

/**
 * One long run in each lane. The sources start in their steady state and the queue empty. The runs are doubled until
 * their first half is longer than the sources' time scale and than twice the time for which the queue remembers; that
 * half is the warm-up, and is left out.
 */
public final class SteadyRuns extends Experiment {
    private static final double FIRST_EFFORT = 200;
    private static final double LEAST_EFFORT = 2000;
    /** The warm-ups that a run must last before it is believed. */
    private static final double LEAST_LENGTH = 4;
    /** The warm-ups after which a run starts afresh, if it does. */
    private static final double RESTART_AGE = 9;

    /** With fewer visits to a state than this, the spread of the lanes may not show its part in a value. */
    private static final double FEW_VISITS = 5;

    /** The length of the shortest run that is believed, in the sources' time scales. */
    private static final double SHORTEST_RUN = 8;

    private final SimulatedSystem system;
    private final List<Run> runs = new ArrayList<>();
    private final double timeScale;
    private final double burstTime;
    /**
     * Periodic sources keep their offsets for ever, and a heavy tail can hold a run in one period: only fresh starts
     * sample those. With an infinite buffer a heavy tail's queue remembers too long for that.
     */
    private final boolean restarts;

    private double length;
    private double warmUp;
    private boolean isWarm;
    /** The share of the time in states that the runs are too short to enter a few times. */
    private double seldomShare;

    private final class Run {
        final Lane lane;
        Tally tally = system.newTally();

        @Nullable
        Trajectory trajectory;

        double age;
        double longestExcursion;

        Run(Lane lane) {
            this.lane = lane;
        }

        void proceed(double duration) {
            if (trajectory == null) {
                // Made by the thread that uses it, so that lanes share no cache lines.
                trajectory = system.open(lane.random().split());
                trajectory.start();
            }
            if (!isWarm) {
                tally = system.newTally();
            }
            double left = duration;
            do {
                left -= step(trajectory, left);
            } while (lane.charge(trajectory.takeEffort()) && left > 0);
            longestExcursion = trajectory.longestExcursion();
        }

        /** Runs for at most this time, and returns for how long. */
        private double step(Trajectory running, double most) {
            boolean cycles = isWarm && restarts;
            if (cycles && age >= RESTART_AGE * warmUp) {
                running.start();
                age = 0;
            }
            boolean warming = cycles && age < warmUp;
            double nextAge = warming ? warmUp : cycles ? RESTART_AGE * warmUp : Double.POSITIVE_INFINITY;
            double taken = running.run(Math.min(most, nextAge - age), warming ? null : tally);
            age = taken == nextAge - age ? nextAge : age + taken;
            return taken;
        }
    }

    public SteadyRuns(SimulatedSystem system, SplittableRandom seeds, RunMonitor monitor) {
        super(system.lanes(), seeds, monitor);
        this.system = system;
        lanes.forEach(lane -> runs.add(new Run(lane)));
        timeScale = system.timeScale();
        burstTime = system.burstTime();
        restarts = system.mayBePeriodic()
                || (Double.isFinite(system.buffer())
                        && system.inflows().stream().anyMatch(Inflow::hasHeavyTail));
    }

    /** Returns about the least effort after which the runs are {@link #isSound sound}. */
    public static double leastEffort(SimulatedSystem system) {
        return leastEffort(system.timeScale(), system.lanes(), system.effortRate());
    }

    public static double leastEffort(double timeScale, int lanes, double effortRate) {
        return SHORTEST_RUN * timeScale * lanes * effortRate;
    }

    @Override
    public void extend(double factor) {
        double first = system.effortRate() > 0 ? FIRST_EFFORT / system.effortRate() : 1;
        double more = system.roundUp(length == 0 ? first : isWarm ? (length - warmUp) * (factor - 1) : length);
        inEachLane(lane -> runs.get(lane).proceed(more));
        // The upper quartile, since under a heavy tail some lane is always in an excursion that outlasts the run.
        double memory =
                runs.stream().mapToDouble(run -> run.longestExcursion).sorted().toArray()[runs.size() * 3 / 4];
        if (!isWarm) {
            warmUp = length;
            isWarm = warmUp > 0 && warmUp >= timeScale && warmUp >= 2 * memory;
        } else if (restarts) {
            warmUp = Math.max(warmUp, system.roundUp(Math.min(2 * memory, 2 * warmUp)));
        }
        length += more;
        double entryRate = FEW_VISITS / total(Tally.TIME);
        seldomShare = system.inflows().stream()
                .mapToDouble(inflow -> inflow.seldomShare(entryRate, system.capacity()))
                .sum();
    }

    @Override
    public Estimate estimate(RatioEstimator estimator) {
        // An event that was never seen is taken to last as long as the longest excursion or a source's burst.
        double excursion =
                runs.stream().mapToDouble(run -> run.longestExcursion).max().orElseThrow();
        double episode = Math.max(excursion, burstTime);
        double gap = system.gap(estimator);
        double exposure = estimator.isProbability() ? busyTime(estimator) : total(Tally.TIME);
        // Delays are averaged over the work, of which an excursion holds a far larger share at a low load.
        double share = Math.max(episode / exposure, excursion / busyTime(estimator));
        share = Math.max(share, gap / total(Tally.TIME));
        double size = Math.min(system.ceiling(estimator), Math.max(episode, gap));
        Estimate estimate = Intervals.of(estimator, tallies(), 3 * share, size);
        return estimate instanceof Estimate.Interval interval
                        && estimator.quantile().isEmpty()
                ? allowingForSeldomStates(interval, estimator, size)
                : estimate;
    }

    /** Raises the upper limit by what the value would gain if the queue had this size throughout those states. */
    private Estimate allowingForSeldomStates(Estimate.Interval interval, RatioEstimator estimator, double size) {
        double gain = seldomShare
                * total(Tally.TIME)
                / busyTime(estimator)
                * (estimator.isProbability() ? 1 : size * estimator.scale());
        double most = estimator.isProbability() ? 1 : Double.POSITIVE_INFINITY;
        double high = Math.min(most, Math.max(interval.high(), interval.value() + gain));
        double error = interval.error() + (high - interval.high()) / (2 * interval.value());
        return new Estimate.Interval(interval.value(), interval.low(), high, error);
    }

    @Override
    public boolean isSound() {
        double observed = total(Tally.TIME) / runs.size();
        return isWarm
                && observed >= LEAST_LENGTH * warmUp
                && (system.effortRate() == 0 || observed * system.effortRate() >= LEAST_EFFORT)
                && !missesTheMeanRate();
    }

    /** A run that has missed some rare but weighty state of a source shows it in the work offered. */
    @Override
    public boolean missesTheMeanRate() {
        double[] offered =
                runs.stream().mapToDouble(run -> run.tally.get(Tally.OFFERED)).toArray();
        double[] time =
                runs.stream().mapToDouble(run -> run.tally.get(Tally.TIME)).toArray();
        double mismatch = Math.log(total(Tally.OFFERED) / total(Tally.TIME) / system.load());
        return system.load() > 0
                && total(Tally.TIME) > 0
                && !(Math.abs(mismatch) <= 0.01 + 2 * Intervals.logHalfWidth(offered, time));
    }

    @Override
    public Detail.Group describe() {
        return Detail.group()
                .with("runs", runs.size(), Dimension.NUMBER)
                .with("warm-up", warmUp / system.capacity(), Dimension.TIME)
                .with("observed-time", total(Tally.TIME) / system.capacity(), Dimension.TIME)
                .with("offered", total(Tally.OFFERED), Dimension.WORK);
    }

    private List<Tally> tallies() {
        return runs.stream().map(run -> run.tally).toList();
    }

    /** Returns the time in which a burst would bring the denominator that has been counted. */
    private double busyTime(RatioEstimator estimator) {
        return runs.stream()
                        .mapToDouble(run -> estimator.partOf(run.tally).get(estimator.denominator()))
                        .sum()
                / system.peakPace(estimator);
    }

    private double total(int sum) {
        return runs.stream().mapToDouble(run -> run.tally.get(sum)).sum();
    }
}
