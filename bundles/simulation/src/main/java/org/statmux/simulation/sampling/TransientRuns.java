package org.statmux.simulation.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Metric;
import org.statmux.simulation.observer.Tally;
import org.statmux.simulation.queue.Multiplexer;
import org.statmux.simulation.queue.Queue;

/** Runs from the initial state, each looked at at every time that is asked for. */
public final class TransientRuns extends Replications {
    /** Where work comes at instants, loss is measured over this share of the time up to each time. */
    private static final double LOSS_WINDOW = 0.01;

    private final List<Double> seconds;
    private final double[] times;
    private final double[] windowStarts;
    /** By time, then by lane. */
    private final List<List<Tally>> tallies = new ArrayList<>();

    public TransientRuns(Setting setting, List<Double> seconds, SplittableRandom seeds, RunMonitor monitor) {
        super(setting, seeds, monitor, 0);
        this.seconds = seconds;
        times = seconds.stream().mapToDouble(setting::timeAt).distinct().toArray();
        windowStarts = new double[times.length];
        for (int i = 0; i < times.length; i++) {
            double window = setting.isSlotted() ? 1 : LOSS_WINDOW * times[i];
            windowStarts[i] = setting.isFluid() ? -1 : Math.max(times[i] - window, i == 0 ? 0 : times[i - 1]);
            tallies.add(lanes.stream().map(lane -> setting.station().newTally()).toList());
        }
    }

    @Override
    protected BooleanSupplier prepare(int index, SplittableRandom random) {
        Multiplexer multiplexer = Multiplexer.of(setting.inflows(), setting.station(), random);
        return () -> replicate(index, multiplexer);
    }

    private boolean replicate(int index, Multiplexer multiplexer) {
        Lane lane = lanes.get(index);
        Queue queue = multiplexer.queue();
        multiplexer.start(setting.initialQueue());
        for (int i = 0; i < times.length; i++) {
            if (windowStarts[i] >= 0) {
                if (!lane.runTo(multiplexer.sources(), windowStarts[i])) {
                    return false;
                }
                queue.observe();
            }
            if (!lane.runTo(multiplexer.sources(), times[i])) {
                return false;
            }
            queue.collectInstant(tallies.get(i).get(index), 1);
        }
        lane.charge(multiplexer.sources().takeEffort());
        return true;
    }

    @Override
    public Estimate estimate(RatioEstimator estimator) {
        double time = setting.timeAt(estimator.point().time().orElseThrow());
        List<Tally> atTime = tallies.get(Arrays.binarySearch(times, time));
        // Only a run that offers work can lose any, and at a low load it loses about as much as the link can carry.
        double chances = estimator.measures(Metric.LOSS)
                ? Math.min(total(atTime, Tally.OFFERS), total(atTime, Tally.OFFERED))
                : total(atTime, Tally.TIME);
        double size = Math.min(setting.station().buffer(), setting.initialQueue() + time * Math.max(1, setting.load()));
        return Intervals.of(estimator, atTime, 3 / chances, size);
    }

    private static double total(List<Tally> tallies, int sum) {
        return tallies.stream().mapToDouble(tally -> tally.get(sum)).sum();
    }

    @Override
    public Detail.Group describe() {
        return Detail.group()
                .with("runs", (double) runs(), Dimension.NUMBER)
                .with("run-length", seconds.get(seconds.size() - 1), Dimension.TIME);
    }
}
