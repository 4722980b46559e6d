package org.statmux.simulation.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.simulation.queue.Queue;
import org.statmux.simulation.queue.Tally;
import org.statmux.simulation.traffic.Multiplexer;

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

    private final List<Run> runs = new ArrayList<>();
    private final double timeScale;
    /**
     * Periodic sources keep their offsets for ever, and a heavy tail can hold a run in one period: only fresh starts
     * sample those. With an infinite buffer a heavy tail's queue remembers too long for that.
     */
    private final boolean restarts;

    private double length;
    private double warmUp;
    private boolean isWarm;

    private final class Run {
        final Lane lane;
        Tally tally = new Tally(setting.station());

        @Nullable
        Multiplexer multiplexer;

        double age;
        double longestExcursion;

        Run(Lane lane) {
            this.lane = lane;
        }

        void proceed(double duration) {
            if (multiplexer == null) {
                // Made by the thread that uses it, so that lanes share no cache lines.
                multiplexer = Multiplexer.of(
                        setting.inflows(), setting.station(), lane.random().split());
                start(multiplexer);
            }
            if (!isWarm) {
                tally = new Tally(setting.station());
            }
            double left = duration;
            do {
                left -= step(multiplexer, left);
            } while (lane.charge(multiplexer.takeEffort()) && left > 0);
            longestExcursion = multiplexer.queue().longestExcursion();
        }

        /** Runs for at most this time, and returns for how long. */
        private double step(Multiplexer running, double most) {
            boolean cycles = isWarm && restarts;
            if (cycles && age >= RESTART_AGE * warmUp) {
                start(running);
            }
            boolean warming = cycles && age < warmUp;
            double nextAge = warming ? warmUp : cycles ? RESTART_AGE * warmUp : Double.POSITIVE_INFINITY;
            double wanted = Math.min(most, nextAge - age);
            Queue queue = running.queue();
            double from = queue.now();
            double taken = running.runTowards(from + wanted) ? wanted : Math.min(wanted, queue.now() - from);
            age = taken == nextAge - age ? nextAge : age + taken;
            if (warming) {
                queue.observe();
            } else {
                queue.collect(tally, 1);
            }
            running.rewind();
            return taken;
        }

        private void start(Multiplexer running) {
            running.start(0);
            running.queue().observe();
            age = 0;
        }
    }

    public SteadyRuns(Setting setting, SplittableRandom seeds, Watch watch) {
        super(setting, seeds, watch);
        lanes.forEach(lane -> runs.add(new Run(lane)));
        timeScale = setting.max(inflow -> inflow.timeScale(setting.capacity()));
        boolean finite = Double.isFinite(setting.station().buffer());
        restarts = setting.inflows().stream()
                .anyMatch(inflow -> inflow.mayBePeriodic() || (finite && inflow.hasHeavyTail()));
    }

    /** Returns about the least effort after which the runs are {@link #isSound sound}. */
    public static double leastEffort(Setting setting) {
        return SHORTEST_RUN
                * setting.max(inflow -> inflow.timeScale(setting.capacity()))
                * setting.lanes()
                * setting.effortRate();
    }

    @Override
    public void extend(double factor) {
        double first = setting.effortRate() > 0 ? FIRST_EFFORT / setting.effortRate() : 1;
        double more = setting.roundUp(length == 0 ? first : isWarm ? (length - warmUp) * (factor - 1) : length);
        inEachLane(lane -> runs.get(lane).proceed(more));
        // The upper quartile, since under a heavy tail some lane is always in an excursion that outlasts the run.
        double memory =
                runs.stream().mapToDouble(run -> run.longestExcursion).sorted().toArray()[runs.size() * 3 / 4];
        if (!isWarm) {
            warmUp = length;
            isWarm = warmUp > 0 && warmUp >= timeScale && warmUp >= 2 * memory;
        } else if (restarts) {
            warmUp = Math.max(warmUp, setting.roundUp(Math.min(2 * memory, 2 * warmUp)));
        }
        length += more;
    }

    @Override
    public Estimate estimate(Gauge gauge) {
        // An event that was never seen is taken to last as long as the longest excursion or a source's burst.
        double excursion =
                runs.stream().mapToDouble(run -> run.longestExcursion).max().orElseThrow();
        double episode = Math.max(excursion, setting.max(inflow -> inflow.burstTime(setting.capacity())));
        double gap = setting.effortRate() > 0 ? 1 / setting.effortRate() : 0;
        double exposure = gauge.isProbability() ? denominator(gauge) : total(Tally.TIME);
        // Delays are averaged over the work, of which an excursion holds a far larger share at a low load.
        double share = Math.max(episode / exposure, excursion / denominator(gauge));
        share = Math.max(share, gap / total(Tally.TIME));
        double size = Math.min(setting.station().buffer(), Math.max(episode, gap));
        Estimate estimate = Intervals.of(gauge, tallies(), 3 * share, size);
        return estimate instanceof Estimate.Interval interval
                        && gauge.point().quantile().isEmpty()
                ? allowingForSeldomStates(interval, gauge, size)
                : estimate;
    }

    /** Raises the upper limit by what the value would gain if the queue had this size throughout those states. */
    private Estimate allowingForSeldomStates(Estimate.Interval interval, Gauge gauge, double size) {
        double time = total(Tally.TIME);
        double seldom = setting.sum(inflow -> inflow.seldomShare(FEW_VISITS / time, setting.capacity()));
        double gain = seldom * time / denominator(gauge) * (gauge.isProbability() ? 1 : size * gauge.scale());
        double most = gauge.isProbability() ? 1 : Double.POSITIVE_INFINITY;
        double high = Math.min(most, Math.max(interval.high(), interval.value() + gain));
        double error = interval.error() + (high - interval.high()) / (2 * interval.value());
        return new Estimate.Interval(interval.value(), interval.low(), high, error);
    }

    @Override
    public boolean isSound() {
        double observed = total(Tally.TIME) / runs.size();
        return isWarm
                && observed >= LEAST_LENGTH * warmUp
                && (setting.effortRate() == 0 || observed * setting.effortRate() >= LEAST_EFFORT)
                && !missesTheMeanRate();
    }

    /** A run that has missed some rare but weighty state of a source shows it in the work offered. */
    @Override
    public boolean missesTheMeanRate() {
        double[] offered =
                runs.stream().mapToDouble(run -> run.tally.get(Tally.OFFERED)).toArray();
        double[] time =
                runs.stream().mapToDouble(run -> run.tally.get(Tally.TIME)).toArray();
        double mismatch = Math.log(total(Tally.OFFERED) / total(Tally.TIME) / setting.load());
        return setting.load() > 0
                && total(Tally.TIME) > 0
                && !(Math.abs(mismatch) <= 0.01 + 2 * Intervals.logHalfWidth(offered, time));
    }

    @Override
    public Detail.Group describe() {
        return Detail.group()
                .with("runs", runs.size(), Dimension.NUMBER)
                .with("warm-up", warmUp / setting.capacity(), Dimension.TIME)
                .with("observed-time", total(Tally.TIME) / setting.capacity(), Dimension.TIME)
                .with("offered", total(Tally.OFFERED), Dimension.WORK);
    }

    private List<Tally> tallies() {
        return runs.stream().map(run -> run.tally).toList();
    }

    private double denominator(Gauge gauge) {
        return runs.stream()
                .mapToDouble(run -> gauge.partOf(run.tally).get(gauge.denominator()))
                .sum();
    }

    private double total(int sum) {
        return runs.stream().mapToDouble(run -> run.tally.get(sum)).sum();
    }
}
