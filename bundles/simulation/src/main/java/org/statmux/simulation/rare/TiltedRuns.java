package org.statmux.simulation.rare;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.simulation.chernoff.Exponents;
import org.statmux.simulation.observer.Tally;
import org.statmux.simulation.queue.Queue;
import org.statmux.simulation.queue.RandomService;
import org.statmux.simulation.sampling.Estimate;
import org.statmux.simulation.sampling.Lane;
import org.statmux.simulation.sampling.RatioEstimator;
import org.statmux.simulation.sampling.Replications;
import org.statmux.simulation.sampling.RunMonitor;
import org.statmux.simulation.traffic.Superposition;

/** Runs drawn from a mixture of tilted windows, whose ends are observed and weighed. */
final class TiltedRuns extends Replications {
    private static final int[] WORK_SUMS = {Tally.OFFERED, Tally.ACCEPTED, Tally.SERVED, Tally.DELAYED};
    /** An error that no time limit would mend. */
    private static final double HOPELESS = 1e3;

    /**
     * What is known of a value before any run.
     *
     * @param leastCredible the least estimate that can be believed
     * @param ceiling an upper bound, which may be infinite
     */
    record Limits(double leastCredible, double ceiling) {}

    private final Mixture mixture;
    private final Map<RatioEstimator, Limits> limits;
    private final Exponents exponents;
    private final List<Tally> tallies;

    TiltedRuns(
            Exponents exponents,
            Mixture mixture,
            Map<RatioEstimator, Limits> limits,
            SplittableRandom seeds,
            RunMonitor monitor) {
        super(exponents.setting, seeds, monitor, 0);
        this.exponents = exponents;
        this.mixture = mixture;
        this.limits = Map.copyOf(limits);
        this.tallies = lanes.stream().map(lane -> setting.station().newTally()).toList();
    }

    @Override
    protected BooleanSupplier prepare(int index, SplittableRandom random) {
        Queue queue = setting.station().open(random);
        Superposition sources = Superposition.ofChains(setting.inflows(), queue, random);
        return () -> replicate(index, sources, queue);
    }

    private boolean replicate(int index, Superposition sources, Queue queue) {
        Lane lane = lanes.get(index);
        RandomService service = queue.service().orElse(null);
        Mixture.Component component = mixture.draw(lane.random());
        List<Schedules.Stage> stages = component.stages();
        queue.restart(setting.initialQueue());
        sources.start(stages.get(0).twists());
        slow(service, stages.get(0));
        double[] net = new double[mixture.marks.length];
        double[] busy = new double[mixture.marks.length];
        int stage = 1;
        for (int mark = 0; mark < net.length; mark++) {
            double before = mixture.marks[mark];
            for (; stage < stages.size() && stages.get(stage).before() > before; stage++) {
                if (!lane.runTo(sources, mixture.horizon - stages.get(stage).before())) {
                    return false;
                }
                sources.twist(queue.now(), stages.get(stage).twists());
                slow(service, stages.get(stage));
            }
            if (!lane.runTo(sources, mixture.horizon - before)) {
                return false;
            }
            net[mark] = queue.observer().offeredSoFar() - (service == null ? 0 : service.completed());
            busy[mark] = service == null ? 0 : service.busyTime();
            if (before == mixture.observed - mixture.lag && before > 0) {
                queue.observe();
            }
        }
        double logRatio = sources.logRatio(queue.now()) + (service == null ? 0 : service.logRatio(queue.now()));
        double weight = Math.exp(logRatio + mixture.logPart(component, net, busy));
        queue.advance(mixture.horizon + mixture.lag);
        count(queue, tallies.get(index), weight);
        lane.charge(mixture.size() / 8.0 + sources.takeEffort());
        return true;
    }

    private static void slow(@Nullable RandomService service, Schedules.Stage stage) {
        if (service != null) {
            service.slow(stage.theta());
        }
    }

    /** The sums that values are divided by are known, so they are spared the noise of the weights. */
    private void count(Queue queue, Tally tally, double weight) {
        double time = tally.get(Tally.TIME);
        if (mixture.observed == 0) {
            queue.collectInstant(tally, weight);
            tally.set(Tally.TIME, time + 1);
        } else {
            queue.collect(tally, weight);
            tally.set(Tally.TIME, time + mixture.observed);
            for (int sum : WORK_SUMS) {
                tally.set(sum, tally.get(Tally.TIME) * setting.load());
                for (int source = 0; source < setting.station().classes().count(); source++) {
                    tally.part(source)
                            .set(
                                    sum,
                                    tally.get(Tally.TIME)
                                            * setting.inflows().get(source).load());
                }
            }
        }
    }

    @Override
    public Estimate estimate(RatioEstimator estimator) {
        Estimate estimate = weighted(estimator, tallies);
        if (!(estimate instanceof Estimate.Interval interval)) {
            return estimate;

        } else if (interval.value() < limits(estimator).leastCredible()) {
            return new Estimate.Unknown(HOPELESS);
        }
        double shortfall = runsNeeded(estimator, interval) / (double) runs();
        return shortfall > 1
                ? new Estimate.Unknown(Math.min(HOPELESS, interval.error() * Math.sqrt(shortfall)))
                : interval;
    }

    /** Batches open ways to a level that the tilts seldom draw, and that leave no trace in an interval until then. */
    private double runsNeeded(RatioEstimator estimator, Estimate.Interval interval) {
        if (setting.jump() == 0) {
            return 0;
        }
        double level = estimator.point().quantile().isPresent()
                ? interval.value() / estimator.scale()
                : estimator.point().level().isPresent()
                        ? estimator.level()
                        : setting.station().buffer();
        Exponents.Profile profile = exponents.profile(level);
        return Math.max(
                LoneBatches.runsNeeded(exponents, profile, estimator, interval),
                Overshoots.runsNeeded(exponents, profile));
    }

    @Override
    public double ceiling(RatioEstimator estimator) {
        return limits(estimator).ceiling();
    }

    private Limits limits(RatioEstimator estimator) {
        return limits.getOrDefault(estimator, new Limits(0, Double.POSITIVE_INFINITY));
    }

    @Override
    public Detail.Group describe() {
        return Detail.group()
                .with("runs", (double) runs(), Dimension.NUMBER)
                .with("run-length", mixture.horizon / setting.capacity(), Dimension.TIME)
                .with("direction", "forward");
    }
}
