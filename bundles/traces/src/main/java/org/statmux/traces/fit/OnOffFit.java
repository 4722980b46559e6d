package org.statmux.traces.fit;

import java.util.List;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Erlang;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Hyperexponential;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.traces.read.Trace;
import org.statmux.traces.read.TraceUnits;

/** On and off periods, measured between the silences of a trace. */
public record OnOffFit(OnOffPeriods view, String method) implements FittedModel {
    private static final int FEWEST_BURSTS = 20;
    private static final int MOST_STAGES = 10;

    /** Running sums for the mean and the squared coefficient of variation. */
    private static final class Lengths {
        int count;
        double sum;
        double squares;

        void add(double length) {
            count++;
            sum += length;
            squares += length * length;
        }

        double scv() {
            return sum == 0 ? 1 : Math.max(0, count * squares / (sum * sum) - 1);
        }
    }

    /** Measures the periods; a trace without clear silences gets those that match the descriptor instead. */
    public static OnOffFit of(Trace trace, DescriptorFit descriptor) {
        double silence = shortestSilence(trace);
        Lengths works = new Lengths();
        Lengths silences = new Lengths();
        double busyTime = 0;
        double busyWork = 0;
        double burst = trace.work(0);
        for (int i = 1; i < trace.records(); i++) {
            double gap = trace.time(i) - trace.time(i - 1);
            if (gap > silence) {
                works.add(burst);
                silences.add(gap);
                burst = 0;
            } else {
                busyTime += gap;
                busyWork += trace.work(i);
            }
            burst += trace.work(i);
        }
        double peak = busyWork / busyTime;
        // Gaps of a rate that merely swings also pass for silences, but then explain little of its variance.
        double explained = trace.meanRate() * (peak - trace.meanRate());
        if (silences.count < FEWEST_BURSTS
                || !Double.isFinite(peak)
                || peak < 1.05 * trace.meanRate()
                || explained < 0.5 * descriptor.moments().variance()) {
            return new OnOffFit(
                    new VideoFit(descriptor, 1).view(),
                    "The trace has no clear silences, so the periods are those that give the descriptor's three numbers.");
        }
        double cycle = trace.period() / (silences.count + 1);
        double on = cycle * trace.meanRate() / peak;
        // A silence is the off period and one gap more, which changes its mean and not its variance.
        double offScv = silences.scv() * Math.pow(silences.sum / silences.count / (cycle - on), 2);
        return new OnOffFit(
                new OnOffPeriods(peak, shaped(on, works.scv()), shaped(cycle - on, offScv), 1),
                "A gap longer than " + TraceUnits.time(silence) + " is taken as a silence, which gives "
                        + (silences.count + 1) + " bursts.");
    }

    @Override
    public List<Detail.Group> entries() {
        return List.of(Detail.group()
                .with("model", "on-off")
                .with("peak", view.peak(), Dimension.RATE)
                .with("on-period", Distributions.describe(view.onPeriod(), Dimension.TIME))
                .with("off-period", Distributions.describe(view.offPeriod(), Dimension.TIME)));
    }

    /** Returns a gap that those within a burst, whether even or exponential, all but never exceed. */
    private static double shortestSilence(Trace trace) {
        double[] gaps = trace.sortedGaps();
        double median = gaps[gaps.length / 2];
        return Math.max(1.5 * median, median + 10 * (gaps[3 * gaps.length / 4] - gaps[gaps.length / 4]));
    }

    /** Keeps to the exponential unless the lengths clearly differ from it, since most methods are quickest with it. */
    private static Distribution shaped(double mean, double scv) {
        if (scv < 0.5 / MOST_STAGES) {
            return new Deterministic(mean);
        }
        if (scv < 2.0 / 3) {
            return new Erlang(mean, (int) Math.min(MOST_STAGES, Math.rint(1 / scv)));
        }
        return scv < 1.4 ? new Exponential(mean) : new Hyperexponential(mean, scv);
    }
}
